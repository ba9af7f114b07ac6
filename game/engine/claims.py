"""One round of claims on a tile: who is asked, whose answer prevails, and what letting it go costs."""

from collections.abc import Callable, Iterator

from msgspec.structs import replace

from game.engine.actions import WIN, Call, Decision, DeclareWin
from game.engine.events import Declined, Refused
from game.engine.legal import claim_decision
from game.engine.table import Table
from game.engine.view import View
from game.scoring.scorer import Scorer
from game.tiles import count_kinds


class Claims:
    def __init__(self, table: Table, scorer: Scorer) -> None:
        self._table = table
        self._scorer = scorer
        self._decisions: list[Decision] = []
        self._wants: list[tuple[int, int] | None] = [None] * 4

    def open(self, view_of: Callable[[int], View]) -> list[Refused]:
        """Find each seat's choices for the tile now on offer. Returns the wins that must be refused."""
        table, offer = self._table, self._table.offer
        assert offer
        self._wants[offer.seat] = None
        self._decisions = []
        if offer.kind == "concealed-kong" and not table.rules.claims.rob_concealed_kong:
            return []
        for step in range(1, table.rules.players):
            seat = (offer.seat + step) % 4
            if (self._wants[seat] or self._find_wants(seat))[step > 1] >> offer.tile.kind & 1:
                view = view_of(seat)
                if offer.kind == "concealed-kong":
                    view = replace(view, offer=offer)  # a kong that lies face down can still be robbed
                self._decisions.append(claim_decision(view, self._scorer))
        return [Refused(each.seat, offer.tile, each.refusal) for each in self._decisions if each.refusal]

    def _find_wants(self, seat: int) -> tuple[int, int]:
        """Masks of the kinds that the seat might claim, from its left and from elsewhere. Most tiles fail this test."""
        hand = self._table.hands[seat]
        held = pairs = 0
        for tile in hand:
            pairs |= held & 1 << tile.kind
            held |= 1 << tile.kind
        anywhere = pairs | self._scorer.shapes.waits(count_kinds(hand), self._table.melds[seat])
        runs = held & held >> 1
        wants = self._wants[seat] = (anywhere | runs >> 1 | runs << 2 | (held & held >> 2) << 1, anywhere)
        return wants

    def unanswered(self) -> list[Decision]:
        return [each for each in self._decisions if len(each.legal) > 1 and each.seat not in self._table.answers]

    def winners(self) -> list[int]:
        """The seats whose wins stand, nearest the discarder first."""
        answers, rules = self._table.answers, self._table.rules
        seats = [each.seat for each in self._decisions if isinstance(answers.get(each.seat), DeclareWin)]
        all_three = len(seats) == 3 and (rules.claims.winners != "first" or "three-winners" in rules.draws.aborts)
        return seats if all_three or rules.claims.winners == "all" else seats[:1]

    def best_call(self) -> tuple[int, Call] | None:
        """A pung or a kong comes before a chow."""
        calls = [(seat, action) for seat, action in self._table.answers.items() if isinstance(action, Call)]
        return min(calls, key=lambda claim: claim[1].kind == "chow", default=None)

    def declined(self) -> Iterator[Declined]:
        """Furiten follows from any winning tile let go, even one that could not have won."""
        bars, offer = self._table.rules.bars, self._table.offer
        assert offer
        for decision in self._decisions:
            could_win = WIN in decision.legal
            win = (could_win or bool(decision.refusal)) if bars.furiten else could_win and bars.passed_win != "none"
            answer = self._table.answers.get(decision.seat)
            pung = bars.passed_pung and any(map(_is_pung, decision.legal)) and not _is_pung(answer)
            if win or pung:
                yield Declined(decision.seat, offer.tile, win, pung)


def _is_pung(action: object) -> bool:
    return isinstance(action, Call) and action.kind != "chow"
