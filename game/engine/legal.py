"""The legal actions in a position. They follow from the seat's own view, so they can give nothing away."""

from itertools import combinations

from game.engine import bars
from game.engine.actions import ABORT, PASS, WIN, Action, Call, Decision, Discard
from game.engine.events import Melded
from game.engine.view import View
from game.engine.wins import present_win, without
from game.language import stored
from game.scoring.scorer import Scorer
from game.tiles import CHOW_STARTS, KINDS, ORPHANS, TILES, Meld, Tile, count_kinds, in_order, mask_of

_DISCARDS = [Discard(tile) for tile in TILES]

CHOW_PARTS: list[tuple[tuple[int, ...], ...]] = [
    tuple(
        tuple(other for other in range(low, low + 3) if other != kind)
        for low in range(max(0, kind - 2), kind + 1)
        if CHOW_STARTS >> low & 1
    )
    for kind in range(KINDS)
]
"""For each kind, the two other kinds of each chow that holds it."""


def turn_decision(
    view: View, scorer: Scorer, *, can_replace: bool = True, counts: bytearray | None = None, is_far: bool = False
) -> Decision:
    """The choices of the seat on turn. `can_replace` is whether the wall has a tile for its kong.

    To save work, a caller may give the hand's `counts`, and say that it `is_far` from ready.
    """
    rules, drawn, melds = view.rules, view.drawn, view.own_melds
    if drawn is None:
        barred = bars.swap_barred(melds[-1]) if melds and not rules.claims.swap_calling else 0
        allowed = [_DISCARDS[tile] for tile in dict.fromkeys(view.hand) if not barred >> tile.kind & 1]
        return Decision(view.seat, "turn", tuple(allowed))
    counts = counts or view.counts()
    waits = 0 if is_far else scorer.shapes.waits(_less(counts, drawn), melds)
    legal: list[Action] = []
    refusal = ""
    if waits >> drawn.kind & 1 and not (refusal := _self_draw_refusal(view, scorer, waits, drawn)):
        legal.append(WIN)
    if view.left == 0 and not rules.wall.last_discard:
        return Decision(view.seat, "turn", (*legal, PASS), refusal)
    if view.ready[view.seat]:
        legal.append(_DISCARDS[drawn])
    else:
        legal += [_DISCARDS[tile] for tile in dict.fromkeys(view.hand)]
        if not is_far and _may_declare_ready(view):
            legal += _ready_discards(view, scorer, counts)
    if (melds or 4 in counts) and can_replace and view.left:
        legal += _own_kongs(view, scorer, counts, waits)
    if not view.rivers[view.seat] and _may_abort(view):
        legal.append(ABORT)
    return Decision(view.seat, "turn", tuple(legal), refusal)


def claim_decision(view: View, scorer: Scorer, waits: int | None = None) -> Decision:
    """The choices of a seat while another's tile is on offer. Passing is always among them, and comes last."""
    offer = view.offer
    assert offer
    if waits is None:
        waits = scorer.shapes.waits(view.counts(), view.own_melds)
    legal: list[Action] = []
    refusal = ""
    if waits >> offer.tile.kind & 1 and (offer.kind != "concealed-kong" or _robs_concealed_kong(view, scorer)):
        refusal = bars.win_bar(view, waits, offer.tile.kind, self_draw=False) or _score_refusal(view, scorer)
        if not refusal:
            legal.append(WIN)
    if offer.kind == "discard" and view.left and not view.ready[view.seat] and not kongs_abort(view):
        legal += _claimed_sets(view, offer.tile, offer.seat)
    return Decision(view.seat, "claim", (*legal, PASS), refusal)


def meld_of(view: View, call: Call) -> Meld:
    """The set that `call` makes."""
    if call.kind == "concealed-kong":
        return Meld(call.kind, call.tiles)
    if call.kind == "added-kong":
        pung = next(meld for meld in view.own_melds if meld.kind == "pung" and meld.lowest == call.tiles[0].kind)
        return Meld(call.kind, pung.tiles + call.tiles, pung.called, pung.source)
    assert view.offer
    return Meld(call.kind, in_order((*call.tiles, view.offer.tile)), view.offer.tile, view.offer.seat)


def kongs_abort(view: View) -> bool:
    """Whether the hand is called off once this discard passes: four kongs, not all of one seat."""
    if "four-kongs" not in view.rules.draws.aborts:
        return False
    owners = [seat for seat, melds in enumerate(view.melds) for meld in melds if meld.is_kong]
    return len(owners) >= 4 and len(set(owners)) > 1


