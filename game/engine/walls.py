"""Walls: where the tiles lie at the start of a hand, and who draws which."""

import random
from collections import deque
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from game.engine.events import Drew, Event, Layout, Melded, Piles, Source
from game.notation import parse_tiles
from game.rulebook.schema import Rules, WallKind
from game.tiles import ANIMALS, FLOWERS, HIDDEN, KINDS, MAX_INDICATORS, TILES, Tile


def full_set(rules: Rules) -> list[Tile]:
    """Every tile in play."""
    tiles = [tile for tile in TILES[:KINDS] for _ in range(4)]
    for red in parse_tiles(rules.tiles.red_fives) if rules.tiles.red_fives else ():
        tiles[tiles.index(TILES[red.kind])] = red
    return [*tiles, *FLOWERS * rules.tiles.flowers, *ANIMALS * rules.tiles.animals]


def draws_in_a_hand(rules: Rules) -> int:
    """How many tiles may be drawn after the deal, the dealer's extra tile among them."""
    total = 4 * KINDS + len(FLOWERS) * rules.tiles.flowers + len(ANIMALS) * rules.tiles.animals
    return total - rules.players * rules.tiles.hand - max(rules.wall.dead, _set_aside(rules))


def shuffled_layout(rules: Rules, kind: WallKind, seed: str, dealer: int = 0) -> Layout:
    """A seed gives the same deal and indicators on every kind of wall."""
    rng = random.Random(seed)
    tiles = full_set(rules)
    rng.shuffle(tiles)
    size, aside = rules.tiles.hand, _set_aside(rules)
    dealt = rules.players * size
    rest = tiles[dealt + aside :]
    fronts, rears = ((tuple(rest),), ()) if kind == "plain" else _share_out(rules, rest, dealer)
    return Layout(
        kind=kind,
        left=draws_in_a_hand(rules),
        hands=tuple(tuple(tiles[start : start + size]) for start in range(0, dealt, size)),
        fronts=fronts,
        rears=rears,
        indicators=tuple(tiles[dealt : dealt + aside : 2]),
        hidden_indicators=tuple(tiles[dealt + 1 : dealt + aside : 2]),
        opening=(sum(rng.choices(range(1, 7), k=3)) - 1) % 4 if rules.dealer.east == "dice" else 0,
        seed=seed if kind == "stable" else "",
    )


def scripted_layout(
    rules: Rules,
    hands: Iterable[Iterable[Tile]],
    draws: Iterable[Iterable[Tile]],
    indicators: Iterable[Tile] = (),
    hidden_indicators: Iterable[Tile] = (),
) -> Layout:
    """A wall known only from a record: each seat's deal, and its draws in order, replacements included."""
    return Layout(
        kind="scripted",
        left=draws_in_a_hand(rules),
        hands=tuple(map(tuple, hands)),
        fronts=tuple(map(tuple, draws)),
        indicators=tuple(indicators),
        hidden_indicators=tuple(hidden_indicators),
    )


def _set_aside(rules: Rules) -> int:
    return 2 * MAX_INDICATORS if rules.indicators else 0


def _share_out(rules: Rules, tiles: Sequence[Tile], first: int) -> tuple[Piles, Piles]:
    """Fronts and rears, dealt a tile at a time from seat `first`. The rears hold the dead tiles."""
    live = len(tiles) - max(0, rules.wall.dead - _set_aside(rules))
    seats = rules.players
    turns = [(seat - first) % seats for seat in range(seats)]
    return (
        tuple(tuple(tiles[turn:live:seats]) for turn in turns),
        tuple(tuple(tiles[live + turn :: seats]) for turn in turns),
    )


class Wall:
    """The plain wall: everyone draws from its head, and replacements come from its tail."""

    def __init__(self, rules: Rules, layout: Layout) -> None:
        self.rules = rules
        self.layout = layout
        self.fronts = [deque(front) for front in layout.fronts]
        self.rears = [deque(rear) for rear in layout.rears]
        self.relinquished: list[Tile] = []
        self._left = layout.left

    def left(self, turn: int) -> int:
        """How many more draws there are after the turn of seat `turn`, if nobody claims."""
        return self._left

    def can_replace(self, seat: int) -> bool:
        return self._left > 0

    def reshuffled(self, seat: int, source: Source) -> Layout | None:
        """The new layout, if the tiles must be laid out again before this draw."""
        return None

    def claimed(self, seat: int) -> None:
        """`seat` has claimed a discard in place of drawing."""

    def draw(self, seat: int, source: Source) -> Tile:
        """The next tile, which is `HIDDEN` if it is not known."""
        self._left = max(0, self._left - 1 - (self.rules.wall.dead_per_kong if source == "kong" else 0))
        return self._take(seat, source != "wall")

    def follow(self, event: Event) -> None:
        """Catch up with an event from a log."""
        if isinstance(event, Drew):
            self.draw(event.seat, event.source)
        elif isinstance(event, Melded) and event.meld.kind in ("chow", "pung", "kong"):
            self.claimed(event.seat)

    def undrawn(self) -> list[Tile]:
        """The tiles still in the wall, apart from the indicators."""
        return [tile for pile in (*self.fronts, *self.rears, self.relinquished) for tile in pile]

    def _take(self, seat: int, replacement: bool) -> Tile:
        front = self.fronts[0]
        return front.pop() if replacement and self.rules.wall.replacements == "back" else front.popleft()

    def _take_own(self, seat: int, replacement: bool) -> Tile:
        if not replacement:
            return self.fronts[seat].popleft()
        return self.rears[seat].popleft() if self.rears and self.rears[seat] else self.fronts[seat].pop()


class StableWall(Wall):
    """Tang, Chen and Wu's stable draw wall: a seat's n-th turn brings the same tile, whoever has claimed."""

    def reshuffled(self, seat: int, source: Source) -> Layout | None:
        if self.fronts[seat] or (source != "wall" and self.rears[seat]):
            return None
        tiles = self.undrawn()
        seed = self.layout.seed + "+"
        random.Random(seed).shuffle(tiles)
        fronts, rears = _share_out(self.rules, tiles, seat)
        return replace(self.layout, left=self._left, hands=(), fronts=fronts, rears=rears, seed=seed)

    def claimed(self, seat: int) -> None:
        if self.fronts[seat]:
            self.relinquished.append(self.fronts[seat].popleft())

    def _take(self, seat: int, replacement: bool) -> Tile:
        return self._take_own(seat, replacement)


class DuplicateWall(Wall):
    """Each seat draws from a wall of its own, and the hand is over when the seat due to draw has none left."""

    def left(self, turn: int) -> int:
        seats = len(self.fronts)
        return min(self._left, *(seats * len(self.fronts[(turn + 1 + n) % seats]) + n for n in range(seats)))

    def can_replace(self, seat: int) -> bool:
        has_rear = self.rules.wall.replacements == "back" and self.rears and self.rears[seat]
        return self._left > 0 and bool(self.fronts[seat] or has_rear)

    def _take(self, seat: int, replacement: bool) -> Tile:
        return self._take_own(seat, replacement and self.rules.wall.replacements == "back")


class ScriptedWall(Wall):
    """Gives each seat the tiles that a record says it drew."""

    def _take(self, seat: int, replacement: bool) -> Tile:
        return self.fronts[seat].popleft() if self.fronts[seat] else HIDDEN


_WALLS: dict[str, type[Wall]] = {
    "plain": Wall,
    "stable": StableWall,
    "duplicate": DuplicateWall,
    "scripted": ScriptedWall,
}


def wall_for(rules: Rules, layout: Layout) -> Wall:
    return _WALLS[layout.kind](rules, layout)
