"""One round of claims on a tile: who is asked, whose answer prevails, and what letting it go costs."""

from collections.abc import Callable, Iterator

from msgspec.structs import replace

from game.engine.actions import WIN, Call, Decision, DeclareWin
from game.engine.events import Declined, Refused
from game.engine.legal import CHOW_PARTS, claim_decision
from game.engine.resting import RestingHands
from game.engine.table import Table
from game.engine.view import View
from game.scoring.scorer import Scorer


class Claims:
    def __init__(self, table: Table, scorer: Scorer, resting: RestingHands) -> None:
        self._table = table
        self._scorer = scorer
        self._resting = resting
        self._others = [[(seat + step) % 4 for step in range(1, table.rules.players)] for seat in range(4)]
        self.decisions: list[Decision] = []
        """Those of the seats that the tile on offer concerns, in turn. Some may be able only to pass."""

    def open(self, view_of: Callable[[int], View]) -> None:
        """Find each seat's choices for the tile now on offer."""
        table, offer = self._table, self._table.offer
        assert offer
        self.decisions = []
        if offer.kind == "concealed-kong" and not table.rules.claims.rob_concealed_kong:
            return
        kind = offer.tile.kind
        chows = CHOW_PARTS[kind]
        for seat in self._others[offer.seat]:
            counts, waits = table.counts[seat], self._resting.waits(seat)
            concerned = waits >> kind & 1 or counts[kind] > 1
            for low, high in chows:
                concerned = concerned or (counts[low] and counts[high])
            chows = ()  # only the first seat may chow
            if concerned:
                view = view_of(seat)
                if offer.kind == "concealed-kong":
                    view = replace(view, offer=offer)  # a kong that lies face down can still be robbed
                self.decisions.append(claim_decision(view, self._scorer, waits))

    def refused(self) -> list[Refused]:
        offer = self._table.offer
        assert offer
        return [Refused(each.seat, offer.tile, each.refusal) for each in self.decisions if each.refusal]

    def unanswered(self) -> list[Decision]:
        return [each for each in self.decisions if len(each.legal) > 1 and each.seat not in self._table.answers]

    def winners(self) -> list[int]:
        """The seats whose wins stand, nearest the discarder first."""
        answers, rules = self._table.answers, self._table.rules
        seats = [each.seat for each in self.decisions if isinstance(answers.get(each.seat), DeclareWin)]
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
        for decision in self.decisions:
            could_win = WIN in decision.legal
            win = (could_win or bool(decision.refusal)) if bars.furiten else could_win and bars.passed_win != "none"
            answer = self._table.answers.get(decision.seat)
            pung = bars.passed_pung and any(map(_is_pung, decision.legal)) and not _is_pung(answer)
            if win or pung:
                yield Declined(decision.seat, offer.tile, win, pung)


def _is_pung(action: object) -> bool:
    return isinstance(action, Call) and action.kind != "chow"
