"""Who pays what."""

from collections.abc import Iterator

from game.language import tr, tr_count
from game.rulebook.describe.joining import line, named
from game.rulebook.names import local, words_of
from game.rulebook.schema import Liability, Rules, Shares
from game.rulebook.wording import (
    clauses,
    commas,
    listed,
    tiles_in_words,
)


def for_a_win(rules: Rules) -> Iterator[str]:
    payments, unit = rules.payments, words_of(rules).unit
    yield from _fu_and_han(rules) if rules.scoring.combine == "fu-and-han" else _points(rules)
    if rules.players == 1:
        yield tr("Three imaginary losers each pay you {share}.", share=_times(payments.shares.self_draw))
        return
    yield from _shares(payments.shares, payments.dealer_pays)
    if payments.dealer_wins:
        yield line(tr("A winning dealer is paid differently."), *_shares(payments.dealer_wins, 1))
    if payments.flat:
        yield tr("Every loser also pays {flat:,}, however the hand was won.", flat=payments.flat)
    if payments.dealer_units or payments.streak_units:
        streak = (
            tr(", and {streak_units} for each time the dealer has stayed", streak_units=payments.streak_units)
            if payments.streak_units
            else ""
        )
        yield tr(
            "A payment to or from the dealer counts {dealer_units} {unit} more{streak}.",
            dealer_units=payments.dealer_units,
            unit=unit,
            streak=streak,
        )
    if payments.per_repeat:
        word, whole = words_of(rules).repeats.lower(), 3 * payments.per_repeat
        yield tr(
            "Each {word} counter adds {whole:,} to a win, or {per_repeat:,} from each player on a self-draw.",
            word=word,
            whole=whole,
            per_repeat=payments.per_repeat,
        )
    if payments.round_up > 1:
        yield tr("Each payment is rounded up to {round_up:,}.", round_up=payments.round_up)
    if patterns := named(rules, payments.as_self_draw):
        yield tr("Always paid as a self-draw: {patterns}.", patterns=patterns)


def _points(rules: Rules) -> Iterator[str]:
    payments, unit = rules.payments, words_of(rules).unit
    if payments.table or payments.doubling:
        yield from _scale(rules)
    elif not payments.per_unit:
        yield tr_count("Every win is worth {count:,} point.", "Every win is worth {count:,} points.", payments.base)
    elif payments.base:
        yield tr(
            "A hand's points are {base:,}, and {per_unit:,} for each {unit}.",
            base=payments.base,
            per_unit=payments.per_unit,
            unit=unit,
        )
    else:
        yield tr("A hand's points are {per_unit:,} for each {unit}.", per_unit=payments.per_unit, unit=unit)


def _scale(rules: Rules) -> Iterator[str]:
    payments, unit = rules.payments, words_of(rules).unit
    table = payments.table or (1,)
    top = rules.limit if rules.scoring.capped else None
    last = len(table) - 1 if top is None else min(top, len(table) - 1)
    totals = range(min(rules.minimum, last), last + 1)
    steps = commas(f"{total} → {table[total]:,}" for total in totals)
    beyond = (
        ""
        if last == top
        else tr(", doubling with each further {unit}", unit=unit)
        if payments.doubling
        else tr(", and no more")
    )
    yield tr("From {unit} to points: {steps}{beyond}.", unit=unit, steps=steps, beyond=beyond)
    if payments.per_unit != 1 or payments.base:
        base = tr(", and {base:,} is added", base=payments.base) if payments.base else ""
        yield tr("These are multiplied by {per_unit:,}{base}.", per_unit=payments.per_unit, base=base)


def _fu_and_han(rules: Rules) -> Iterator[str]:
    unit = words_of(rules).unit
    yield (
        tr(
            "Fu start at 20. Add 10 for a concealed hand won on a discard, 2 for a self-draw, 2 for an edge, "
            "closed or pair wait, and 2 for a pair of dragons, of your wind or of the round's ({double_wind_fu} if "
            "it is both winds).",
            double_wind_fu=rules.scoring.double_wind_fu,
        )
    )
    yield (
        tr(
            "A pung adds 2 fu, doubled for terminals or honours, doubled if concealed, and times 4 for a kong. "
            "Round up to 10. Seven pairs are always 25."
        )
    )
    rounded = tr(", and 1,920 rounds up to that") if rules.scoring.round_up_to_limit else ""
    yield tr("A hand's points are fu × 2^({unit} + 2), at most 2,000{rounded}.", unit=unit, rounded=rounded)
    yield tr(
        "From 5 {unit} they are 2,000; from 6, 3,000; from 8, 4,000; from 11, 6,000; and from {limit}, 8,000.",
        unit=unit,
        limit=rules.limit,
    )


