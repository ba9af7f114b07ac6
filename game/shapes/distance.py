"""How far concealed tiles are from a winning shape, and which tiles help.

*Shanten* is the number of tiles missing, less one: 0 is ready and -1 complete. It counts shape alone, and the concealed
tiles alone: a wait whose other copies lie in the hand's own melds is still a wait.
"""

from collections.abc import Iterable

import numpy as np

from game.jit import Array
from game.shapes import distance_kernel
from game.shapes import kernel_shapes as bits
from game.shapes.kernel_tables import tables
from game.tiles import ALL_KINDS, DRAGON_KINDS, KINDS, WIND_KINDS, Meld, tiles_in


class Shapes:
    """The winning shapes of some rules. `counts` are the concealed tiles by kind, beside `melds` declared sets."""

    def __init__(self, hand_size: int = 13, special: Iterable[str] = (), *, twin_pairs: bool = False) -> None:
        self.sets = hand_size // 3
        self.bits = bits.STANDARD | (bits.TWIN_PAIRS if twin_pairs else 0)
        for name in special:
            self.bits |= bits.SHAPE_BITS[name]
        melded = self.bits & (bits.STANDARD | bits.KNITTED_STRAIGHT)
        self.possible = [self.bits] + [melded if self.sets - n >= 3 else bits.STANDARD for n in range(1, 6)]
        """The shapes still open to a hand, by its number of melds."""
        self._tables = tables()

    def shanten(self, counts: bytearray, melds: int = 0) -> int:
        return distance_kernel.distance(self._tables, _array(counts), self.sets - melds, self.possible[melds]) - 1

    def shanten_batch(self, hands: Array, melds: int = 0) -> Array:
        """Shanten for each row of a `uint8` array of counts."""
        missing = np.empty(len(hands), np.int8)
        distance_kernel.distances(self._tables, hands, self.sets - melds, self.possible[melds], missing)
        return missing - 1

    def useful(self, counts: bytearray, melds: int = 0) -> int:
        """The kinds that lower shanten, as a mask."""
        return distance_kernel.useful(self._tables, _array(counts), self.sets - melds, self.possible[melds], KINDS)

    def waits(self, counts: bytearray, melds: tuple[Meld, ...] = ()) -> int:
        """The kinds that complete a hand that is one tile short, as a mask."""
        declared = len(melds)
        mask = distance_kernel.useful(self._tables, _array(counts), self.sets - declared, self.possible[declared], 1)
        return mask | _last_honour_pung(counts, melds) if self.bits & bits.PUNGS_ALONE else mask

    def after_each_discard(self, counts: bytearray, melds: int = 0) -> dict[int, tuple[int, int]]:
        """For each kind held: the shanten once it is discarded, and the mask of kinds that are then useful."""
        out = np.empty((KINDS, 2), np.int64)
        distance_kernel.after_each_discard(self._tables, _array(counts), self.sets - melds, self.possible[melds], out)
        return {kind: (missing - 1, mask) for kind, (missing, mask) in enumerate(out.tolist()) if counts[kind]}


def _array(counts: bytearray) -> Array:
    return np.frombuffer(counts, np.uint8)


def _last_honour_pung(counts: bytearray, melds: tuple[Meld, ...]) -> int:
    """The kinds that finish all three dragon pungs or all four wind pungs, where those win by themselves."""
    declared = {meld.lowest for meld in melds}
    mask = 0
    for family in (WIND_KINDS, DRAGON_KINDS):
        short = [tile for tile in tiles_in(family) if tile not in declared and counts[tile] < 3]
        if not short:
            return ALL_KINDS
        if len(short) == 1 and counts[short[0]] == 2:
            mask |= 1 << short[0]
    return mask
