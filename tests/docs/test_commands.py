"""The manual's commands. Those that are quick are run, and the rest are parsed.

The Python examples are run by tests/promises.
"""

import gzip
import json
import re
import shlex
from functools import cache
from itertools import pairwise

import pytest
import typer

from ai.arena.tournament_file import read_tournament
from ai.cli.app import add_commands
from ai.protocols.outside import is_outside
from ai.roster import Bots
from game.cli import app
from game.engine.players import HUMAN
from game.rulebook.loader import load_rules
from tests.command import sparrow
from tests.docs.pages import DOCS, PAGES, blocks, commands, name_of, spans
from tests.records import samples
from tests.rulebook.files import write
from tests.ui.games import played, shelved

LONG = {"fit", "fit-luck", "study", "tournament", "train"}
SHORTENED = {"arena": ["--hands", "2", "--jobs", "1"], "solo": ["--games", "2", "--jobs", "1"]}
WINDOWS = {"challenge", "lab", "play", "replay"}
EXAMPLES = [
    pytest.param(shlex.split(line)[1:], shown, id=f"{path.stem}: {line}")
    for path in PAGES
    for line, shown in commands(path)
    if "[--" not in line  # a synopsis
]


@cache
def program():
    built = app.build(Bots())
    add_commands(built)
    return typer.main.get_command(built)


def command_of(words):
    """The command that `words` name, and the words that are left for it."""
    command = program()
    while hasattr(command, "commands") and words and not words[0].startswith("-") and words[0] != "...":
        command, words = command.commands[words[0]], words[1:]
    return command, words


def options_of(command):
    return {name for parameter in command.params for name in parameter.opts if name.startswith("-")}


def values_of(option, words):
    return [value for word, value in pairwise(words) if word == option]


def is_quick(words, shown):
    """Not if it takes minutes, or needs a cluster, a trained model or a program that we do not have."""
    players = values_of("-p", words)
    foreign = any(is_outside(spec) and not spec.startswith("python:") for spec in players)
    untrained = "learned" in players and "mcr" not in words
    return bool(shown) or not (words[0] in LONG or "--cluster" in words or foreign or untrained)


def check_players(specs):
    for spec in specs:
        if spec != HUMAN and not is_outside(spec):
            Bots().check(spec)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The files that the examples name, in the current folder. What the manual shows of them is taken from it."""
    monkeypatch.chdir(tmp_path)
    write("".join(blocks(DOCS / "house-rules.md", "yaml")[:3]), "friday")
    write("extends: hongkong", "mine")
    unfinished = shelved(played("riichi", hands=1)).read_bytes()
    (tmp_path / "logs").mkdir()
    for name, data in {
        "game.sparrow": unfinished,
        "game.mjlog": samples.MJLOG.encode(),
        "logs/one.json.gz": gzip.compress(samples.MJAI.encode()),
        "doctored.mjson": samples.MJAI.replace("19000, 0, -18000", "19100, 0, -18100").encode(),
        "my_bot.py": blocks(DOCS / "outside-bots.md", "python")[0].encode(),
        "cup.yaml": blocks(DOCS / "arena.md", "yaml")[0].encode(),
    }.items():
        (tmp_path / name).write_bytes(data)
    return tmp_path


@pytest.mark.parametrize(("words", "shown"), [each for each in EXAMPLES if is_quick(*each.values)])
def test_a_quick_example_runs_and_prints_what_is_shown(words, shown, folder, monkeypatch):
    if "matches.txt" in words:
        (game,), (hand,) = values_of("--game", words), values_of("--hand", words)
        (folder / "matches.txt").write_bytes(shelved(played("riichi", hands=int(hand))).read_bytes() * int(game))
    windows = []
    monkeypatch.setattr("game.ui.app.run", lambda *arguments: windows.append(arguments))
    globbed = [each for word in words for each in (folder.glob(word) if word.startswith("logs/") else [word])]
    status, output, messages = sparrow(*globbed, *SHORTENED.get(words[0], ()))
    assert status == (1 if "doctored.mjson" in words else 0), messages
    assert len(windows) == (1 if words[0] in WINDOWS else 0)
    if shown:
        assert output.splitlines()[-len(shown) :] == shown


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("words", [each.values[0] for each in EXAMPLES if not is_quick(*each.values)], ids=" ".join)
def test_any_other_example_parses_and_names_rules_and_players_that_exist(words):
    command, rest = command_of(words)
    command.make_context("sparrow", list(rest))
    for name in values_of("--rules", words):
        load_rules(name)
    check_players(values_of("-p", words))


def test_the_tournament_file_names_rules_and_players_that_exist(folder):
    settings, rules = read_tournament(folder / "cup.yaml")
    assert (rules.id, len(settings.entrants)) == ("mcr-competition", 5)
    check_players(map(str, settings.entrants.values()))


def test_the_hand_of_the_batch_example_scores(folder):
    (folder / "hands.json").write_text(blocks(DOCS / "commands.md", "json")[0])
    status, output, _ = sparrow("score", "--rules", "singapore", "--batch", "hands.json")
    assert (status, json.loads(output)["patterns"]) == (0, {"Ping Hu": 4})


@pytest.mark.parametrize("path", PAGES, ids=name_of)
def test_every_command_that_a_page_mentions_has_the_options_that_it_is_given(path):
    mentions = [span for span in spans(path) if span.startswith("sparrow ")] + [line for line, _ in commands(path)]
    for line in mentions:
        command, _ = command_of(line.split()[1:])
        assert set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", line)) <= options_of(command), line


def test_the_manual_mentions_every_command_and_option():
    def options(command):
        return options_of(command).union(*map(options, getattr(command, "commands", {}).values()))

    listed = {span.split()[0] for span in spans(DOCS / "commands.md")}
    code = " ".join(part for path in PAGES for part in (*spans(path), *blocks(path, "", "console")))
    assert set(program().commands) - listed == set()
    assert options(program()) - set(re.findall(r"--?[\w-]+", code)) == set()