def _shares(shares: Shares, dealer_pays: float) -> Iterator[str]:
    others = tr(", and each of the other two pays {share}", share=_times(shares.others)) if shares.others else ""
    yield tr("On a discard the discarder pays {share}{others}.", share=_times(shares.discarder), others=others)
    dealer = tr(", but the dealer {share}", share=_times(shares.self_draw * dealer_pays)) if dealer_pays != 1 else ""
    yield tr("On a self-draw each loser pays {share}{dealer}.", share=_times(shares.self_draw), dealer=dealer)


def _times(share: float) -> str:
    return {0: tr("nothing"), 0.5: tr("half the points"), 1: tr("the points"), 2: tr("twice the points")}.get(
        share, tr("{share:g} times the points", share=share)
    )


def on_the_spot(rules: Rules) -> Iterator[str]:
    instant = rules.instant_payments
    if instant is None:
        return
    bites = [tr("cat and mouse"), tr("rooster and centipede")] * rules.tiles.animals
    bites += [tr("both of your own flowers")] * rules.tiles.flowers
    if instant.kong and rules.claims.kongs:
        alone = tr("The discarder pays for all three on a claimed one.") if instant.discarder_pays_kong else ""
        yield line(tr("A claimed or added kong takes {kong:,} from each player.", kong=instant.kong), alone)
    if instant.concealed_kong and rules.claims.kongs:
        yield tr("A concealed kong takes {concealed_kong:,} from each.", concealed_kong=instant.concealed_kong)
    if bites and (instant.bite or instant.dealt_bite):
        yield tr(
            "A bite ({clauses}) takes {bite:,} from each, or {dealt_bite:,} if dealt.",
            clauses=clauses(bites),
            bite=instant.bite,
            dealt_bite=instant.dealt_bite or instant.bite,
        )
    if bites and instant.bonus_set:
        sets = [tr("flowers"), tr("seasons")] * rules.tiles.flowers + [tr("animals")] * rules.tiles.animals
        yield tr(
            "All four {items} take {bonus_set:,} from each.", items=listed(sets, "or"), bonus_set=instant.bonus_set
        )


def for_others(rules: Rules) -> Iterator[str]:
    if rules.liability and rules.players > 1:
        yield tr("A player whose discard is claimed in one of these cases pays for everyone if the claimer wins.")
        yield from (
            tr("{subject}: {detail}", subject=local(rules, name), detail=_case(case, rules))
            for name, case in rules.liability.items()
        )


def _case(case: Liability, rules: Rules) -> str:
    purpose = {"set": tr("a set"), "win": tr("the win"), "either": tr("a set or the win")}[case.by]
    tile = tr("a tile of {tiles}", tiles=tiles_in_words(case.tiles, "or")) if case.tiles else tr("a tile")
    parts = [tr("{tile} is claimed for {purpose}", tile=tile, purpose=purpose)]
    if case.shown and case.tiles:
        parts.append(
            tr_count(
                "the claimer already shows {count} such set", "the claimer already shows {count} such sets", case.shown
            )
        )
    elif case.shown:
        parts.append(
            tr_count("the claimer already shows {count} set", "the claimer already shows {count} sets", case.shown)
        )
    if case.reaches_limit:
        parts.append(
            tr("its pung lifts what the claimer shows to {limit} {unit}", limit=rules.limit, unit=words_of(rules).unit)
        )
    if case.fresh_within is not None:
        parts.append(
            tr_count(
                "no copy of it lies open with at most {count} tile left to draw",
                "no copy of it lies open with at most {count} tiles left to draw",
                case.fresh_within,
            )
        )
    if case.pattern:
        parts.append(tr("the hand wins with {pattern}", pattern=local(rules, case.pattern)))
    discard = {"nothing": tr("Only on a self-draw."), "half": tr("Half is paid if another player deals in."), "all": ""}
    return line(tr("{sentence}.", sentence=listed(parts)), discard[case.on_discard] * (case.by != "win"))
