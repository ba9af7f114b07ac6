import itertools
import statistics

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace

from ai.arena.fixtures import derived_seed
from ai.arena.luck import kernel_records as k
from ai.arena.luck import models
from ai.arena.luck.adjustment import game_luck, hand_luck
from ai.arena.luck.chances import chances_in
from ai.arena.luck.features_kernel import WIDTH
from ai.arena.luck.judge import NetworkJudge
from ai.arena.luck.network import Pass, Weights
from ai.arena.luck.watching import play_hand_for_luck
from ai.roster import Bots
from game.engine.events import Drew
from game.engine.game import Game, play_hand
from game.engine.walls import shuffled_layout
from game.errors import RecordError, SparrowError
from game.records import save
from game.rulebook.loader import load_rules, rule_paths
from game.tiles import KINDS, TILES
from tests.arena.helpers import QUICK, figures
from tests.command import sparrow
from tests.engine.staging import rules_named
from tests.protocols.seating import mock_spec
from tests.rulebook.files import house, write

WALLS = ("plain", "stable", "duplicate")


def bots(rules, seed, spec="greedy:epsilon=0.3"):
    return [Bots().player(spec, rules, derived_seed(seed), seat) for seat in range(rules.players)]


def played(rules, seed, wall=None):
    game = Game(rules, seed, wall)
    play_hand(game, bots(rules, seed))
    return game


class Crank:
    """A value function with no sense in it, and far from zero. Each seat's column leans on something else."""

    def as_it_stands(self, positions):
        return 9 + positions.hands["counts"][:, 0, :4].astype(float)

    def after_each(self, positions):
        tables, hands = positions
        values = np.full((len(tables), k.FACES, 4), 9.0)
        values[:, :, 0] += tables["pool"]
        values[:, :KINDS, 1] += hands["counts"][np.arange(len(tables)), tables["seat"]]
        values[:, :, 2] += np.arange(k.FACES) >= 27
        values[:, :, 3] += (np.arange(k.FACES) % 2) * (tables["event"] >= k.DISCARD)[:, None]
        return values


def errors_from_zero(samples):
    samples = np.array(samples)
    return samples.mean(axis=0) / samples.std(axis=0) * len(samples) ** 0.5


@pytest.mark.parametrize(("name", "wall"), [("riichi", "stable"), ("taiwanese", "plain"), ("singapore", "duplicate")])
def test_luck_has_mean_zero_under_a_senseless_value_function(name, wall):
    rules = rules_named(name)
    lucks = [play_hand_for_luck(Game(rules, seed, wall), bots(rules, seed), Crank()) for seed in range(40)]
    assert np.abs(errors_from_zero([each for luck in lucks for each in luck.tiles.values()])).max() < 3.3
    assert np.abs(errors_from_zero([luck.deal for luck in lucks])).max() < 3.3


@pytest.mark.parametrize("wall", WALLS)
def test_a_draws_luck_sums_to_exactly_zero_over_the_walls_that_it_could_have_come_from(wall):
    """Each tile still in the wall takes the place of the first draw in turn, and the engine deals it."""
    rules, total = rules_named("riichi"), np.zeros(4)
    judge = NetworkJudge(rules, Weights.random(np.random.default_rng(1)), 2)
    layout = shuffled_layout(rules, wall, "0")
    piles = [*layout.fronts, *layout.rears, layout.hidden_indicators, layout.indicators[1:]]
    for tile, copies in itertools.groupby(sorted(itertools.chain(*piles))):
        game = Game(rules)
        game.next_hand(replace(layout, fronts=((tile, *layout.fronts[0][1:]), *layout.fronts[1:])))
        *_, luck = hand_luck(rules, game.table.events, judge=judge).tiles.values()
        assert np.abs(luck).max() > 0
        total += len(list(copies)) * np.array(luck)
    assert total == pytest.approx(0, abs=1e-6)


def test_the_value_function_is_never_shown_the_tile_that_comes():
    rules = rules_named("singapore")
    events = played(rules, 3, "stable").table.events
    place = [place for place, event in enumerate(events) if isinstance(event, Drew)][20]
    real = chances_in(rules, events[: place + 1])
    other = next(TILES[tile] for tile in np.flatnonzero(real.unseen) if tile != events[place].tile)
    swapped = chances_in(rules, [*events[:place], replace(events[place], tile=other)])
    assert all((ours == theirs).all() for ours, theirs in zip(real.turns, swapped.turns, strict=True))
    assert (real.surprises[-1] != swapped.surprises[-1]).sum() == 2


