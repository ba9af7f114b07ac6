"""A score for each hand type, with the triplets behind it and the steps that led to them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ai.csp import search_kernel as search
from ai.csp.hand_types import HandTypes
from game.engine.advice import Part, SearchStep, Split
from game.jit import Array
from game.rulebook.kernel_layout import CHOW_SHIFT
from game.tiles import ALL_KINDS, KINDS, TILES, Meld, Tile, in_order

_MAX_STEPS = 2048
_NO_STEPS = np.zeros(0, search.STEP)
_STEP_KINDS: tuple[Literal["start", "swap", "reshuffle"], ...] = ("start", "swap", "reshuffle")


@dataclass(frozen=True)
class Scored:
    """The best that the search found for one hand type. `fit` counts each meld as three."""

    name: str
    fit: int
    hand: Array
    melds: tuple[Meld, ...]
    best: Array

    def split(self) -> Split:
        return self._split(self.best["tiles"])

    def steps(self) -> Iterator[SearchStep]:
        steps = np.zeros(_MAX_STEPS, search.STEP)
        count = search.retrace(self.hand, self.best["constraints"], int(self.best["seed"]), steps)
        for step in steps[:count]:
            yield SearchStep(
                target=self.name,
                kind=_STEP_KINDS[step["kind"]],
                split=self._split(step["tiles"]),
                fit=int(step["fit"]) + 3 * len(self.melds),
                moved=tuple(TILES[kind] for kind in step["moved"] if kind < KINDS),
            )

    def _split(self, row: Array) -> Split:
        kinds, parts, spare = row[: len(self.hand)].tolist(), [], []
        for start, constraint in zip(range(0, len(kinds), 3), self.best["constraints"].tolist(), strict=False):
            part, unused = _part(kinds[start : start + 3], constraint)
            parts.append(part)
            spare += unused
        for meld in self.melds:
            parts.append(
                Part("chow" if meld.kind == "chow" else "kong" if meld.is_kong else "pung", meld.tiles, (), True)
            )
        return Split(tuple(parts), in_order(spare))


def evaluate(
    types: HandTypes, rows: Sequence[int], counts: bytearray, melds: tuple[Meld, ...], seed: int, *, only_best: bool
) -> list[Scored]:
    """The types in `rows` that the melds allow, best fit first, and between equals the earlier.

    With `only_best`, just the first of them.
    """
    kinds = [kind for kind, held in enumerate(counts) for _ in range(held)]
    hand = np.array(kinds + [search.BLANK] * (types.size - 3 * len(melds) - len(kinds)), np.uint8)
    groups = [(meld.lowest + CHOW_SHIFT * (meld.kind == "chow"), meld.is_claimed) for meld in melds]
    found = np.zeros(len(rows), search.BEST)
    declared = np.array(groups, np.int64).reshape(-1, 2)
    search.score_types(types.plans, types.spans[list(rows)], hand, declared, seed, only_best, _NO_STEPS, found)
    fits = found["fit"].tolist()
    places = sorted((place for place, fit in enumerate(fits) if fit >= 0), key=lambda place: -fits[place])
    return [
        Scored(types.names[rows[place]], fits[place] + 3 * len(melds), hand, melds, found[place])
        for place in places[: 1 if only_best else None]
    ]


def _part(triplet: list[int], constraint: int) -> tuple[Part, list[Tile]]:
    """The group that most of `triplet` fits, and the tiles in conflict with it. Two tiles are a pair."""
    held = [kind for kind in triplet if kind < KINDS]
    pungs, chows = constraint & ALL_KINDS, constraint >> CHOW_SHIFT
    firsts = [*held, (pungs & -pungs).bit_length() - 1]
    starts = [*(kind - step for step in (1, 0, 2) for kind in held), (chows & -chows).bit_length() - 1]
    groups = [[low, low + 1, low + 2] for low in starts if low >= 0 and chows >> low & 1]
    groups += [[kind] * len(triplet) for kind in firsts if kind >= 0 and pungs >> kind & 1]
    group = min(groups, key=lambda group: len(_less(group, held)))
    missing = _less(group, held)
    kind: Literal["chow", "pung", "pair"] = "pair" if len(group) == 2 else "pung" if group[0] == group[1] else "chow"
    return Part(kind, tuple(_tiles(_less(group, missing))), tuple(_tiles(missing))), _tiles(_less(held, group))


def _less(kinds: list[int], taken: list[int]) -> list[int]:
    rest = kinds.copy()
    for kind in taken:
        if kind in rest:
            rest.remove(kind)
    return rest


def _tiles(kinds: list[int]) -> list[Tile]:
    return [TILES[kind] for kind in kinds]
