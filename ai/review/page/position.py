"""The table as one seat saw it at a decision."""

from html import escape

from ai.review.page.tiles import group, tile
from ai.review.report import Report
from game.engine.actions import Action, Call, Discard
from game.engine.review import Judged
from game.engine.view import View
from game.tiles import WIND_NAMES, Meld, Tile, dora_of
from game.words.table import number


class Position:
    def __init__(self, report: Report, view: View, judged: Judged) -> None:
        self._report, self._view, self._judged = report, view, judged
        self._dora = dora_of(view.indicators)

    def markup(self) -> str:
        view, players = self._view, self._view.rules.players
        facts = [f"{WIND_NAMES[view.round_wind]} round", f"Tiles left: {view.left}"]
        facts += [f"Dora {group(self._dora)}"] if self._dora else []
        seats = "".join(self._seat((view.seat + step) % players) for step in range(1, players + 1))
        return f'<div class="felt"><p class="facts">{_spans(facts)}</p>{seats}{self._hand()}</div>'

    def _tile(self, each: Tile, *classes: str) -> str:
        return tile(each, "dora" * (each.kind in self._dora), *classes)

    def _seat(self, seat: int) -> str:
        view = self._view
        ready = f'<em class="chip">{escape(view.rules.words.ready)}</em>' if view.ready[seat] else ""
        plate = (
            f'<b title="{WIND_NAMES[view.wind(seat)]}">{WIND_NAMES[view.wind(seat)][0]}</b>'
            f"<bdi>{escape(self._report.cast.names[seat])}</bdi><small>{number(view.scores[seat])}</small>{ready}"
        )
        sets = "".join(map(self._meld, view.melds[seat])) + group(view.bonus[seat])
        return (
            f'<div class="seat{" own" * (seat == view.seat)}"><div class="plate">{plate}</div>'
            f'<div class="river">{self._river(seat)}</div><div class="sets">{sets}</div></div>'
        )

    def _river(self, seat: int) -> str:
        river, offer = self._view.rivers[seat], self._view.offer
        on_offer = river[-1] if offer and (offer.seat, offer.kind) == (seat, "discard") else None
        tiles = (
            self._tile(each.tile, "side" * each.ready, "gone" * each.claimed, "offer" * (each is on_offer))
            for each in river
        )
        return group((each.tile for each in river), "".join(tiles))

    def _meld(self, meld: Meld) -> str:
        called = meld.tiles.index(meld.called) if meld.called is not None and meld.called in meld.tiles else -1
        return group(meld.tiles, "".join(self._tile(t, "side" * (at == called)) for at, t in enumerate(meld.tiles)))

    def _hand(self) -> str:
        view, judged = self._view, self._judged
        tiles = list(view.hand)
        if view.drawn in tiles:
            tiles.append(tiles.pop(tiles.index(view.drawn)))
        played, best, worths = _places(tiles, judged.played), _places(tiles, judged.best), self._worths()
        slots = []
        for at, each in enumerate(tiles):
            marks = ["best"] * (at in best) + [judged.grade or "fine", "played"] * (at in played and at not in best)
            word = "Best" if at in best[:1] else "Played" if at in played[:1] and at not in best else ""
            apart = ["apart"] * (at == len(tiles) - 1 and each == view.drawn)
            slots.append(self._slot(each, [*marks, *apart], word, worths.get(each)))
        if view.offer:
            slots.append(self._slot(view.offer.tile, ["apart", "offered"], "On offer", None))
        names = ", ".join(each.name for each in tiles)
        return f'<div class="hand" role="img" aria-label="{names}">{"".join(slots)}</div>'

    def _slot(self, each: Tile, classes: list[str], word: str, worth: float | None) -> str:
        bar = "" if worth is None else f'<u style="height:{2 + 22 * worth:.0f}px"></u>'
        return (
            f'<span class="{" ".join(classes)}" title="{each.name}">{bar}{self._tile(each)}<small>{word}</small></span>'
        )

    def _worths(self) -> dict[Tile, float]:
        """Of each discard, from 0 for the worst to 1 for the best."""
        values: dict[Tile, float] = {}
        for option in self._judged.advice.options:
            if isinstance(option.action, Discard):
                values.setdefault(option.action.tile, option.value)
        low, high = min(values.values(), default=0), max(values.values(), default=0)
        return {each: (value - low) / (high - low) if high > low else 1.0 for each, value in values.items()}


def _places(tiles: list[Tile], action: Action) -> list[int]:
    """Where in the hand the tiles of `action` are. Of equal tiles, the last are taken."""
    wanted = action.tiles if isinstance(action, Call) else (action.tile,) if isinstance(action, Discard) else ()
    places: list[int] = []
    for each in wanted:
        places += [at for at, held in enumerate(tiles) if held == each and at not in places][-1:]
    return places


def _spans(parts: list[str]) -> str:
    return "".join(f"<span>{part}</span>" for part in parts)