def _less(counts: bytearray, tile: Tile) -> bytearray:
    rest = counts.copy()
    rest[tile.kind] -= 1
    return rest


def _self_draw_refusal(view: View, scorer: Scorer, waits: int, drawn: Tile) -> str:
    if not view.rules.claims.win_after_claimed_kong and view.replacements == ("kong",) and _just_claimed_kong(view):
        return stored("The replacement for a kong claimed from a discard cannot win")
    return bars.win_bar(view, waits, drawn.kind, self_draw=True) or _score_refusal(view, scorer)


def _just_claimed_kong(view: View) -> bool:
    melds = [event.meld for event in view.events if isinstance(event, Melded)]
    return bool(melds) and melds[-1].kind == "kong"


def _score_refusal(view: View, scorer: Scorer) -> str:
    win = present_win(view)
    return "" if scorer.can_win(win) else scorer.score(win).reason


def _robs_concealed_kong(view: View, scorer: Scorer) -> bool:
    return view.rules.claims.rob_concealed_kong and scorer.score(present_win(view)).shape == "thirteen-orphans"


def _may_declare_ready(view: View) -> bool:
    ready = view.rules.ready
    if ready is None or view.left < ready.draws_left or any(meld.is_claimed for meld in view.own_melds):
        return False
    if ready.first_turn_only and (view.rivers[view.seat] or any(view.melds)):
        return False
    return view.scores[view.seat] >= ready.stake or not view.rules.match.bust


def _ready_discards(view: View, scorer: Scorer, counts: bytearray) -> list[Discard]:
    melds = view.own_melds
    if scorer.shapes.shanten(counts, len(melds)) > 0:
        return []
    after = scorer.shapes.after_each_discard(counts, len(melds))
    return [Discard(tile, ready=True) for tile in dict.fromkeys(view.hand) if after[tile.kind][0] == 0]


def _may_abort(view: View) -> bool:
    if "nine-terminals" not in view.rules.draws.aborts or any(view.melds):
        return False
    return (mask_of(view.hand) & ORPHANS).bit_count() >= 9


def _kong_is_left(view: View) -> bool:
    return sum(meld.is_kong for melds in view.melds for meld in melds) < view.rules.claims.kongs


def _own_kongs(view: View, scorer: Scorer, counts: bytearray, waits: int) -> list[Call]:
    calls = [
        Call("added-kong", _of_kind(view, meld.tiles[0].kind))
        for meld in view.own_melds
        if meld.kind == "pung" and counts[meld.tiles[0].kind]
    ]
    if 4 in counts:
        calls += [Call("concealed-kong", _of_kind(view, kind)) for kind in range(KINDS) if counts[kind] == 4]
    if view.ready[view.seat]:
        calls = [call for call in calls if _keeps_the_waits(view, scorer, call, waits)]
    return calls if calls and _kong_is_left(view) else []


def _keeps_the_waits(view: View, scorer: Scorer, call: Call, waits: int) -> bool:
    """A ready hand may make a kong only with the tile just drawn, and only if it waits on the same tiles."""
    if view.drawn is None or call.tiles[0].kind != view.drawn.kind:
        return False
    rest = count_kinds(without(view.hand, *call.tiles))
    return scorer.shapes.waits(rest, (*view.own_melds, meld_of(view, call))) == waits


def _of_kind(view: View, kind: int) -> tuple[Tile, ...]:
    return tuple([tile for tile in view.hand if tile.kind == kind])


def _claimed_sets(view: View, tile: Tile, discarder: int) -> list[Call]:
    claims, kind = view.rules.claims, tile.kind
    is_next = view.seat == (discarder + 1) % 4
    alike = _of_kind(view, kind)
    calls = []
    if len(alike) >= 2 and not bars.pung_is_barred(view, kind):
        calls += [Call("pung", pair) for pair in dict.fromkeys(combinations(alike, 2))]
    if is_next and claims.chows:
        near = [each for each in dict.fromkeys(view.hand) if -2 <= each.kind - kind <= 2]
        calls += [Call("chow", (a, b)) for a, b in combinations(near, 2) if (a.kind, b.kind) in CHOW_PARTS[kind]]
    if not claims.swap_calling and len(view.hand) <= 10:  # two kinds are barred at most, so more tiles leave one free
        calls = [call for call in calls if _leaves_a_discard(view, call)]
    if len(alike) == 3 and (claims.kong_by_next_player or not is_next) and _kong_is_left(view):
        calls.insert(0, Call("kong", alike))
    return calls


def _leaves_a_discard(view: View, call: Call) -> bool:
    return bool(mask_of(without(view.hand, *call.tiles)) & ~bars.swap_barred(meld_of(view, call)))
