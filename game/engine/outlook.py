"""Where a hand stands: how far from ready, and if ready, on what and for how much."""

from dataclasses import dataclass

from msgspec.structs import replace

from game.engine.actions import Discard
from game.engine.bars import win_bar
from game.engine.view import RiverTile, View
from game.engine.wins import future_win, without
from game.scoring.results import Score
from game.scoring.scorer import scorer_for
from game.tiles import Tile, count_kinds, tiles_in


@dataclass(frozen=True)
class Wait:
    """A tile that completes the hand. `barred` says why it cannot be claimed, apart from its score."""

    tile: Tile
    unseen: int
    claimed: Score
    self_drawn: Score
    barred: str


@dataclass(frozen=True)
class Outlook:
    shanten: int
    waits: tuple[Wait, ...] = ()


def outlook(view: View, discard: Discard | None = None) -> Outlook:
    """The hand as it is, or as `discard` would leave it. With a discard still to make, only `shanten` is given."""
    unseen = view.unseen()
    if discard:
        view = _after(view, discard)
    scorer, melds = scorer_for(view.rules), view.own_melds
    counts = count_kinds(view.hand)
    shanten = scorer.shapes.shanten(counts, len(melds))
    if sum(counts) + 3 * len(melds) != view.rules.tiles.hand:
        return Outlook(shanten)
    mask = scorer.shapes.waits(counts, melds)
    waits = tuple(
        Wait(
            tile,
            unseen[tile],
            scorer.score(future_win(view, view.hand, tile)),
            scorer.score(future_win(view, view.hand, tile, ["self-draw"])),
            win_bar(view, mask, tile.kind, self_draw=False),
        )
        for tile in tiles_in(mask)
    )
    return Outlook(0 if waits else shanten, waits)


def _after(view: View, discard: Discard) -> View:
    seat = view.seat
    rivers, ready = list(view.rivers), list(view.ready)
    if discard.ready:
        ready[seat] = "riichi" if rivers[seat] or any(view.melds) else "double-riichi"
    rivers[seat] += (RiverTile(discard.tile),)
    return replace(
        view,
        hand=without(view.hand, discard.tile),
        drawn=None,
        rivers=tuple(rivers),
        ready=tuple(ready),
        passed_wins=view.passed_wins if view.ready[seat] and view.rules.bars.furiten else 0,
        passed_pungs=0,
    )
