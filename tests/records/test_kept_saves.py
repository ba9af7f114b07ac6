"""Saves as users have them, named by format version and variant. Add to these files; never make them again."""

import gzip
from pathlib import Path

import pytest

from game.engine.game import Game, play_hand
from game.records import save
from tests.engine.drivers import Reckless
from tests.rulebook.files import BUILT_IN

KEPT = [
    ("1-hongkong", 44, (-8, 24, -8, -8)),
    ("1-mcr-competition", 101, (-8, 40, -24, -8)),
    ("1-mcr", 70, (-17, -8, -8, 33)),
    ("1-riichi", 66, (25000, 26000, 24000, 25000)),
    ("1-singapore", 60, (-2, -2, 6, -2)),
    ("1-solo", 36, (6, -2, -2, -2)),
    ("1-taiwanese-competition", 57, (-1, 3, -1, -1)),
    ("1-taiwanese", 46, (-160, 440, -140, -140)),
]


def test_every_variant_has_a_kept_save_in_the_present_format():
    assert {f"{save.VERSION}-{variant}" for variant in BUILT_IN} <= {name for name, _, _ in KEPT}


@pytest.mark.parametrize(("name", "steps", "scores"), KEPT)
def test_a_kept_save_opens_whole_and_can_be_played_on(name, steps, scores):
    saved = save.decode(gzip.decompress((Path(__file__).parent / "kept" / f"{name}.sparrow.gz").read_bytes()))
    game = Game(saved.setup.rules, saved.setup.seed, saved.setup.wall)
    game.restore(saved.steps)
    assert (len(game.steps), game.scores, game.table.standing.hand) == (steps, scores, 2)
    play_hand(game, [Reckless(1)] * 4)
    assert game.table.next_standing.hand == 3
