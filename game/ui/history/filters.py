"""The filters over the list of games, and the query that they add up to."""

import time
from dataclasses import replace
from functools import partial

from pygame import FRect

from game.language import mark, tr
from game.records.index import Mark, Order, Query
from game.rulebook.names import variant_name
from game.text import plain
from game.ui.kit.gui import Run
from game.ui.screens.dialogs import dropdown
from game.ui.shell import App

PERIODS = {
    mark("Any time"): 0,
    mark("Last 7 days"): 7,
    mark("Last 30 days"): 30,
    mark("Last 90 days"): 90,
    mark("Last year"): 365,
}
_KINDS = {
    mark("All games"): Query(),
    mark("Finished"): Query(marks=Mark.FINISHED),
    mark("Unfinished"): Query(marks=Mark.UNFINISHED),
    mark("Challenges"): Query(marks=Mark.CHALLENGE),
    mark("Imported"): Query(marks=Mark.IMPORTED),
    mark("Aided"): Query(marks=Mark.AIDED),
    mark("Unaided"): Query(without=Mark.AIDED | Mark.DAMAGED),
    mark("Damaged"): Query(marks=Mark.DAMAGED),
    mark("Deleted"): Query(binned=True),
}
_PLACES = (mark("Any place"), mark("1st"), mark("2nd"), mark("3rd"), mark("4th"))
_GAP = 8


def since(period: int) -> float:
    """The start of the period at this place in `PERIODS`."""
    days = list(PERIODS.values())[period]
    return time.time() - days * 86_400 if days else 0


def variant_labels(variants: dict[str, str]) -> list[str]:
    """Two rule files may have the same title."""
    variants = {name: variant_name(title) for name, title in variants.items()}
    titles = list(variants.values())
    return [plain(title if titles.count(title) == 1 else f"{title} ({name})", 80) for name, title in variants.items()]


class Filters:
    """`changed` is called when the player alters `query`. `variants` are the titles on offer, by id."""

    def __init__(self, app: App, changed: Run) -> None:
        self.app, self._changed = app, changed
        self.variants: dict[str, str] = {}
        self.query = Query()
        self._picked = {"Show": 0, "Place": 0, "Period": 0}

    @property
    def narrowed(self) -> bool:
        """Whether anything but the choice of deleted games leaves some out."""
        return self.query != Query(binned=self.query.binned, order=self.query.order, descending=self.query.descending)

    def clear(self) -> None:
        self._picked, self.query = dict.fromkeys(self._picked, 0), Query()
        self._changed()

    def sort(self, order: Order) -> None:
        """The best or the newest comes first, and last when asked again."""
        descending = not self.query.descending if order == self.query.order else order in ("played", "score")
        self.query = replace(self.query, order=order, descending=descending)
        self._changed()

    def draw(self, row: FRect) -> None:
        names = [None, *self.variants]
        width = (row.width - 3 * _GAP) * 0.22
        rect = row.move_to(width=row.width - 3 * (width + _GAP))
        chosen = names.index(self.query.variant) if self.query.variant in names else 0
        labels = [tr("All variants"), *variant_labels(self.variants)]
        dropdown(self.app, "Variant", rect, labels, chosen, lambda place: self._pick_variant(names[place]))
        for name, choices in (("Show", _KINDS), ("Place", _PLACES), ("Period", PERIODS)):
            rect = FRect(rect.right + _GAP, row.y, width, row.height)
            dropdown(self.app, name, rect, list(map(tr, choices)), self._picked[name], partial(self._pick, name))

    def _pick_variant(self, variant: str | None) -> None:
        self.query = replace(self.query, variant=variant)
        self._changed()

    def _pick(self, name: str, place: int) -> None:
        self._picked[name] = place
        kind = list(_KINDS.values())[self._picked["Show"]]
        self.query = replace(
            self.query,
            marks=kind.marks,
            without=kind.without,
            binned=kind.binned,
            place=self._picked["Place"] or None,
            since=since(self._picked["Period"]),
        )
        self._changed()
