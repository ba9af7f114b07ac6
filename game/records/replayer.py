"""Turns a transcript into walls and actions, lets the engine play them, and compares the two."""

from collections import Counter
from collections.abc import Mapping

from msgspec.structs import replace

from game.engine import events as e
from game.engine.actions import ABORT, PASS, WIN, Action, Call, Decision, Discard
from game.engine.players import Setup
from game.engine.walls import draws_in_a_hand, scripted_layout
from game.records import soundness, source, yaku
from game.records.audit import Audit, Verdict
from game.records.save import RECORDED
from game.records.transcript import (
    Claim,
    Draw,
    Flaw,
    Flower,
    HandRecord,
    Move,
    NoVictory,
    Play,
    Stake,
    Transcript,
    Victory,
)
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, Tile, format_tiles, in_order


class _IllegalError(Exception):
    """The hand cannot go on as recorded."""


def replay(transcript: Transcript) -> Verdict:
    """The verdict under the likeliest rules that fit. Raises `RecordError` if the record turns out to be cut short."""
    audits = []
    for rules in transcript.rules:
        audits.append(_audit(transcript, rules))
        if not audits[-1].problems and (transcript.ending != "missing" or audits[-1].game.finished):
            break
    else:
        if transcript.ending == "missing" and not any(audit.game.finished for audit in audits):
            raise source.truncated(f"it stops after hand {len(transcript.hands)}, before the end of the match")
    best = min(audits, key=lambda audit: (len(audit.problems), not audit.game.finished))
    return best.verdict(transcript.title)


def _audit(transcript: Transcript, rules: Rules) -> Audit:
    audit = Audit(Setup(rules=rules, players=(RECORDED,) * 4, names=transcript.names))
    for hand in transcript.hands:
        if unsound := _unsound(rules, hand):
            audit.skip(*unsound)
        else:
            audit.deal(_layout(rules, hand), _standing(audit, hand), whole=transcript.whole)
            _HandReplay(audit, transcript, hand).run()
    _check_ending(audit, transcript)
    return audit


def _where(number: int, move: Move) -> str:
    return f"event {number} ({f'line {move.line}, ' if move.line else ''}{move})"


def _unsound(rules: Rules, hand: HandRecord) -> tuple[str, str] | None:
    """Where and why the tiles cannot be those of one set."""
    if why := soundness.wrong_deal(rules, hand.deal) or soundness.wrong_indicators(
        hand.indicators, hand.hidden_indicators
    ):
        return "the deal", why
    stock = soundness.Stock(rules)
    for number, tile in hand.tiles():
        if why := stock.take(tile):
            return _where(number, hand.moves[number - 1]) if number else "the deal", why
    return None


def _layout(rules: Rules, hand: HandRecord) -> e.Layout:
    draws = [[move.tile for move in hand.moves if isinstance(move, Draw) and move.seat == seat] for seat in range(4)]
    layout = scripted_layout(rules, hand.deal, draws, hand.indicators, hand.hidden_indicators)
    if rules.wall.kind != "duplicate":
        return layout
    size = draws_in_a_hand(rules) // 4
    padded = tuple((*own, *[HIDDEN] * size)[:size] for own in draws)
    return replace(layout, kind="duplicate", fronts=hand.walls or padded)


def _standing(audit: Audit, hand: HandRecord) -> e.Standing:
    """What the record says of the match at this deal. The engine's own account fills the gaps."""
    table = audit.game.table
    due = audit.due or replace(table.standing, hand=audit.hand + 1, scores=table.scores, streak=0)
    return replace(
        due,
        round=hand.round,
        dealer=hand.dealer,
        repeats=due.repeats if hand.repeats is None else hand.repeats,
        sticks=due.sticks if hand.sticks is None else hand.sticks,
        scores=hand.scores or due.scores,
    )


