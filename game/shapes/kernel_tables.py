"""The tables behind the distance to a hand of sets and a pair.

A suit is indexed by its counts in base 5. Its *row* holds the tiles missing to 0-5 sets, without and with the pair.
Few rows are distinct, so a suit maps to a small class, two classes to the class of their combination, and the two
halves of a hand to a distance: seven look-ups. No target holds five alike, so four alike are judged exactly.
"""

import itertools
import os
from functools import cache

import numpy as np

from game import kernel_cache
from game.jit import Array, new_record

MAX_SETS = 5
_FAR = 31

TABLES = np.dtype(
    [
        ("two_suits", "u2", (187, 187)),
        ("suit_and_honours", "u2", (187, 83)),
        ("missing", "u1", (MAX_SETS + 1, 328, 275)),
        ("suit", "u1", 5**9),
        ("honours", "u1", 5**7),
    ],
    align=True,
)


@cache
def tables() -> Array:
    """The tables, from the cache or else built in about a second."""
    path = kernel_cache.folder_for(__file__) / "distance.tables"
    if path.exists() and path.stat().st_size == TABLES.itemsize:
        return np.fromfile(path, TABLES)
    built = _build()
    draft = path.with_suffix(f".{os.getpid()}")
    try:
        built.tofile(draft)
        draft.replace(path)
    except OSError:
        draft.unlink(missing_ok=True)  # a full disk only costs the time to build them again
    return built


def _build() -> Array:
    built = new_record(TABLES)
    suit_rows, built["suit"][0] = _classes(_rows(9, chows=True))
    honour_rows, built["honours"][0] = _classes(_rows(7, chows=False))
    left, built["two_suits"][0] = _classes(_combine(suit_rows, suit_rows))
    right, built["suit_and_honours"][0] = _classes(_combine(suit_rows, honour_rows))
    built["missing"][0] = _combine(left, right)[:, 1]
    return built


def _rows(ranks: int, *, chows: bool) -> Array:
    """Tiles missing, by [sets, pair, index of the counts]."""
    unit = np.eye(ranks, dtype=int)
    groups = [*(3 * unit), *(unit[low : low + 3].sum(0) for low in range(ranks - 2) if chows)]
    rows = np.full((MAX_SETS + 1, 2) + (5,) * ranks, _FAR, np.uint8)
    for sets in range(MAX_SETS + 1):
        bodies = np.array([sum(pick, 0 * unit[0]) for pick in itertools.combinations_with_replacement(groups, sets)])
        for pair, targets in enumerate((bodies, (bodies[:, None] + 2 * unit).reshape(-1, ranks))):
            rows[sets, pair][tuple(targets[targets.max(1) <= 4].T)] = 0
    # A spare tile costs nothing and a missing one costs 1, rank by rank, so the ranks can be swept one at a time.
    for axis in range(2, 2 + ranks):
        by_count = np.moveaxis(rows, axis, 0)
        for count in range(1, 5):
            np.minimum(by_count[count], by_count[count - 1], out=by_count[count])
        for count in range(3, -1, -1):
            np.minimum(by_count[count], by_count[count + 1] + 1, out=by_count[count])
    return rows.reshape(MAX_SETS + 1, 2, -1)


def _classes(rows: Array) -> tuple[Array, Array]:
    """The distinct rows, and which of them each row is."""
    flat = rows.reshape(MAX_SETS + 1, 2, -1)
    keys = np.zeros(flat.shape[2], np.int64)
    for column in flat.reshape(-1, flat.shape[2]):
        keys <<= 5
        keys |= column
    distinct, first = np.unique(keys, return_index=True)
    return flat[:, :, first], np.searchsorted(distinct, keys).reshape(rows.shape[2:])


def _combine(left: Array, right: Array) -> Array:
    """The rows of two parts of a hand together, by [sets, pair, left class, right class]."""
    both = np.full((MAX_SETS + 1, 2, left.shape[2], right.shape[2]), _FAR, np.uint8)
    for sets, pair in itertools.product(range(MAX_SETS + 1), range(2)):
        for left_sets, left_pair in itertools.product(range(sets + 1), range(pair + 1)):
            shared = left[left_sets, left_pair, :, None] + right[sets - left_sets, pair - left_pair]
            np.minimum(both[sets, pair], shared, out=both[sets, pair])
    return both