def test_the_adjustment_takes_most_of_the_spread_out_of_a_score():
    players = ("-p", "greedy", "-p", "greedy:epsilon=0.2")
    lead = figures("arena", "--rules", QUICK, *players, "--hands", 80, "--luck", "-j", 1)["differences"][0]
    assert (lead["score_ci"] / lead["adjusted_ci"]) ** 2 > 3
    assert abs(lead["score"] - lead["adjusted"]) < 2 * lead["score_ci"]


@pytest.mark.parametrize(("path", "wall"), list(zip(rule_paths(), itertools.cycle(WALLS))), ids=str)
def test_every_variant_has_a_luck_that_is_finite_and_no_larger_than_a_big_win(path, wall):
    rules = rules_named(path.stem)
    luck = play_hand_for_luck(Game(rules, 1, wall), bots(rules, 1))
    assert 0 < np.abs(luck.total).max() < 20 * models.judge_for(rules).unit


def test_the_tile_that_wins_is_lucky_for_the_winner():
    rules = rules_named(QUICK)
    games = (played(rules, seed) for seed in itertools.count())
    table = next(game.table for game in games if game.table.wins and game.table.wins[0].discarder is None)
    *_, last = hand_luck(rules, table.events).tiles.values()
    assert last[table.wins[0].seat] == max(last) > 0.5
    assert sum(last) == pytest.approx(0, abs=1e-4)


def test_the_luck_of_a_saved_match_is_the_arenas(tmp_path):
    options = ("--option", "Length=4 hands", "--matches", 1, "--luck", "--save", tmp_path / "games", "-j", 1)
    found = figures("arena", "--rules", QUICK, "-p", "greedy", "-p", "random", *options)["players"][0]
    game = save.load(next((tmp_path / "games").iterdir()))
    hands = [luck.total for luck in game_luck(game.setup.rules, game.steps)]
    assert len(hands) == 4
    assert found["score"] - found["adjusted"] == pytest.approx(statistics.mean(h[s] for h in hands for s in (0, 2)))


def test_an_outside_programs_score_is_adjusted_too():
    found = figures("arena", "-p", mock_spec("mjai"), "-p", "greedy", "--hands", 1, "--luck", "-j", 1)["players"][0]
    assert found["adjusted"] not in (None, found["score"])


def test_luck_refuses_a_record_that_hides_tiles():
    rules = rules_named(QUICK)
    seen = list(played(rules, 0).view(0).events)
    with pytest.raises(RecordError, match="hides some of the tiles"):
        hand_luck(rules, seen)


def test_the_networks_gradients_match_its_slopes():
    rng = np.random.default_rng(0)
    weights, features = Weights.random(rng), rng.normal(0, 0.3, (5, 4, WIDTH)).astype(np.float32)
    errors = rng.normal(size=(5, 4))
    for place, gradient in enumerate(Pass(weights, features, 4).gradients(errors)):
        step = (3e-4 * gradient / np.linalg.norm(gradient)).astype(np.float32)
        moved = (Weights(*weights[:place], weights[place] + way * step, *weights[place + 1 :]) for way in (1, -1))
        up, down = ((Pass(each, features, 4).gains * errors).sum() for each in moved)
        assert (up - down) / 6e-4 == pytest.approx(np.linalg.norm(gradient), rel=0.03)


def test_one_command_fits_a_model_that_can_be_read_back(tmp_path):
    path = tmp_path / "model.json"
    assert sparrow("fit-luck", path, "--rules", QUICK, "-p", "greedy", "--hands", 6, "-j", 1)[0] == 0
    model = models.read_model(path)
    assert model.traits == models.nearest_model(rules_named(QUICK)).traits
    assert "--hands 6" in model.command
    path.write_text(path.read_text().replace('"weights":[[', '"weights":[[0,'))
    with pytest.raises(SparrowError, match=r"model\.json is damaged"):
        models.read_model(path)


def test_the_users_model_judges_its_own_rules_and_those_that_extend_them_and_no_others(home):
    shipped = models.nearest_model(rules_named("mcr"))
    (home / "luck").mkdir(parents=True)
    (home / "luck" / "house.json").write_bytes(msgspec.json.encode(replace(shipped, command="mine")))
    own, extending = house("extends: mcr"), load_rules(write("extends: house", "club"))
    assert [models.nearest_model(rules).command for rules in (own, extending)] == ["mine", "mine"]
    assert models.nearest_model(rules_named("mcr")) == shipped
