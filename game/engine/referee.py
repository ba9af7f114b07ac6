"""The flow of one hand: whose decision it is, and what follows from each action."""

from collections.abc import Iterable

from msgspec.structs import replace

from game.engine import endings, flowers, instant, liability
from game.engine import events as e
from game.engine.actions import PASS, WIN, Abort, Action, Call, Decision, DeclareWin, Discard
from game.engine.claims import Claims
from game.engine.legal import meld_of, turn_decision
from game.engine.resting import RestingHands
from game.engine.table import Table
from game.engine.view import Offer, View
from game.engine.walls import Wall, wall_for
from game.engine.wins import flower_win, present_win, without
from game.scoring.scorer import Scorer
from game.tiles import HIDDEN, Meld, Tile, count_kinds


class Referee:
    """Runs a hand on `table`. All that it knows follows from the table and the wall, so it can take over mid-hand."""

    def __init__(self, table: Table, scorer: Scorer, wall: Wall) -> None:
        self.table = table
        self.rules = table.rules
        self.scorer = scorer
        self.wall = wall
        self.pending: list[Decision] = []
        """The decisions still open, in the order in which they are asked."""
        self._resting = RestingHands(table, scorer.shapes)
        self._claims = Claims(table, scorer, self._resting)
        self._has_bonus = self.rules.tiles.flowers or self.rules.tiles.animals
        self._emit = table.apply
        self._views: list[tuple[int, View | None]] = [(0, None)] * 4

    def deal(self, standing: e.Standing) -> tuple[e.Event, ...]:
        layout = self.wall.layout
        self._emit(e.HandStarted(standing, (standing.dealer + layout.opening) % 4, layout.left))
        for seat in self._seats_from(standing.dealer):
            self._emit(e.Dealt(seat, layout.hands[seat]))
        self._show_indicators(0)
        self._begin_turn(standing.dealer, "wall")
        return (e.WallBuilt(layout), *self.table.events)

    def take_over(self) -> None:
        """Find the open decisions of a hand whose events are already on the table."""
        table = self.table
        if table.phase == "turn":
            self.pending = [self._turn_decision()]
        elif table.phase == "claims":
            self._claims.open(self.view)
            self.pending = self._claims.unanswered()
        elif table.flower_offer:
            self.pending = [Decision(table.flower_offer.seat, "flowers", (WIN, PASS))]

    def act(self, action: Action) -> tuple[e.Event, ...]:
        """Carry out a legal answer to the first pending decision."""
        decision, before = self.pending.pop(0), len(self.table.events)
        if decision.kind == "turn":
            self._take_turn(decision, action)
        elif decision.kind == "claim":
            self._emit(e.Answered(decision.seat, action))
            if not self.pending:
                self._settle_claims()
        else:
            self._answer_flowers(decision.seat, action)
        return tuple(self.table.events[before:])

    def view(self, seat: int) -> View:
        events, view = self._views[seat]
        if view is None or events != len(self.table.events):
            view = self.table.view(seat)
            self._views[seat] = (len(self.table.events), view)
        return view

    def _emit_all(self, events: Iterable[e.Event]) -> None:
        for event in events:
            self._emit(event)

    def _seats_from(self, first: int) -> list[int]:
        return [(first + step) % self.rules.players for step in range(self.rules.players)]

    # Drawing

    def _begin_turn(self, seat: int, source: e.Source) -> None:
        if self._draw(seat, source):
            self._open_turn()

    def _draw(self, seat: int, source: e.Source) -> bool:
        """False if play cannot go on."""
        if layout := self.wall.reshuffled(seat, source):
            self._emit(e.WallBuilt(layout))
            self.wall = wall_for(self.rules, layout)
        tile = self.wall.draw(seat, source)
        if tile is HIDDEN:
            self._emit(e.Stalled(seat))
            return False
        self._emit(e.Drew(seat, tile, self.wall.left(seat if source == "wall" else self.table.turn), source))
        return True

    def _open_turn(self) -> None:
        if self._has_bonus and not self._replace_bonus_tiles():
            return
        decision = self._turn_decision()
        if decision.legal == (PASS,):
            self._run_out()
        else:
            self.pending = [decision]

    def _turn_decision(self) -> Decision:
        seat = self.table.turn
        return turn_decision(
            self.view(seat),
            self.scorer,
            can_replace=self.wall.can_replace(seat),
            counts=self.table.counts[seat],
            is_far=self._resting.is_far(seat),
        )

    def _replace_bonus_tiles(self) -> bool:
        """False if that ends the hand, or calls for a decision."""
        table = self.table
        for seat in [table.turn] if table.discards else self._seats_from(table.turn):
            hand = table.hands[seat]
            while table.owed[seat] or hand[-1].is_bonus:
                if not table.owed[seat]:
                    goes_on = self._set_aside(seat, next(tile for tile in hand if tile.is_bonus))
                elif goes_on := table.left > 0 and self.wall.can_replace(seat):
                    goes_on = self._draw(seat, "bonus")
                else:
                    self._run_out()
                if not goes_on:
                    return False
        return True

    def _set_aside(self, seat: int, tile: Tile) -> bool:
        self._emit(e.SetAside(seat, tile))
        self._emit_all(instant.for_bonus_tile(self.table, seat, tile))
        found = flowers.flower_win_after(self.table, seat, tile)
        if found is None:
            return True
        offer, optional = found
        if not self.scorer.can_win(flower_win(self.view(offer.seat), offer.tile, offer.payer)):
            return True
        if optional:
            self._emit(offer)
            self.take_over()
        else:
            self._win_by_flowers(offer)
        return False

    def _answer_flowers(self, seat: int, action: Action) -> None:
        offer = self.table.flower_offer
        assert offer
        if isinstance(action, DeclareWin):
            self._win_by_flowers(offer)
        else:
            self._emit(e.Answered(seat, action))
            self._open_turn()

    def _show_indicators(self, kongs: int) -> None:
        """Turn up the first indicator, and one for each of `kongs`."""
        rule = self.rules.indicators
        if rule and len(self.table.indicators) <= kongs:
            due = self.wall.layout.indicators[len(self.table.indicators) : 1 + kongs * rule.kongs]
            self._emit_all(e.IndicatorShown(tile) for tile in due)

    # A seat's own turn

    def _take_turn(self, decision: Decision, action: Action) -> None:
        seat = decision.seat
        if isinstance(action, (Discard, Call)):
            view = self.view(seat)
            lifts_bar = self._pass_own_win(view, decision, action)
            if isinstance(action, Discard):
                self._discard(view, action)
            else:
                self._meld(seat, meld_of(view, action))
            if lifts_bar:
                self._emit(e.BarLifted(seat))
            self._open_claims()
        elif isinstance(action, DeclareWin):
            self._win([seat], None)
        elif isinstance(action, Abort):
            self._end([e.NoWinner("nine-terminals", seats=(seat,))])
        else:
            self._run_out()

    def _discard(self, view: View, action: Discard) -> None:
        tile = action.tile
        from_hand = action.from_hand and view.hand.count(tile) > 1 and not view.ready[view.seat]
        if self.table.kongs:
            self._show_indicators(self.table.kongs)
        self._emit(e.Discarded(view.seat, tile, tile == view.drawn and not from_hand, action.ready))
        self._resting.discarded(view.seat)

    def _meld(self, seat: int, meld: Meld) -> None:
        self._emit(e.Melded(seat, meld, self.wall.left(seat)))
        self._resting.forget(seat)

    def _pass_own_win(self, view: View, decision: Decision, action: Discard | Call) -> bool:
        """Where a passed win lasts until a safe discard: note a self-draw let go, and say if `action` is safe."""
        if self.rules.bars.passed_win != "until-safe-discard":
            return False
        if view.drawn and WIN in decision.legal:
            self._emit(e.Declined(view.seat, view.drawn, win=True))
        if not self.table.passed_wins[view.seat]:
            return False
        if view.drawn:
            before, melds = without(view.hand, view.drawn), view.own_melds
        else:
            claimed, melds = view.own_melds[-1], view.own_melds[:-1]
            assert claimed.called
            before = without(view.hand + claimed.tiles, claimed.called)
        given = action.tile if isinstance(action, Discard) else action.tiles[0]
        return not self.scorer.shapes.waits(count_kinds(before), melds) >> given.kind & 1

    # A tile on offer

    def _open_claims(self) -> None:
        self._claims.open(self.view)
        if self._claims.decisions:
            self._emit_all(self._claims.refused())
            self.pending = self._claims.unanswered()
        if not self.pending:
            self._settle_claims()

    def _settle_claims(self) -> None:
        table, offer = self.table, self.table.offer
        assert offer
        if table.answers and (winners := self._claims.winners()):
            if len(winners) == 3 and "three-winners" in self.rules.draws.aborts:
                self._end([e.NoWinner("three-winners", seats=tuple(winners))])
            else:
                self._win(winners, offer.seat)
            return
        if self._claims.decisions:
            self._emit_all(self._claims.declined())
        if offer.kind == "discard":
            self._after_discard(offer)
        else:
            self._after_kong(offer.seat, next(m for m in table.melds[offer.seat] if _is_kong_of(m, offer.tile)))

    def _after_discard(self, offer: Offer) -> None:
        table = self.table
        if table.rivers[offer.seat][-1].ready and self.rules.ready:
            self._emit(e.ReadyAccepted(offer.seat, self.rules.ready.stake))
        if reason := endings.abort_after_discard(table):
            self._end([e.NoWinner(reason)])
        elif table.answers and (claim := self._claims.best_call()):
            self._claim(*claim)
        elif table.left == 0:
            self._run_out()
        else:
            self._begin_turn((offer.seat + 1) % self.rules.players, "wall")

    def _claim(self, seat: int, call: Call) -> None:
        view = self.view(seat)
        meld = meld_of(view, call)
        self.wall.claimed(seat)
        self._meld(seat, meld)
        self._emit_all(liability.incurred(view, self.scorer, "set"))
        if meld.is_kong:
            self._after_kong(seat, meld)
        else:
            self._open_turn()

    def _after_kong(self, seat: int, kong: Meld) -> None:
        """A concealed kong shows its indicator at once; any other kong's waits for the discard or the next kong."""
        self._emit_all(instant.for_kong(self.table, seat, kong))
        self._show_indicators(self.table.kongs - kong.is_claimed)
        if self.wall.can_replace(seat):
            self._begin_turn(seat, "kong")
        else:
            self._run_out()

    # The end of the hand

    def _win(self, winners: list[int], discarder: int | None) -> None:
        table, rule = self.table, self.rules.indicators
        hidden = self.wall.layout.hidden_indicators[: len(table.indicators)] if rule and rule.hidden else ()
        views = [replace(self.view(seat), offer=table.offer) for seat in winners]  # before a robbed kong is undone
        for view in views:
            win = replace(present_win(view), hidden_indicators=hidden if view.ready[view.seat] else ())
            self._emit(endings.won(table, self.scorer, view, win, discarder))
        self._end([])

    def _win_by_flowers(self, offer: e.FlowerWinOffered) -> None:
        view = self.view(offer.seat)
        self._end([endings.won(self.table, self.scorer, view, flower_win(view, offer.tile, offer.payer), offer.payer)])

    def _run_out(self) -> None:
        self._end([endings.exhausted(self.table, self.scorer)])

    def _end(self, events: Iterable[e.Event]) -> None:
        self._emit_all(events)
        self._emit_all(endings.closing_events(self.table))


def _is_kong_of(meld: Meld, tile: Tile) -> bool:
    return meld.is_kong and meld.lowest == tile.kind
