"""What each seat waits on between its turns, worked out as seldom as it can be."""

from game.engine.table import Table
from game.shapes.distance import Shapes


class RestingHands:
    """A draw and a discard bring a hand at most one step nearer, so a far hand needs no look for some turns."""

    def __init__(self, table: Table, shapes: Shapes) -> None:
        self._table = table
        self._shapes = shapes
        self._floors = [0, 0, 0, 0]
        """Each seat's shanten is at least this."""
        self._waits: list[int | None] = [None] * 4
        # Honour pungs that win by themselves are not counted in shanten.
        self._step = 1 if "pungs-alone" not in table.rules.shapes else table.rules.tiles.hand

    def waits(self, seat: int) -> int:
        """Only while `seat` is not on turn."""
        waits = self._waits[seat]
        if waits is None:
            counts, melds = self._table.counts[seat], self._table.melds[seat]
            floor = self._floors[seat] = self._shapes.shanten(counts, len(melds))
            waits = self._waits[seat] = self._shapes.waits(counts, melds) if floor < self._step else 0
        return waits

    def is_far(self, seat: int) -> bool:
        """Whether one more tile surely leaves the seat short of ready."""
        return self._floors[seat] > self._step

    def discarded(self, seat: int) -> None:
        if self._floors[seat] > self._step:
            self._floors[seat] -= 1
        else:
            self.forget(seat)

    def forget(self, seat: int) -> None:
        self._floors[seat], self._waits[seat] = 0, None
