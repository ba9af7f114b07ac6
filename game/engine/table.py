"""The state that events add up to. It judges nothing, so an old save opens the same under any later scorer."""

from bisect import insort
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any, Literal

from msgspec.structs import replace

from game.engine import events as e
from game.engine.actions import Action
from game.engine.match import first_standing
from game.engine.view import FACE_DOWN, Offer, Readiness, RiverTile, View, as_others_see
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, KINDS, Meld, Tile, count_kinds, in_order

Phase = Literal["turn", "claims", "flowers", "over", "stalled"]

_ORDER = attrgetter("order")


class Table:
    """Everything on the table, hidden or not. Lists are by seat. It can also follow the events that one seat saw."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules

        self._clear(e.HandStarted(first_standing(rules), 0, 0))
        self.phase: Phase = "over"
        self.next_standing: e.Standing | None = self.standing

    def _clear(self, start: e.HandStarted) -> None:
        self.standing = start.standing
        self.next_standing = None
        self.match_end: e.MatchEnded | None = None
        self.east = start.east
        self.left = start.left
        self.scores = start.standing.scores
        self.sticks = start.standing.sticks
        self.phase = "turn"
        self.turn = start.standing.dealer
        self.hands: list[list[Tile]] = [[], [], [], []]
        """Concealed tiles in order, `drawn` among them."""
        self.counts = [bytearray(KINDS) for _ in range(4)]
        """The same by kind."""
        self.drawn: Tile | None = None
        """The tile that the seat on turn has just drawn; `None` after a chow or a pung."""
        self.replacements: tuple[e.Source, ...] = ()
        self.melds: list[tuple[Meld, ...]] = [(), (), (), ()]
        self.rivers: list[tuple[RiverTile, ...]] = [(), (), (), ()]
        self.bonus: list[tuple[Tile, ...]] = [(), (), (), ()]
        self.ready: list[Readiness] = ["", "", "", ""]
        self.ippatsu: tuple[bool, ...] = (False,) * 4
        self.indicators: tuple[Tile, ...] = ()
        self.discards = 0
        self.kongs = 0
        self.offer: Offer | None = None
        self.answers: dict[int, Action] = {}
        self.flower_offer: e.FlowerWinOffered | None = None
        self.owed = [0, 0, 0, 0]
        """Replacements still to be drawn for bonus tiles."""
        self.passed_wins = [0, 0, 0, 0]
        self.passed_pungs = [0, 0, 0, 0]
        self.liabilities: list[e.BecameLiable] = []
        self.payments: list[e.Paid] = []
        self.wins: list[e.Won] = []
        self.no_winner: e.NoWinner | None = None
        self.events: list[e.Event] = []
        self._seen: list[list[e.Event]] = [[], [], [], []]

    def apply(self, event: e.Event) -> None:
        """Raises `ValueError` if the event moves a tile that is not there."""
        handler = _HANDLERS.get(type(event))
        if handler:
            handler(self, event)
        self.events.append(event)
        owner, masked = getattr(event, "seat", None), as_others_see(event, self.rules)
        for seat, seen in enumerate(self._seen):
            if seat == owner:
                seen.append(event)
            elif masked:
                seen.append(masked)

    def wind(self, seat: int) -> int:
        return (seat - self.east) % 4

    def view(self, seat: int) -> View:
        melds, offer = tuple(self.melds), self.offer
        if self.kongs and self.rules.claims.face_down_kongs:
            melds = tuple(own if other == seat else _face_down(own) for other, own in enumerate(melds))
            if offer and offer.kind == "concealed-kong" and offer.seat != seat:
                offer = replace(offer, tile=HIDDEN)
        on_turn = seat == self.turn
        return View(
            rules=self.rules,
            seat=seat,
            hand=tuple(self.hands[seat]),
            drawn=self.drawn if on_turn else None,
            replacements=self.replacements if on_turn else (),
            offer=offer,
            turn=self.turn,
            left=self.left,
            standing=self.standing,
            east=self.east,
            scores=self.scores,
            sticks=self.sticks,
            melds=melds,
            rivers=tuple(self.rivers),
            bonus=tuple(self.bonus),
            ready=tuple(self.ready),
            ippatsu=self.ippatsu,
            indicators=self.indicators,
            passed_wins=self.passed_wins[seat],
            passed_pungs=self.passed_pungs[seat],
            events=tuple(self._seen[seat]),
        )

    def _take(self, seat: int, tile: Tile) -> None:
        try:
            self.hands[seat].remove(tile)
        except ValueError:
            self.hands[seat].remove(HIDDEN)
        else:
            if tile.kind < KINDS:
                self.counts[seat][tile.kind] -= 1

    def _set_hand(self, seat: int, tiles: Iterable[Tile]) -> None:
        self.hands[seat] = list(in_order(tiles))
        self.counts[seat] = count_kinds(self.hands[seat])

    def _pay(self, changes: Iterable[int]) -> None:
        self.scores = tuple(score + change for score, change in zip(self.scores, changes, strict=True))

    def _put_on_offer(self, offer: Offer) -> None:
        self.phase, self.offer, self.answers, self.drawn = "claims", offer, {}, None

    def _dealt(self, event: e.Dealt) -> None:
        self._set_hand(event.seat, event.tiles)

    def _drew(self, event: e.Drew) -> None:
        seat = event.seat
        insort(self.hands[seat], event.tile, key=_ORDER)
        if event.tile.kind < KINDS:
            self.counts[seat][event.tile.kind] += 1
        self.left, self.phase, self.offer = event.left, "turn", None
        if event.source == "wall":
            self.turn, self.drawn, self.replacements = seat, event.tile, ()
            return
        if event.source == "bonus":
            self.owed[seat] -= 1
        else:
            self.ippatsu = (False,) * 4  # only now is the kong safe from robbing
        if seat == self.turn:
            self.drawn = event.tile
            self.replacements += (event.source,)

    def _set_aside(self, event: e.SetAside) -> None:
        self._take(event.seat, event.tile)
        self.bonus[event.seat] += (event.tile,)
        self.owed[event.seat] += 1
        if self.drawn == event.tile:
            self.drawn = None

    def _discarded(self, event: e.Discarded) -> None:
        seat, bars = event.seat, self.rules.bars
        self._take(seat, event.tile)
        self.passed_pungs[seat] = 0
        if not (bars.furiten and self.ready[seat]) and bars.passed_win != "until-safe-discard":
            self.passed_wins[seat] = 0
        if event.ready:
            self.ready[seat] = "riichi" if self.rivers[seat] or any(self.melds) else "double-riichi"
        elif self.ippatsu[seat]:
            self._set_ippatsu(seat, False)
        self.rivers[seat] += (RiverTile(event.tile, self.discards, event.just_drawn, event.ready),)
        self.discards += 1
        self._put_on_offer(Offer(seat, event.tile))

    def _set_ippatsu(self, seat: int, value: bool) -> None:
        self.ippatsu = (*self.ippatsu[:seat], value, *self.ippatsu[seat + 1 :])

    def _ready_accepted(self, event: e.ReadyAccepted) -> None:
        self._pay(-event.stake * (seat == event.seat) for seat in range(4))
        self.sticks += event.stake > 0
        self._set_ippatsu(event.seat, True)

    def _melded(self, event: e.Melded) -> None:
        seat, meld = event.seat, event.meld
        self.left = event.left
        self.kongs += meld.is_kong
        if meld.kind == "added-kong":
            self._take(seat, meld.tiles[-1])
            self._swap_meld(seat, meld)
            self._put_on_offer(Offer(seat, meld.tiles[-1], "added-kong"))
            return
        self.melds[seat] += (meld,)
        own = list(meld.tiles)
        if meld.called is None or meld.source is None:
            self._put_on_offer(Offer(seat, meld.tiles[0], "concealed-kong"))
        else:
            own.remove(meld.called)
            *earlier, latest = self.rivers[meld.source]
            self.rivers[meld.source] = (*earlier, replace(latest, claimed=True))
            self.phase, self.offer, self.turn, self.drawn, self.replacements = "turn", None, seat, None, ()
            self.ippatsu = (False,) * 4
        for tile in own:
            self._take(seat, tile)

    def _swap_meld(self, seat: int, new: Meld) -> None:
        self.melds[seat] = tuple(
            new if old.kind != "chow" and old.lowest == new.lowest else old for old in self.melds[seat]
        )

    def _indicator_shown(self, event: e.IndicatorShown) -> None:
        self.indicators += (event.tile,)

    def _paid(self, event: e.Paid) -> None:
        self._pay(event.changes)
        self.payments.append(event)

    def _became_liable(self, event: e.BecameLiable) -> None:
        self.liabilities.append(event)

    def _answered(self, event: e.Answered) -> None:
        if self.phase == "flowers":
            self.phase, self.flower_offer = "turn", None
        else:
            self.answers[event.seat] = event.action

    def _declined(self, event: e.Declined) -> None:
        self.passed_wins[event.seat] |= event.win << event.tile.kind
        self.passed_pungs[event.seat] |= event.pung << event.tile.kind

    def _bar_lifted(self, event: e.BarLifted) -> None:
        self.passed_wins[event.seat] = 0

    def _flower_win_offered(self, event: e.FlowerWinOffered) -> None:
        self.phase, self.flower_offer = "flowers", event

    def _stalled(self, _event: e.Stalled) -> None:
        self.phase = "stalled"

    def _won(self, event: e.Won) -> None:
        if self.offer and self.offer.kind != "discard":
            self._undo_kong(self.offer)
        self._pay(event.changes)
        if event.stakes:
            self.sticks = 0
        self.wins.append(event)
        self.phase, self.offer, self.flower_offer = "over", None, None

    def _undo_kong(self, robbed: Offer) -> None:
        seat = robbed.seat
        self.kongs -= 1
        if robbed.kind == "added-kong":
            kong = next(meld for meld in self.melds[seat] if meld.is_kong and meld.lowest == robbed.tile.kind)
            self._swap_meld(seat, replace(kong, kind="pung", tiles=kong.tiles[:3]))
        else:
            self._set_hand(seat, [*self.hands[seat], *self.melds[seat][-1].tiles[1:]])
            self.melds[seat] = self.melds[seat][:-1]

    def _no_winner(self, event: e.NoWinner) -> None:
        self._pay(event.changes)
        self.phase, self.offer, self.no_winner = "over", None, event

    def _hand_ended(self, event: e.HandEnded) -> None:
        self.next_standing = event.standing

    def _match_ended(self, event: e.MatchEnded) -> None:
        self.match_end, self.scores, self.sticks = event, event.scores, 0


def _face_down(melds: tuple[Meld, ...]) -> tuple[Meld, ...]:
    return tuple(meld if meld.is_claimed else FACE_DOWN for meld in melds)


_HANDLERS: dict[type, Callable[[Table, Any], None]] = {
    e.HandStarted: Table._clear,
    e.Dealt: Table._dealt,
    e.Drew: Table._drew,
    e.SetAside: Table._set_aside,
    e.Discarded: Table._discarded,
    e.ReadyAccepted: Table._ready_accepted,
    e.Melded: Table._melded,
    e.IndicatorShown: Table._indicator_shown,
    e.Paid: Table._paid,
    e.BecameLiable: Table._became_liable,
    e.Answered: Table._answered,
    e.Declined: Table._declined,
    e.BarLifted: Table._bar_lifted,
    e.FlowerWinOffered: Table._flower_win_offered,
    e.Stalled: Table._stalled,
    e.Won: Table._won,
    e.NoWinner: Table._no_winner,
    e.HandEnded: Table._hand_ended,
    e.MatchEnded: Table._match_ended,
}
