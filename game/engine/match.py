"""From one hand to the next: who deals, and when the match is over."""

from collections.abc import Collection, Sequence

from msgspec.structs import replace

from game.engine.events import MatchEnded, NoWinner, Standing
from game.rulebook.schema import Rules


def first_standing(rules: Rules) -> Standing:
    return Standing(scores=(rules.match.start,) * 4)


def dealer_stays(rules: Rules, dealer: int, winners: Collection[int], draw: NoWinner | None, paid: bool) -> bool:
    """`paid` is whether the hand had an instant payment."""
    if rules.match.separate_hands:
        return False
    if draw is None:
        return dealer in winners and rules.dealer.after_win == "stays"
    after_draw = {"stays": True, "passes": False, "if-ready": bool(draw.waits[dealer]), "unless-paid": not paid}
    return draw.is_abort or after_draw[rules.dealer.after_draw]


def next_standing(rules: Rules, now: Standing, stays: bool, drawn: bool) -> Standing:
    """`now` has the scores and sticks as the hand left them."""
    if rules.players == 1:
        return replace(now, hand=now.hand + 1)
    counts_on = stays or (drawn and rules.dealer.repeats == "streak-and-draws" and not rules.match.separate_hands)
    return replace(
        now,
        hand=now.hand + 1,
        round=now.round + (not stays and now.dealer == 3),
        dealer=now.dealer if stays else (now.dealer + 1) % 4,
        repeats=now.repeats + 1 if counts_on else 0,
        streak=now.streak + 1 if stays else 0,
    )


def is_over(rules: Rules, now: Standing, stays: bool, aborted: bool) -> bool:
    match = rules.match
    if now.hand >= match.max_hands or (match.bust and min(now.scores) < 0):
        return True
    if rules.players == 1:
        return now.hand >= 4 * match.rounds
    past_the_last = 4 * now.round + now.dealer - (4 * match.rounds - 1)
    if past_the_last < 0 or (aborted and stays):
        return False
    goal_reached = match.goal is None or max(now.scores) >= match.goal
    if stays:
        return (match.dealer_stops or past_the_last > 0) and goal_reached and ranking(now.scores)[0] == now.dealer
    return goal_reached or past_the_last >= 4


def ranking(scores: Sequence[int]) -> tuple[int, ...]:
    """The seats from first place to last. A tie goes to the seat that dealt earlier."""
    return tuple(sorted(range(len(scores)), key=lambda seat: -scores[seat]))


def final_result(rules: Rules, now: Standing) -> MatchEnded:
    """Stakes left on the table go to first place, and so does what the others' results fall short of zero."""
    order = ranking(now.scores)
    scores = list(now.scores)
    scores[order[0]] += now.sticks * rules.ready.stake if rules.ready else 0
    if not rules.match.placement:
        return MatchEnded(tuple(scores), order)
    points = [0, 0, 0, 0]
    for seat, bonus in zip(order[1:], rules.match.placement[1:], strict=True):
        points[seat] = scores[seat] - rules.match.placement_from + 1000 * bonus
    points[order[0]] = -sum(points)
    return MatchEnded(tuple(scores), order, tuple(each / 1000 for each in points))
