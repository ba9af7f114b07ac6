"""`sparrow train`, from games to a model that plays."""

import json
import pickle
import sys

import numpy as np
import pytest

from ai.arena.fixtures import encoded
from ai.learned import actors, arrays, lessons, workshop
from ai.learned.deals import dealt_game
from ai.learned.features import MOVE_FIGURES, joined, position_of
from ai.learned.models import Card, Model, read_model, write_model
from ai.learned.network import policy_shapes, random_weights, scores
from game.records import formats, save
from game.scoring.scorer import scorer_for
from tests.command import sparrow
from tests.engine.staging import all_pass, move, rules_named, stage
from tests.players.positions import played
from tests.records import games

pytest.importorskip("torch", reason="the extra `train` is not installed")

from ai.learned import learner, ppo, supervised

SMALL = ("--width", 8, "--blocks", 1, "--jobs", 1)
TINY = ("--rules", "solo", *SMALL, "--teacher", "greedy", "--hands", 2, "--epochs", 2)
TINY += ("--near", 1, "--rounds", 3, "--round-hands", 1)


def trained(*arguments):
    status, output, messages = sparrow("train", *arguments, "--json")
    assert status == 0, messages
    return json.loads(output)


def test_a_tiny_model_is_trained_end_to_end_and_takes_its_seat(home):
    recipe = ("--hands", 10, "--epochs", 8, "--rounds", 1, "--round-hands", 1, "--seed", 2)
    told = trained("--rules", "hongkong", *SMALL, *recipe)
    first, *_, last = told["epochs"]
    assert told["examples"] > told["held_out"] > 0
    assert last["held_out_loss"] < 0.8 * first["held_out_loss"]
    assert last["agreement"] > 0.55
    assert (told["model"], len(told["rounds"])) == (str(home / "learned" / "hongkong.npz"), 1)
    assert (home / "learned" / "hongkong.training" / "curves.html").read_text("utf-8").count("<svg") == 5
    model = read_model(home / "learned" / "hongkong.npz")
    assert model.card.commands[0].startswith("sparrow train --rules hongkong --teacher evaluator --hands 10")
    status, output, _ = sparrow("hint", "123456789m55p23s1z", "--rules", "hongkong", "--by", "learned", "--json")
    assert (status, json.loads(output)["options"][0]["tile"]) == (0, "1z")


def test_a_run_that_is_killed_at_any_write_goes_on_to_the_same_model(tmp_path, monkeypatch):
    monkeypatch.setattr(workshop, "HANDS_A_LESSON", 1)
    monkeypatch.setattr(supervised, "FILES_AT_ONCE", 1)
    monkeypatch.setattr(ppo, "_JOINS_EVERY", 1)
    whole = trained(tmp_path / "whole.npz", *TINY)
    write, written = arrays.write, []

    def write_and_die(path, data):
        write(path, data)
        written.append(path)
        raise KeyboardInterrupt

    with monkeypatch.context() as dying:
        dying.setattr(arrays, "write", write_and_die)
        while not (tmp_path / "broken.npz").exists():
            status, _, messages = sparrow("train", tmp_path / "broken.npz", *TINY)
            assert (status, "the same command goes on" in messages) == (130, True)
    assert len(written) == 2 + 2 + 4 + 3 + 1  # lessons, examples, groups of them, rounds, the model: each just once
    assert (tmp_path / "broken.npz").read_bytes() == (tmp_path / "whole.npz").read_bytes()
    again = trained(tmp_path / "broken.npz", *TINY)
    assert (again["epochs"], again["rounds"]) == (whole["epochs"], whole["rounds"])


def test_workers_on_a_cluster_play_the_same_games(tmp_path):
    pytest.importorskip("distributed")
    trained(tmp_path / "here.npz", *TINY)
    trained(tmp_path / "there.npz", *TINY, "--cluster", "local")
    assert (tmp_path / "there.npz").read_bytes() == (tmp_path / "here.npz").read_bytes()


def test_another_programs_records_teach_the_moves_that_were_played(tmp_path):
    game = games.played("mcr-competition", hands=1)
    (folder := tmp_path / "records").mkdir()
    (folder / "game.txt").write_bytes(formats.export([game], "botzone"))
    told = trained(tmp_path / "model.npz", "--rules", "mcr", "--records", folder, *SMALL, "--epochs", 1)
    examples = workshop.read_examples(next(tmp_path.glob("model.training/examples/*/*.npz")))
    assert told["examples"] == examples.positions.size == np.count_nonzero(examples.regrets == 0) > 20
    discarded = (examples.regrets == 0) & (examples.positions.moves[:, MOVE_FIGURES.index("discard")] == 1)
    made = [step.action.tile.kind for step in game.steps if str(step.action).startswith("discard")]
    assert examples.positions.cells[discarded].tolist()[:15] == made[:15]


