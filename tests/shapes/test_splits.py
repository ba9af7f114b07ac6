import itertools
import random

import numpy as np

from game.jit import kernel
from game.shapes.kernel_masks import held_masks
from game.shapes.kernel_shapes import MAX_SPLITS
from game.shapes.splits_kernel import CODE_BITS, CODE_MASK, find_splits
from game.tiles import KINDS
from tests.oracles import slow_shapes
from tests.oracles.hands import random_counts, tiles_of


@kernel
def splits_and_masks(counts, found):
    return find_splits(counts, found), held_masks(counts)


def splits_of(counts):
    found = np.zeros(MAX_SPLITS, np.int64)
    number, _ = splits_and_masks(np.array(counts, np.uint8), found)
    assert found[:number].tolist() == sorted(found[:number])
    unpacked = []
    for split in found[:number].tolist():
        groups = [(split & CODE_MASK,) * 2]
        for place in range(1, sum(counts) // 3 + 1):
            low, is_chow = divmod(split >> CODE_BITS * place & CODE_MASK, 2)
            groups.append((low, low + is_chow, low + 2 * is_chow))
        unpacked.append(tuple(sorted(groups)))
    return sorted(unpacked)


def test_every_one_suit_hand_of_five_ranks_splits_as_the_slow_search_finds():
    """Five alike are among them, since a wait on a fifth copy is tried this way."""
    most = 0
    for low, ranks in itertools.product((0, 6, 24), itertools.product(range(6), repeat=5)):
        if sum(ranks) % 3 == 2 and sum(ranks) <= 17 and ranks.count(5) <= 1:
            counts = [0] * low + [*ranks] + [0] * (KINDS - low - 5)  # from 6 and 24 they run over a suit's end
            expected = slow_shapes.splits(tiles_of(counts))
            assert splits_of(counts) == expected, counts
            most = max(most, len(expected))
    assert most >= 4


def test_random_hands_split_as_the_slow_search_finds():
    rng = random.Random(1)
    for _ in range(1500):
        counts = random_counts(rng, rng.choice((2, 8, 14, 17)))
        assert splits_of(counts) == slow_shapes.splits(tiles_of(counts)), counts


def test_held_masks_hold_the_kinds_with_at_least_so_many_copies():
    for counts in np.random.default_rng(1).integers(0, 2, (50, KINDS, 4)).sum(2).astype(np.uint8):
        _, masks = splits_and_masks(counts, np.zeros(10_000, np.int64))
        assert masks == tuple(sum(1 << kind for kind in range(KINDS) if counts[kind] >= n) for n in (1, 2, 3, 4))
