"""How a hand ends: who is paid what for a win, and for a hand that nobody wins."""

from collections.abc import Iterator

from msgspec.structs import replace

from game.engine import match
from game.engine.events import Event, HandEnded, NoWinner, Won
from game.engine.legal import kongs_abort
from game.engine.liability import liable_for
from game.engine.table import Table
from game.engine.view import View
from game.rulebook.schema import Abort
from game.scoring.payments import settle
from game.scoring.results import Score, Terms, Win
from game.scoring.scorer import Scorer
from game.tiles import ORPHANS, WIND_KINDS, mask_of, tiles_in


def won(table: Table, scorer: Scorer, view: View, win: Win, discarder: int | None) -> Won:
    """Of several winners, only the first takes the counters and the stakes."""
    rules, standing = table.rules, table.standing
    score = scorer.score(win)
    liable, halved = liable_for(view, scorer, win, table.liabilities, self_draw=discarder is None)
    terms = Terms(
        winner=view.seat,
        discarder=discarder,
        dealer=standing.dealer,
        streak=standing.streak,
        repeats=0 if table.wins else standing.repeats,
        liable=liable,
        halved=halved,
    )
    stakes = table.sticks * rules.ready.stake if rules.ready else 0
    return Won(view.seat, discarder, win, score, settle(rules, score, terms), stakes, liable)


def abort_after_discard(table: Table) -> Abort | None:
    """The reason to call the hand off, now that nobody has won on the discard."""
    aborts = table.rules.draws.aborts
    if table.discards == 4 and "four-winds" in aborts and not any(table.melds):
        kinds = mask_of(each.tile for river in table.rivers for each in river)
        if kinds.bit_count() == 1 and kinds & WIND_KINDS:
            return "four-winds"
    if all(table.ready) and "four-ready" in aborts:
        return "four-ready"
    return "four-kongs" if table.kongs >= 4 and kongs_abort(table.view(table.turn)) else None


def exhausted(table: Table, scorer: Scorer) -> NoWinner:
    """The wall has run out."""
    rules = table.rules
    waits = tuple(tiles_in(_waits(table, scorer, seat)) for seat in range(4))
    orphans = tuple(seat for seat in range(4) if _discarded_only_orphans(table, seat))
    if orphans and rules.draws.orphan_discards is not None:
        score = Score(valid=True, total=rules.draws.orphan_discards)
        paid = [settle(rules, score, Terms(winner=s, discarder=None, dealer=table.standing.dealer)) for s in orphans]
        changes = tuple(sum(each.changes[seat] for each in paid) for seat in range(4))
        return NoWinner("orphan-discards", changes, waits, orphans)
    return NoWinner("exhausted", ready_payments(rules.draws.ready_payment, [bool(each) for each in waits]), waits)


def closing_events(table: Table) -> Iterator[Event]:
    """What follows the wins or the draw: the next hand's standing, or the end of the match."""
    rules, draw = table.rules, table.no_winner
    now = replace(table.standing, scores=table.scores, sticks=0 if rules.match.separate_hands else table.sticks)
    stays = match.dealer_stays(rules, now.dealer, [win.seat for win in table.wins], draw, bool(table.payments))
    yield HandEnded(match.next_standing(rules, now, stays, drawn=draw is not None))
    if match.is_over(rules, now, stays, aborted=draw is not None and draw.is_abort):
        yield match.final_result(rules, now)


def _waits(table: Table, scorer: Scorer, seat: int) -> int:
    """A seat that ends on a draw of its own is judged without that tile."""
    counts, melds = table.counts[seat].copy(), table.melds[seat]
    if seat == table.turn and table.drawn and not table.drawn.is_bonus:
        counts[table.drawn.kind] -= 1
    return scorer.shapes.waits(counts, melds) if sum(counts) + 3 * len(melds) == table.rules.tiles.hand else 0


def _discarded_only_orphans(table: Table, seat: int) -> bool:
    river = table.rivers[seat]
    return bool(river) and all(ORPHANS >> each.tile.kind & 1 and not each.claimed for each in river)


def ready_payments(total: int, ready: list[bool]) -> tuple[int, ...]:
    """Each seat that is not ready pays each that is the same sum, so that no point is lost to rounding."""
    winners = sum(ready)
    if winners in (0, 4):
        return (0, 0, 0, 0)
    each = total // (winners * (4 - winners))
    return tuple(each * (4 - winners) if is_ready else -each * winners for is_ready in ready)
