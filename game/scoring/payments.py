"""Who pays what for a win.

Each loser pays `flat + share x P`, rounded up. P is the hand's points: the base points under fu and han, and otherwise
`base + per_unit x` the units, or their entry in `table`. Past the table's end its last entry holds, or with `doubling`
doubles for each unit. The dealer's units count only in the payments that the dealer makes or receives, and
`dealer_pays` only on a self-draw. There are always four seats: a lone player has three imaginary losers.
"""

import math
from typing import NamedTuple

from game.language import stored
from game.rulebook.schema import Rules
from game.scoring import base_points as scale
from game.scoring.results import Score, Settlement, Terms

_STEPS = {
    scale.MANGAN: stored("Mangan"),
    scale.HANEMAN: stored("Haneman"),
    scale.BAIMAN: stored("Baiman"),
    scale.SANBAIMAN: stored("Sanbaiman"),
    scale.YAKUMAN: stored("Counted yakuman"),
}
_MULTIPLES = {2: stored("Double {limit}"), 3: stored("Triple {limit}"), 4: stored("Quadruple {limit}")}
_MAX_DOUBLINGS = 32
_ABOVE_THE_MINIMUM = 2
"""Scores must stay within what a save, and a kernel, can hold."""
_PLAIN_FU = 30
"""For a value that comes with no hand, such as a nagashi mangan."""


class _Value(NamedTuple):
    total: int
    fu: int
    limits: int


class _Due(NamedTuple):
    """One loser's payment, before counters and liability."""

    share: float
    dealer_units: int
    points: int
    amount: int


def settle(rules: Rules, score: Score, terms: Terms) -> Settlement:
    """What a valid `score` moves between the seats. Stakes on the table are the engine's business."""
    value = _Value(score.total, score.fu or _PLAIN_FU, score.limits)
    drawn_anyway = [pattern.name for pattern in score.patterns if pattern.name in rules.payments.as_self_draw]
    discarder = None if drawn_anyway else terms.discarder
    dues = _dues(rules, value, terms, discarder)
    working = _points_working(rules, value, {due.dealer_units for due in dues.values() if due.amount})
    if drawn_anyway and terms.discarder is not None:
        working.append(stored("{pattern} is paid as a self-draw", pattern=drawn_anyway[0]))
    working += _dues_working(rules, dues, terms.dealer, discarder)

    changes = [0] * 4
    counter = rules.payments.per_repeat * terms.repeats
    for seat, due in dues.items():
        moved = 0 if terms.liable is None else due.amount // 2 if terms.halved else due.amount
        counters_from = next(payer for payer in (terms.liable, discarder, seat) if payer is not None)
        changes[seat] -= due.amount - moved
        changes[seat if terms.liable is None else terms.liable] -= moved
        changes[counters_from] -= counter
        changes[terms.winner] += due.amount + counter
    if counter:
        working.append(
            stored(
                "{what}: {count:d} × {each:,} = {points:,}",
                what=rules.words.repeats,
                count=terms.repeats,
                each=3 * rules.payments.per_repeat,
                points=3 * counter,
            )
        )
    if terms.liable is not None:
        half = terms.halved and terms.liable != discarder
        working.append(stored("The liable player pays half") if half else stored("The liable player pays for all"))
    return Settlement(tuple(changes), tuple(working), _title(rules, value))


def income(rules: Rules, total: int, fu: int | None, limits: int, *, dealer: bool, self_draw: bool) -> int:
    """What a win brings in, with no streak, counters or stakes. A discard is taken to be a non-dealer's."""
    terms = Terms(winner=0 if dealer else 1, discarder=None if self_draw else 2)
    dues = _dues(rules, _Value(total, fu or _PLAIN_FU, limits), terms, terms.discarder)
    return sum(due.amount for due in dues.values())


def ordinary_win(rules: Rules) -> int:
    """What a hand a little above the minimum brings in: the yardstick of the bots' models and of a review's grades."""
    return max(
        1, income(rules, rules.minimum + _ABOVE_THE_MINIMUM, None, 0, dealer=False, self_draw=rules.players == 1)
    )


def _dues(rules: Rules, value: _Value, terms: Terms, discarder: int | None) -> dict[int, _Due]:
    payments = rules.payments
    shares = (payments.dealer_wins if terms.winner == terms.dealer else None) or payments.shares
    dues = {}
    for seat in range(4):
        if seat == terms.winner:
            continue
        if discarder is None:
            share = shares.self_draw * (payments.dealer_pays if seat == terms.dealer else 1)
        else:
            share = shares.discarder if seat == discarder else shares.others
        involved = terms.dealer in (seat, terms.winner)
        units = payments.dealer_units + payments.streak_units * terms.streak if involved else 0
        points = _points(rules, value, units)
        steps = math.ceil(round((payments.flat + share * points) / payments.round_up, 6))
        dues[seat] = _Due(share, units, points, steps * payments.round_up)
    return dues


