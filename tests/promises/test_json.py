"""The keys that scripts read. Add to these lists; never take from them."""

import json
import shutil

import pytest

from game import folders
from tests.command import sparrow

RULES = "id file name native about players tiles hand unit minimum limit"
FIGURES = ("score", "win_rate", "deal_in_rate", "call_rate", "ready_rate", "discards", "rank", "adjusted")
PLAYERS = {
    "players": " ".join(["name first_fault", *FIGURES, *(f"{figure}_ci" for figure in FIGURES)]),
    "players.decision_ms": "median p99",
    "players.faults": "timeout crash flood illegal",
    "walls": "consistent_draws reshuffled claims actions",
}

# For each command: the keys at its top, and at each path below. A list stands for its first item.
KEYS = {
    "score 234m345p23478s99p+6s": {"": "valid total fu patterns payments", "payments": "E S W N"},
    "score 23678m456p99s[789s]+4m --rules mcr": {"": "valid total patterns reason"},
    "hint 23478m4569p1234s --by greedy": {"": "shanten unit useful options"},
    "hint 23478m4569p1234s1z --by evaluator": {
        "": "shanten unit best targets bounds",
        "options": "tile action value shanten useful reasons risk",
        "options.terms": "name value",
        "rivals": "seat ready suits",
    },
    "hint 123456789m55p234s --by greedy --rules mcr": {"others": "action value reasons terms"},
    "hint 23678m456p99s[789s]+4m --by simcat --rules mcr": {"": "refusal", "options": "error"},
    "games": {"": "file rules finished hands actions"},
    "verify SAVE": {"": "file ok hands wins scores problems"},
    "review SAVE --by evaluator": {
        "": "unit agreement mean_loss by seat notes",
        "thresholds": "slip mistake blunder",
        "luck": "result deal draws play",
        "decisions": "hand turn played best loss grade kind reason",
    },
    "rules list": {"": RULES},
    "rules show riichi": {
        "": f"{RULES} sections",
        "patterns.pinfu": "value open native about notes example",
        "options.Length": "choices chosen",
    },
    "rules check solo": {"": "id file ok problems examples"},
    "arena --rules taiwanese-competition -p greedy -p random --hands 2 -j 1": {
        "": "hands matches seconds",
        "differences": "players score score_ci adjusted adjusted_ci",
        **PLAYERS,
    },
    "tournament CUP -j 1": {
        "": "name rounds hands seconds",
        **PLAYERS,
        "players": f"{PLAYERS['players']} player points mean_points mean_points_ci byes elo",
    },
    "study --hands 2 -p greedy -j 1": {
        "": "hands seconds epsilons",
        "tables": "number title note",
        "tables.rows": "name share measured ci paper",
    },
    "solo --games 2 -p greedy -p greedy:epsilon=0.5 -j 1": {
        "": "games seconds",
        "players": "name completed discards discards_ci deviation fewest most scores",
        "races": "players won lost winnings winnings_ci t p",
    },
    "fit --check --rules singapore --hands 1 -p evaluator -j 1": {
        "": "hands calibrated",
        "forecasts.deal-in": "low high cases predicted observed observed_ci",
    },
    "train --rules solo --width 8 --blocks 1 --teacher greedy --hands 2 --epochs 1 --rounds 1 --round-hands 1 -j 1": {
        "": "model curves examples held_out",
        "epochs": "epoch loss held_out_loss agreement regret",
        "rounds": "round hands score score_ci win_rate win_rate_ci entropy",
    },
}


def first(found):
    return found[0] if isinstance(found, list) else found


@pytest.mark.parametrize("command", KEYS)
def test_a_commands_json_has_every_key_that_was_released(command, kept_save, tmp_path):
    if command.startswith("train"):
        pytest.importorskip("torch", reason="the extra `train` is not installed")
    folders.saves().mkdir(parents=True)
    files = {"SAVE": shutil.copy(kept_save, folders.saves()), "CUP": tmp_path / "cup.yaml"}
    files["CUP"].write_text("rules: taiwanese-competition\nseating: fixed\nentrants: [greedy, random]")
    status, output, messages = sparrow(*(files.get(word, word) for word in command.split()), "--json")
    assert status == 0, messages
    for path, keys in KEYS[command].items():
        found = first(json.loads(output))
        for key in filter(None, path.split(".")):
            found = first(found[key])
        assert set(keys.split()) - found.keys() == set(), path
