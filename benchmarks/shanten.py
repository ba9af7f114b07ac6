"""Shanten of random 14-tile Riichi hands, against riichienv. Run `python -m benchmarks.shanten`."""

import numpy as np
import riichienv

from benchmarks.timing import microseconds
from game.shapes.distance import Shapes
from game.tiles import KINDS

HANDS = 200_000
TARGET = 10


def main() -> None:
    rng = np.random.default_rng(1)
    tiles = rng.permuted(np.tile(np.arange(4 * KINDS, dtype=np.uint8), (HANDS, 1)), axis=1)[:, :14]
    counts = np.zeros((HANDS, KINDS), np.uint8)
    np.add.at(counts, (np.arange(HANDS)[:, None], tiles // 4), 1)
    lists, singles = tiles.tolist(), [bytearray(row) for row in counts[: HANDS // 10]]
    shapes = Shapes(13, ["seven-pairs", "thirteen-orphans"])
    if shapes.shanten_batch(counts).tolist() != [*map(riichienv.calculate_shanten, lists)]:
        raise SystemExit("the two programs disagree")

    peer = microseconds(lambda: [*map(riichienv.calculate_shanten, lists)], HANDS)
    batch = microseconds(lambda: shapes.shanten_batch(counts), HANDS, repeats=20)
    single = microseconds(lambda: [*map(shapes.shanten, singles)], len(singles))
    print(f"riichienv.calculate_shanten  {peer:6.3f} µs a hand")
    print(f"Shapes.shanten_batch         {batch:6.3f} µs a hand, {peer / batch:.1f} times as fast (target {TARGET})")
    print(f"Shapes.shanten, from Python  {single:6.3f} µs a hand")


if __name__ == "__main__":
    main()