def _points(rules: Rules, value: _Value, dealer_units: int) -> int:
    payments, units = rules.payments, value.total + dealer_units
    if rules.scoring.combine == "fu-and-han":
        return scale.base_points(units, value.fu, value.limits, rules.limit or 0, rules.scoring.round_up_to_limit)
    if not (payments.table or payments.doubling):
        return payments.base + payments.per_unit * units
    if value.limits > 1:  # on a scale that climbs, two limits pay twice one
        return value.limits * _points(rules, _Value(value.total // value.limits, value.fu, 1), dealer_units)
    table = payments.table or (1,)
    beyond = max(0, units + 1 - len(table))
    step = table[units - beyond] << (min(beyond, _MAX_DOUBLINGS) if payments.doubling else 0)
    return payments.base + payments.per_unit * step


def _title(rules: Rules, value: _Value) -> str:
    has_fu = rules.scoring.combine == "fu-and-han"
    if value.limits > 1:
        title = _MULTIPLES.get(value.limits, stored("{times:d}-fold {limit}"))
        return title.format(times=value.limits, limit=stored("yakuman") if has_fu else stored("limit"))
    if has_fu:
        return stored("Yakuman") if value.limits else _STEPS.get(_points(rules, value, 0), "")
    return stored("Limit") if value.limits or (rules.scoring.capped and value.total == rules.limit) else ""


def _points_working(rules: Rules, value: _Value, dealer_units: set[int]) -> list[str]:
    payments, unit = rules.payments, rules.words.unit
    lines = []
    for extra in sorted(dealer_units):
        units, points = value.total + extra, _points(rules, value, extra)
        worth = stored("{total:d} {unit}", total=value.total, unit=unit)
        if extra:
            worth = stored("{worth} + {extra:d} for the dealer", worth=worth, extra=extra)
        if rules.scoring.combine == "fu-and-han":
            if points < scale.MANGAN:
                product = _product(stored("{worth} {fu:d} fu", worth=worth, fu=value.fu), value.fu, 1 << units + 2)
                lines.append(stored("{product} base points", product=product))
            else:
                title = _title(rules, value._replace(total=units))
                lines.append(stored("{title}: {points:,} base points", title=title, points=points))
        elif payments.table or payments.doubling:
            line = stored("{worth}: 1 point") if points == 1 else stored("{worth}: {points:,} points")
            lines.append(line.format(worth=worth, points=points))
        elif payments.per_unit and points != value.total:
            lines.append(_product(worth, payments.per_unit, units, payments.base))
    return lines


def _product(what: str, one: int, other: int, base: int = 0) -> str:
    line = (
        stored("{what}: {base:,} + {one:,} × {other:d} = {points:,}")
        if base
        else stored("{what}: {one:,} × {other:d} = {points:,}")
    )
    return line.format(what=what, base=base, one=one, other=other, points=base + one * other)


def _dues_working(rules: Rules, dues: dict[int, _Due], dealer: int, discarder: int | None) -> list[str]:
    sums: dict[str, list[int]] = {}
    for seat in sorted(dues, key=lambda seat: (seat != discarder, seat != dealer)):
        if dues[seat].amount:
            sums.setdefault(_arithmetic(rules, dues[seat]), []).append(seat)
    lines = []
    for arithmetic, seats in sums.items():
        if len(seats) == 3:
            line = stored("Each loser pays {amount}")
        elif seats in ([discarder], [dealer]):
            line = stored("The discarder pays {amount}") if seats == [discarder] else stored("The dealer pays {amount}")
        elif discarder in seats:
            line = stored("The discarder and one more each pay {amount}")
        elif len(seats) == 2:
            line = stored("The other two each pay {amount}")
        else:
            line = stored("The other loser pays {amount}")
        lines.append(line.format(amount=arithmetic))
    return lines


def _arithmetic(rules: Rules, due: _Due) -> str:
    flat = rules.payments.flat
    terms = [f"{flat:,}"] if flat else []
    if due.share and due.points:
        terms.append(f"{due.points:,}" if due.share == 1 else f"{due.share:g} × {due.points:,}")
    text, exact = " + ".join(terms), flat + due.share * due.points
    if not math.isclose(exact, due.amount):
        return stored("{exact}, rounded up to {amount:,}", exact=text, amount=due.amount)
    return text if text == f"{due.amount:,}" else f"{text} = {due.amount:,}"
