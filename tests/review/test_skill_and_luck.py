import pytest
from msgspec.structs import replace

from ai.arena.luck.adjustment import game_luck
from ai.roster import Bots
from game.engine.events import Dealt
from game.rulebook.loader import load_rules
from game.tiles import HIDDEN
from tests.review.reviewing import played


def split(game, seat=0, steps=None, rules=None):
    return Bots().reviewer().skill_and_luck(rules or game.setup.rules, steps or game.steps, seat)


@pytest.mark.parametrize("seat", [0, 2])
def test_the_parts_are_the_arenas_luck_and_add_up_to_the_result(seat):
    game = played()
    total, lucks = split(game, seat).total, list(game_luck(game.setup.rules, game.steps))
    assert total.result == game.table().scores[seat] - game.setup.rules.match.start
    assert total.deal == pytest.approx(sum(luck.deal[seat] for luck in lucks))
    assert total.play == pytest.approx(total.result - sum(luck.total[seat] for luck in lucks))


def test_only_finished_hands_are_split():
    game = played()
    assert list(split(game, steps=game.steps[:-5]).hands) == [1, 2]
    assert "none yet" in split(game, steps=game.steps[:5]).note


def test_a_record_with_hidden_tiles_gets_no_split_and_says_why():
    game = played(hands=1)
    deal = game.steps[0]
    events = [Dealt(1, (HIDDEN,) * 13) if isinstance(e, Dealt) and e.seat == 1 else e for e in deal.events]
    found = split(game, steps=[replace(deal, events=tuple(events)), *game.steps[1:]])
    assert not found.hands
    assert "hides some tiles" in found.note


def test_a_borrowed_model_is_owned_up_to():
    assert "other rules" in split(played("taiwanese", hands=1)).note
    assert "other rules" not in split(played()).note


def test_rules_that_no_model_fits_get_no_split_and_say_why(tmp_path):
    (path := tmp_path / "long.yaml").write_text("name: Long\nextends: taiwanese\n")
    found = split(played(hands=1), rules=replace(load_rules(path), players=1))
    assert not found.hands
    assert "no luck model" in found.note
