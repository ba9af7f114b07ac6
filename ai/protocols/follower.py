"""One seat's knowledge of a hand that another referee runs. It keeps a `Table`, and knows the legal actions."""

from collections.abc import Sequence

from game.engine import events as e
from game.engine.actions import WIN, Action, Call
from game.engine.legal import claim_decision, meld_of, turn_decision
from game.engine.table import Table
from game.engine.view import View
from game.engine.walls import shuffled_layout, wall_for
from game.errors import SparrowError
from game.rulebook.schema import Rules
from game.scoring.scorer import scorer_for
from game.tiles import CHOW_STARTS, HIDDEN, KINDS, MAX_INDICATORS, Meld, Tile, count_kinds, format_tiles


class Follower:
    """Its methods raise `SparrowError` for what cannot have happened."""

    def __init__(self, rules: Rules, seat: int, standing: e.Standing, hand: Sequence[Tile]) -> None:
        if len(hand) != rules.tiles.hand or HIDDEN in hand:
            raise SparrowError(f"seat {seat} must be dealt {rules.tiles.hand} tiles, not '{format_tiles(hand)}'")
        self.rules = rules
        self.seat = seat
        self.table = Table(rules)
        self._scorer = scorer_for(rules)
        # Only the sizes of this wall's piles matter.
        layout = shuffled_layout(rules, "duplicate" if rules.wall.kind == "duplicate" else "plain", "", standing.dealer)
        self._wall = wall_for(rules, layout)
        self.apply(e.HandStarted(standing, standing.dealer, layout.left))
        for each in range(4):
            self.apply(e.Dealt(each, tuple(hand) if each == seat else (HIDDEN,) * len(hand)))

    @property
    def view(self) -> View:
        return self.table.view(self.seat)

    def apply(self, event: e.Event) -> None:
        try:
            self.table.apply(event)
        except ValueError:
            raise SparrowError("it moves a tile that is not there") from None
        if max(count_kinds(self.table.hands[self.seat])) > 4:
            raise SparrowError("it gives this seat a fifth copy of a tile")

    def draw(self, seat: int, tile: Tile) -> None:
        table = self.table
        if self._spare(seat) != 0:
            raise SparrowError(f"seat {seat} is not due to draw")
        if seat == self.seat and tile is HIDDEN:
            raise SparrowError(f"seat {seat} is ours, so its draw cannot be hidden")
        if not self._wall.can_replace(seat):
            raise SparrowError(f"the wall has no tile left for seat {seat}")
        source: e.Source = "bonus" if table.owed[seat] else "kong" if self._made_kong(seat) else "wall"
        self._let_offer_pass()
        self._wall.draw(seat, source)
        self.apply(e.Drew(seat, tile if seat == self.seat else HIDDEN, self._wall.left(seat), source))

    def show_dealt_flower(self, seat: int, flower: Tile) -> None:
        """A flower that was replaced before the deal was told."""
        self._wall.draw(seat, "bonus")
        self.apply(e.Drew(seat, flower, self._wall.left(3), "bonus"))
        self.apply(e.SetAside(seat, flower))

    def show_indicator(self, tile: Tile) -> None:
        if tile is HIDDEN or len(self.table.indicators) == MAX_INDICATORS:
            raise SparrowError(f"'{tile}' cannot be turned up as an indicator")
        self.apply(e.IndicatorShown(tile))

    def discard(self, seat: int, tile: Tile, *, just_drawn: bool = False, ready: bool = False) -> None:
        if self._spare(seat) != 1 or tile is HIDDEN:
            raise SparrowError(f"seat {seat} is not due to discard" if tile is not HIDDEN else "a discard is hidden")
        self.apply(e.Discarded(seat, tile, just_drawn, ready))

    def call(self, seat: int, call: Call) -> None:
        """`seat` declares a set, with the tile on offer unless it is a kong of its own."""
        offer, own_turn = self.table.offer, call.kind in ("added-kong", "concealed-kong")
        in_turn = self._spare(seat) == 1 if own_turn else offer and offer.kind == "discard" and offer.seat != seat
        try:
            meld = meld_of(self.table.view(seat), call) if in_turn else None
        except StopIteration:
            meld = None
        if meld is None or not _is_a_set(meld):
            raise SparrowError(f"seat {seat} cannot {call} here")
        self._let_offer_pass()
        self.apply(e.Melded(seat, meld, self._wall.left(seat)))

    def legal(self) -> tuple[Action, ...]:
        """What this seat may do now; nothing, if it has no decision to make."""
        table = self.table
        if table.phase == "turn" and table.turn == self.seat and self._spare(self.seat) == 1:
            return turn_decision(self.view, self._scorer, can_replace=self._wall.can_replace(self.seat)).legal
        legal = claim_decision(self.view, self._scorer).legal if self._is_offered() else ()
        return legal if len(legal) > 1 else ()

    def supposing(self, call: Call) -> tuple[View, tuple[Action, ...]]:
        """The view and the discards that would follow if this seat's chow or pung were granted."""
        table = Table(self.rules)
        for event in (*self.table.events, e.Melded(self.seat, meld_of(self.view, call), self._wall.left(self.seat))):
            table.apply(event)
        view = table.view(self.seat)
        return view, turn_decision(view, self._scorer).legal

    def _spare(self, seat: int) -> int:
        """How many tiles `seat` holds beyond a waiting hand."""
        return len(self.table.hands[seat]) + 3 * len(self.table.melds[seat]) - self.rules.tiles.hand

    def _made_kong(self, seat: int) -> bool:
        moves = (event for event in reversed(self.table.events) if isinstance(event, e.Melded | e.Discarded))
        latest = next(moves, None)
        return isinstance(latest, e.Melded) and latest.seat == seat

    def _is_offered(self) -> bool:
        offer = self.table.offer
        if offer is None or offer.seat == self.seat or self._spare(self.seat) != 0:
            return False
        return offer.kind != "concealed-kong" or self.rules.claims.rob_concealed_kong

    def _let_offer_pass(self) -> None:
        """Play has gone on, so a winning tile on offer now counts against this seat."""
        if self.rules.bars.furiten and self.table.offer and self._is_offered():
            decision = claim_decision(self.view, self._scorer)
            if decision.refusal or WIN in decision.legal:
                self.apply(e.Declined(self.seat, self.table.offer.tile, win=True))


def _is_a_set(meld: Meld) -> bool:
    steps = sorted(tile.kind - meld.lowest for tile in meld.tiles)
    if meld.kind == "chow":
        return steps == [0, 1, 2] and bool(CHOW_STARTS >> meld.lowest & 1)
    return steps == [0] * (3 if meld.kind == "pung" else 4) and (meld.lowest < KINDS or not meld.is_claimed)
