"""Drawn hands, the deal, and the end of a match."""

from collections.abc import Iterator

from game.language import mark, tr, tr_count
from game.rulebook.describe.joining import line
from game.rulebook.names import words_of
from game.rulebook.schema import Rules
from game.rulebook.wording import (
    listed,
)

_ABORTS = {
    "nine-terminals": mark("a player shows nine different terminals and honours on the first draw"),
    "four-winds": mark("all four first discards are the same wind"),
    "four-ready": mark("all four players have declared ready"),
    "four-kongs": mark("four kongs are made and not all by one player"),
    "three-winners": mark("three players win on one tile"),
}
_AFTER_DRAW = {
    "stays": mark("After a drawn hand the dealer stays."),
    "passes": mark("After a drawn hand the dealer passes the deal."),
    "if-ready": mark("After a drawn hand the dealer stays if one tile from a win."),
    "unless-paid": mark("After a drawn hand the dealer stays unless a payment was made on the spot."),
}


def drawn_hands(rules: Rules) -> Iterator[str]:
    draws = rules.draws
    if draws.ready_payment:
        yield tr(
            "When the wall runs out, those one tile from a win share {ready_payment:,}, paid by the rest.",
            ready_payment=draws.ready_payment,
        )
    else:
        yield tr("When the wall runs out the hand is drawn, and nothing is paid for it.")
    if draws.orphan_discards is not None:
        yield (
            tr(
                "A player who discarded only terminals and honours, none of them claimed, is paid instead as for a "
                "self-draw of {orphan_discards} {unit}.",
                orphan_discards=draws.orphan_discards,
                unit=words_of(rules).unit,
            )
        )
    if draws.aborts:
        causes = tr("; or when ").join(tr(_ABORTS[abort]) for abort in draws.aborts)
        yield tr("The hand is abandoned when {causes}.", causes=causes)


def dealer_and_match(rules: Rules) -> Iterator[str]:
    dealer, match = rules.dealer, rules.match
    start = tr("Scores start at {start:,}.", start=match.start) if match.start else ""
    if rules.players == 1 or match.max_hands < 4 * match.rounds:
        hands = min(match.max_hands, 4 * match.rounds)
        yield line(tr_count("A match is {count} hand.", "A match is {count} hands.", hands), start)
    else:
        passes = match.separate_hands or dealer.after_win == dealer.after_draw == "passes"
        rounds = tr_count("{count} round", "{count} rounds", match.rounds)
        length = (
            tr("A match is {rounds}.", rounds=rounds)
            if passes
            else tr("A match is {rounds}, and at most {max_hands} hands.", rounds=rounds, max_hands=match.max_hands)
        )
        yield line(length, tr("In a round everyone deals."), start)
    if rules.players == 1:
        return
    after_win = (
        tr("A dealer who wins stays.")
        if dealer.after_win == "stays"
        else tr("A dealer who wins still passes the deal.")
    )
    if match.separate_hands:
        yield tr("Each hand stands alone: the deal always passes, and no counter or stake is carried over.")
    else:
        yield line(after_win, tr(_AFTER_DRAW[dealer.after_draw]))
    if dealer.repeats == "streak-and-draws" and not match.separate_hands:
        yield tr(
            "A {repeats} counter follows a dealer's win or a draw; other wins clear them.",
            repeats=words_of(rules).repeats.lower(),
        )
    yield (
        tr("The dealer is East.")
        if dealer.east == "dealer"
        else tr("The dice decide which seat is East for each hand.")
    )
    yield from _match_end(rules)


def _match_end(rules: Rules) -> Iterator[str]:
    match = rules.match
    if match.bust:
        yield tr("A score below zero ends the match.")
    if match.goal is not None:
        yield tr(
            "If nobody has {goal:,} at the end, play goes on until somebody does, for one more round at most.",
            goal=match.goal,
        )
    if match.dealer_stops:
        goal = tr(" with {goal:,} or more", goal=match.goal) if match.goal else ""
        yield tr("A last dealer who would stay ends the match instead when in the lead{goal}.", goal=goal)
    if match.placement:
        bonuses = listed([f"{bonus:+}" for bonus in match.placement])
        yield tr(
            "A result is the score less {placement_from:,}, in thousands, with {bonuses} by place. First place "
            "takes what is left over.",
            placement_from=match.placement_from,
            bonuses=bonuses,
        )