def test_games_are_kept_apart_by_their_deal():
    rules, sides = rules_named("mcr-competition"), []
    for seed in range(60):
        game = dealt_game(rules, seed)
        dealt = games.saved(game)
        game.act(game.decision.legal[0])
        sides.append(lessons.is_held_out(dealt))
        assert lessons.is_held_out(games.saved(game)) == sides[-1]
    assert 1 <= sum(sides) <= 15


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--hands", 0), "there is nothing to learn from"),
        (("--near", 2), "it needs --rounds"),
        (("--teacher", "evaluater"), "did you mean 'evaluator'"),
        (("--teacher", "python:mine:Bot"), "keep them with `arena --save`, and give --records"),
        (("--start", "riichi.sparrow", "--rounds", 1), "riichi.sparrow is not a sparrow-model file"),
        (("--start", "a.npz", "--rounds", 1, "--width", 4), "do not go with --start"),
        (("--records", "absent"), "absent cannot be read"),
        (("--records", "empty"), "empty holds no files"),
        (("--records", "riichi.sparrow"), "holds a game of Riichi, and --rules is Chinese Official"),
        (("--work", "riichi.sparrow"), "cannot be written"),
    ],
)
def test_bad_input_to_train_is_refused_with_the_cause(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty").mkdir()
    (tmp_path / "riichi.sparrow").write_bytes(save.encode(games.played("riichi", hands=1)))
    status, _, messages = sparrow("train", "out.npz", "--rules", "mcr", "--jobs", 1, *arguments)
    assert (status, message in " ".join(messages.split())) == (2, True), messages
    assert not (tmp_path / "out.npz").exists()


def test_training_without_torch_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    monkeypatch.delitem(sys.modules, "ai.learned.learner")
    monkeypatch.delattr("ai.learned.learner")
    status, _, messages = sparrow("train", tmp_path / "model.npz")
    assert (status, "pip install torch" in messages) == (2, True)


def test_numpy_gives_the_scores_that_torch_gives(tmp_path):
    random = np.random.default_rng(0)
    weights = {name: random.normal(0, 0.2, shape).astype(np.float32) for name, shape in policy_shapes(8, 2).items()}
    singles = [position_of(*each) for each in played("mcr")[::4]]
    student = learner.Learner(weights)
    student.descend(student.scores(joined(singles)).square().mean(), 0.01)
    write_model(tmp_path / "model.npz", Model(student.weights(), Card()))
    by_numpy = np.concatenate([scores(read_model(tmp_path / "model.npz").weights, each) for each in singles])
    assert by_numpy.std() > 0.1
    assert by_numpy == pytest.approx(learner.array_of(student.scores(joined(singles))), abs=1e-4)


def test_advantages_look_ahead_only_within_their_own_hand():
    found = ppo.advantages(np.array([0.5, 0.25, 1.0]), np.array([2, 0, 1]), np.array([1.0, 9.0, -1.0]), fading=0.5)
    assert found.tolist() == [-0.25 + 0.5 * 0.75, 0.75, -2.0]


def test_ppo_makes_the_rewarded_moves_likelier():
    weights = random_weights(policy_shapes(8, 1), 0)
    outing = actors.Outing(encoded(rules_named("solo")), weights, weights, 0, range(12), near=2)
    acted = actors.act(pickle.loads(pickle.dumps(outing)))
    positions = acted.positions
    is_honour = positions.cells[positions.starts()[:-1] + acted.made] >= 27
    acted = acted._replace(lengths=np.ones(positions.size, int), rewards=is_honour.astype(float))
    policy, critic = learner.Learner(weights), ppo.new_critic(weights, 0)

    def chance_of_an_honour():
        odds = np.exp(learner.array_of(policy.scores(positions)))
        return np.mean(
            np.bincount(positions.owners, odds * (positions.cells >= 27)) / np.bincount(positions.owners, odds)
        )

    before = chance_of_an_honour()
    for _ in range(10):
        ppo.improve(policy, critic, acted, 0.01, np.random.default_rng(0))
    assert chance_of_an_honour() > 2 * before


def test_a_huge_hand_is_rewarded_no_more_than_the_clip():
    game = stage("mcr-competition", ["19m19p19s1234567z", "", "", ""], ["1m", "", "", ""])
    move(game, "0 win")
    all_pass(game)
    assert game.scores[0] > 250
    assert [actors.reward_of(game, seat, is_drill=False) for seat in (0, 1)] == [actors.MAX_REWARD, -actors.MAX_REWARD]


@pytest.mark.parametrize("name", ["solo", "taiwanese-competition"])
def test_a_drill_deals_every_seat_near_completion_from_a_whole_set(name):
    rules = rules_named(name)
    for seed in range(20):
        table = dealt_game(rules, seed, near=2).table
        layout = dealt_game(rules, seed, near=2).wall.layout
        assert np.bincount([tile for pile in (*layout.hands, *layout.fronts) for tile in pile]).tolist() == [4] * 34
        assert all(scorer_for(rules).shapes.shanten(counts) <= 1 for counts in table.counts[: rules.players])