def _check_ending(audit: Audit, transcript: Transcript) -> None:
    end, where = audit.game.table.match_end, "the end"
    if audit.due is None:
        return
    if end is None:
        if transcript.ending == "final":
            audit.report(where, "the record ends the match here, but the rules play on")
    elif audit.compare_scores(where, "the final scores", transcript.scores, end.scores) and end.results:
        recorded = transcript.results and tuple(round(result, 1) for result in transcript.results)
        if recorded != _rounded_as_before_2022(end):
            audit.compare(where, "the results", recorded, tuple(round(result, 1) for result in end.results))


def _rounded_as_before_2022(end: e.MatchEnded) -> tuple[float, ...]:
    """Each score went to the nearest thousand, halves away from zero, and first place took up the difference."""
    results = [0.0] * 4
    for seat in end.order[1:]:
        score = end.scores[seat]
        thousands = (abs(score) + 500) // 1000 * (1 if score > 0 else -1)
        results[seat] = round(end.results[seat] - score / 1000) + thousands
    results[end.order[0]] = -sum(results)
    return tuple(results)


class _HandReplay:
    def __init__(self, audit: Audit, transcript: Transcript, hand: HandRecord) -> None:
        self.audit = audit
        self.game = audit.game
        self.table = audit.game.table
        self.hand = hand
        self.listing = transcript.listing
        self.where = "the deal"
        self.ahead: list[Draw | Flower] = []
        """What the engine has done by itself, and the record has yet to mention."""
        self.refusals: dict[int, str] = {}
        self.stakes: list[tuple[str, Stake]] = []
        self.winners: list[int] = []
        self.has_result = False
        self._follow(self.game.steps[-1].events)

    def run(self) -> None:
        try:
            for number, move in enumerate(self.hand.moves, 1):
                if isinstance(move, Flaw):
                    self.where = f"event {number}" + (f" (line {move.line})" if move.line else "")
                    raise _IllegalError(move.what)
                self.where = _where(number, move)
                self._play(move)
        except _IllegalError as error:
            self.audit.report(self.where, str(error))
        else:
            self._check_leftovers()

    def _play(self, move: Move) -> None:
        if self.has_result and not (isinstance(move, Victory) and self.winners):
            raise _IllegalError("the hand is already over")
        match move:
            case Draw() | Flower():
                self._draw(move)
            case Play():
                self._discard(move)
            case Claim(source=None):
                self._on_turn(move.seat, move.call)
            case Claim():
                self._claim({move.seat: move.call}, move.source, move.called, move.lost)
            case Stake():
                self.stakes.append((self.where, move))
            case Victory():
                self._win(move)
            case NoVictory():
                self._no_win(move)

    # Driving the engine

    def _act(self, action: Action) -> None:
        self._follow(self.game.act(action))

    def _follow(self, events: tuple[e.Event, ...]) -> None:
        for event in events:
            if isinstance(event, e.Drew):
                self.ahead.append(Draw(event.seat, event.tile))
            elif isinstance(event, e.SetAside):
                self.ahead.append(Flower(event.seat, event.tile))
            elif isinstance(event, e.Refused):
                self.refusals[event.seat] = event.reason
            elif isinstance(event, e.Discarded | e.Melded):
                self.refusals.clear()

    def _claims(self) -> dict[int, Decision]:
        return {decision.seat: decision for decision in self.game.pending if decision.kind == "claim"}

    def _answer(self, answers: Mapping[int, Action]) -> None:
        """Seats that the record does not mention have passed."""
        for seat, decision in self._claims().items():
            self._act(answers[seat] if answers.get(seat) in decision.legal else PASS)

    def _draw(self, move: Draw | Flower) -> None:
        self._answer({})
        bare = replace(move, line=0)
        if bare not in self.ahead:
            raise _IllegalError(self._what_is_due())
        self.ahead.remove(bare)

    def _turn_of(self, seat: int) -> Decision:
        self._answer({})
        decision = self.game.decision
        if self.ahead or decision is None or decision.seat != seat:
            raise _IllegalError(self._what_is_due())
        return decision

    def _on_turn(self, seat: int, action: Action) -> None:
        decision = self._turn_of(seat)
        if action not in decision.legal:
            raise _IllegalError(self._why_not(seat, action, decision))
        self._act(action)

    def _discard(self, move: Play) -> None:
        decision, action = self._turn_of(move.seat), Discard(move.tile, move.ready)
        if action not in decision.legal:
            raise _IllegalError(self._why_not(move.seat, action, decision))
        is_drawn = move.tile == self.table.drawn
        if move.just_drawn and not is_drawn:
            self.audit.report(self.where, "the record calls it the tile just drawn, which it is not")
        from_hand = is_drawn and move.just_drawn is False and self.table.hands[move.seat].count(move.tile) > 1
        self._act(replace(action, from_hand=from_hand))

    def _claim(
        self, wanted: Mapping[int, Action], source: int | None, tile: Tile | None, lost: Mapping[int, Action]
    ) -> None:
        claims, offer = self._claims(), self.table.offer
        for seat, action in wanted.items():
            if seat not in claims or action not in claims[seat].legal:
                raise _IllegalError(self._why_not(seat, action, claims.get(seat)))
        assert offer
        if source not in (None, offer.seat) or tile not in (None, offer.tile):
            raise _IllegalError(f"the tile on offer is {offer.tile} from seat {offer.seat}")
        self._answer({**lost, **wanted})
        for seat, action in wanted.items():
            if isinstance(action, Call) and (self.table.turn != seat or self.table.wins or self.table.no_winner):
                raise _IllegalError("the claim does not go through: " + self._what_is_due())

    # Saying what is wrong

    def _what_is_due(self) -> str:
        table = self.table
        if self.ahead:
            return f"by the rules, what comes next is that {self.ahead[0]}"
        if table.wins:
            return f"by the rules, seat {table.wins[0].seat} has won the hand"
        if table.no_winner:
            return f"by the rules, the hand is over ({table.no_winner.reason})"
        stalled = table.events[-1]
        if isinstance(stalled, e.Stalled):
            return f"by the rules, what comes next is that seat {stalled.seat} draws"
        return f"by the rules, it is for seat {table.turn} to discard"

    def _why_not(self, seat: int, action: Action, decision: Decision | None) -> str:
        held = self.table.hands[seat]
        if action == WIN:
            refusal = (decision and decision.refusal) or self.refusals.get(seat)
            return f"seat {seat} cannot win. {refusal}" if refusal else f"seat {seat} has no win here"
        needed = action.tiles if isinstance(action, Call) else [action.tile] if isinstance(action, Discard) else []
        if missing := Counter(needed) - Counter(held):
            return f"illegal, since seat {seat} lacks {format_tiles(missing.elements())}; it holds {format_tiles(held)}"
        return f"illegal; seat {seat} can only {', '.join(map(str, decision.legal)) if decision else 'pass'}"

    # Results

    def _win(self, move: Victory) -> None:
        if not self.has_result:
            self.has_result = True
            if move.discarder is None:
                self._on_turn(move.seat, WIN)
            else:
                winners = {each.seat: WIN for each in self.hand.moves if isinstance(each, Victory)}
                self._claim(winners, move.discarder, move.tile, move.lost)
        won = next((won for won in self.table.wins if won.seat == move.seat), None)
        if won is None or won.discarder != move.discarder or move.seat in self.winners:
            raise _IllegalError("the win does not stand: " + self._what_is_due())
        self.winners.append(move.seat)
        self._compare_value(move, won)
        self.audit.compare_payments(self.where, move.changes, won.changes)
        paid = [each.changes for each in self.table.wins if each.seat in self.winners]
        self.audit.compare_scores(self.where, "the scores", move.scores, self._scores_after(paid))

    def _compare_value(self, move: Victory, won: e.Won) -> None:
        rules, score = self.game.rules, won.score
        counters = 3 * rules.payments.per_repeat * self.table.standing.repeats * (won is self.table.wins[0])
        hand = move.concealed and format_tiles(in_order(move.concealed))
        for what, recorded, found in (
            ("the winning tile", move.tile, won.win.tile),
            ("the hand", hand, format_tiles(in_order((*won.win.concealed, won.win.tile)))),
            ("the patterns", move.patterns, self.listing(rules, won)),
            (f"a total {rules.words.unit} of", move.total, score.total),
            ("a fu count of", None if score.limits else move.fu, score.fu),
            ("the limit", move.limit, yaku.limit_of(won)),
            ("a value of", move.points, won.settlement.changes[won.seat] - counters),
            ("as liable seat", move.liable, won.liable),
        ):
            self.audit.compare(self.where, what, recorded, found)

    def _no_win(self, move: NoVictory) -> None:
        self.has_result = True
        decision = self.game.decision
        on_turn = decision is not None and decision.kind == "turn" and not self.ahead
        if move.reason == "nine-terminals" or (move.reason is None and on_turn):
            self._on_turn(self.table.turn, ABORT)
        else:
            self._answer(dict.fromkeys(range(4), WIN) if self._is_three_winners(move) else {})
        ended = self.table.no_winner
        if ended is None:
            raise _IllegalError(self._what_is_due())
        self.audit.compare(self.where, "the reason", move.reason, ended.reason)
        if not ended.is_abort:
            ready = tuple(seat for seat in range(4) if ended.waits[seat])
            self.audit.compare(self.where, "as ready the seats", move.ready, ready)
        self.audit.compare_payments(self.where, move.changes, ended.changes)
        self.audit.compare_scores(self.where, "the scores", move.scores, self._scores_after([ended.changes]))

    def _is_three_winners(self, move: NoVictory) -> bool:
        """Where no reason is given, three seats that could win are taken to have all tried."""
        if sum(WIN in decision.legal for decision in self._claims().values()) < 3:
            return False
        if move.reason is not None:
            return move.reason == "three-winners"
        return not any(move.changes or ()) and not isinstance(self.hand.moves[-2], Stake)

    def _scores_after(self, payments: list[tuple[int, ...]], stakes: int = 4) -> list[int]:
        """The scores once the hand's first so many `stakes` and then `payments` are paid."""
        scores = [sum(each) for each in zip(self.table.standing.scores, *payments, strict=True)]
        for stake in self._stakes_paid()[:stakes]:
            scores[stake.seat] -= stake.stake
        return scores

    def _stakes_paid(self) -> list[e.ReadyAccepted]:
        return [event for event in self.table.events if isinstance(event, e.ReadyAccepted)]

    def _check_leftovers(self) -> None:
        """Stakes and indicators, which formats note at different moments."""
        paid = [stake.seat for stake in self._stakes_paid()]
        for place, (where, stake) in enumerate(self.stakes):
            if stake.seat not in paid or any(earlier.seat == stake.seat for _, earlier in self.stakes[:place]):
                self.audit.report(where, "no stake is due")
            else:
                scores = self._scores_after([], paid.index(stake.seat) + 1)
                self.audit.compare_scores(where, "the scores", stake.scores, scores)
        if self.game.rules.indicators:
            self.audit.compare(self.where, "an indicator count of", len(self.hand.indicators), self._indicators_due())

    def _indicators_due(self) -> int:
        """The engine turns up only those that the record has, so a missing one must be counted from the kongs."""
        rule = self.game.rules.indicators
        assert rule
        kongs = shown = 0
        waits = False
        for event in self.table.events:
            if isinstance(event, e.Melded) and event.meld.is_kong:
                kongs, waits = kongs + 1, event.meld.is_claimed
            elif isinstance(event, e.Discarded):
                shown = kongs
            elif isinstance(event, e.Drew | e.Stalled):
                shown = kongs - (waits and shown < kongs)
        return 1 + shown * rule.kongs
