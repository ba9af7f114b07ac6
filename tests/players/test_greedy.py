import pytest

from ai.roster import Bots
from game.engine.actions import Discard
from game.scoring.scorer import scorer_for
from game.tiles import tiles_in
from tests.engine.staging import rules_named
from tests.players.positions import VARIANTS, choice, played


@pytest.mark.parametrize("name", VARIANTS)
def test_greedy_discards_for_shanten_and_then_for_unseen_useful_tiles(name):
    rules = rules_named(name)
    bot, shapes = Bots().advisor("greedy", rules), scorer_for(rules).shapes
    for view, legal in played(name):
        options = bot.advise(view, legal).options
        assert bot.choose(view, legal) == options[0].action
        ranks, unseen = [], view.unseen()
        for option in (option for option in options if isinstance(option.action, Discard)):
            shanten, mask = shapes.after_each_discard(view.counts(), len(view.own_melds))[option.action.tile.kind]
            assert (option.shanten, option.useful) == (shanten, {tile: unseen[tile] for tile in tiles_in(mask)})
            ranks.append((shanten, -sum(option.useful.values())))
        assert ranks == sorted(ranks)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param("234567m456p999s1z+2z seen=111z", "ready 1z", id="the live wait"),
        pytest.param("234567m456p999s1z+2z seen=222z", "ready 2z", id="the other live wait"),
        pytest.param("234m4056p2399s777z", "ready 5p", id="keeps the red five"),
        pytest.param("234m5678p1199s45s offer=9s from=S", "pung 99s", id="claims even with no pattern"),
        pytest.param("234m456p23999s15z offer=9s from=S", "pass", id="a claimed kong lowers nothing"),
        pytest.param("234m456p23999s15z+9s", "concealed-kong 9999s", id="a harmless kong"),
        pytest.param("234m456p78999s15z+9s seen=1z", "ready 1z", id="no kong that breaks a chow"),
        pytest.param("159m159p159s1234z+5z", "discard 5m", id="plays a bad deal out"),
    ],
)
def test_greedy_habits(text, expected):
    assert choice("greedy", text) == expected
