"""The rules in plain sentences, built from the settings, for `rules show` and the rules screen."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from game.language import mark, tr, tr_count, tr_in
from game.rulebook.names import local, words_of
from game.rulebook.schema import Liability, Pattern, Rules, Shares
from game.rulebook.wording import (
    Joint,
    clauses,
    commas,
    condition_in_words,
    listed,
    measure_in_words,
    tiles_in_words,
)

_SHAPES = {
    "seven-pairs": mark("seven pairs"),
    "thirteen-orphans": mark("thirteen orphans"),
    "honours-and-knitted": mark("fourteen single honours and knitted tiles"),
    "knitted-straight": mark("a knitted straight with a set and a pair"),
    "pairs-and-pung": mark("seven pairs and a pung"),
    "pungs-alone": mark("the pungs of all dragons or of all winds with any other tiles"),
}
_ABORTS = {
    "nine-terminals": mark("a player shows nine different terminals and honours on the first draw"),
    "four-winds": mark("all four first discards are the same wind"),
    "four-ready": mark("all four players have declared ready"),
    "four-kongs": mark("four kongs are made and not all by one player"),
    "three-winners": mark("three players win on one tile"),
}
_WINNERS = {
    "first": mark("Of several who can win on one tile, only the first in turn does."),
    "all": mark("Several players may win on the same tile."),
    "first-or-three": mark("Of two who can win on one tile, only the first in turn does; three all win."),
}
_AFTER_DRAW = {
    "stays": mark("After a drawn hand the dealer stays."),
    "passes": mark("After a drawn hand the dealer passes the deal."),
    "if-ready": mark("After a drawn hand the dealer stays if one tile from a win."),
    "unless-paid": mark("After a drawn hand the dealer stays unless a payment was made on the spot."),
}


class Section(NamedTuple):
    title: str
    lines: tuple[str, ...]


class PatternText(NamedTuple):
    """`value` is short, such as "2 han, 1 if open". `about` is the file's own sentence, or else one made for it.

    `title` is the `name` in the language in use.
    """

    name: str
    title: str
    native: str
    value: str
    about: str
    notes: tuple[str, ...]


def describe(rules: Rules) -> tuple[Section, ...]:
    """Flow and payments. A section that these rules have nothing for is left out."""
    parts = {
        tr("Tiles and wall"): _tiles(rules),
        tr("Turns and claims"): _claims(rules),
        tr("Winning"): _winning(rules),
        tr("Barred wins and claims"): _bars(rules),
        tr("Declaring ready"): _ready(rules),
        tr("Payments"): _payments(rules),
        tr("Paid on the spot"): _instant_payments(rules),
        tr("Paying for others"): _liability(rules),
        tr("Drawn hands"): _draws(rules),
        tr("Dealer and match"): _match(rules),
    }
    sections = (Section(title, tuple(lines)) for title, lines in parts.items())
    return tuple(section for section in sections if section.lines)


def describe_pattern(rules: Rules, name: str) -> PatternText:
    pattern = rules.patterns[name]
    notes = []
    if pattern.excludes:
        notes.append(tr("Excludes {patterns}.", patterns=_named(rules, pattern.excludes)))
    if pattern.absorbs:
        notes.append(tr("Its tiles do not also score {patterns}.", patterns=_named(rules, pattern.absorbs, "or")))
    if pattern.extra and rules.minimum:
        notes.append(tr("Does not count toward the minimum."))
    if name in rules.payments.as_self_draw:
        notes.append(tr("Always paid as a self-draw."))
    about = local(rules, pattern.about) or _about(pattern)
    return PatternText(name, local(rules, name), pattern.native, _value(pattern, rules), about, tuple(notes))


def tile_count(rules: Rules) -> int:
    return 136 + 8 * rules.tiles.flowers + 4 * rules.tiles.animals


def _line(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _named(rules: Rules, patterns: Iterable[str], last: Joint = "and") -> str:
    return listed([local(rules, name) for name in patterns], last)


def _value(pattern: Pattern, rules: Rules) -> str:
    unit = words_of(rules).unit
    if pattern.limits:
        total = pattern.limits * (rules.limit or 0)
        value = (
            tr("limit ({total} {unit})", total=total, unit=unit)
            if pattern.limits == 1
            else tr("double limit ({total} {unit})", total=total, unit=unit)
        )
    else:
        value = tr("{value} {unit} each", value=pattern.value, unit=unit) if pattern.each else f"{pattern.value} {unit}"
    if pattern.open == 0:
        return tr("{value}, concealed only", value=value)
    if pattern.open in (None, pattern.value):
        return value
    return tr("{value}, {open} if open", value=value, open=pattern.open)


def _about(pattern: Pattern) -> str:
    parts = [tr("each {group}", group=measure_in_words(pattern.each))] if pattern.each else []
    parts += condition_in_words(pattern)
    if pattern.fallback:
        parts.append(tr("nothing else scores"))
    words = clauses(parts) or tr("any complete hand")
    return tr("{sentence}.", sentence=words[0].upper() + words[1:])


def _tiles(rules: Rules) -> Iterator[str]:
    tiles, wall = rules.tiles, rules.wall
    extras = [tr("four flowers"), tr("four seasons")] * tiles.flowers + [tr("four animals")] * tiles.animals
    kinds = listed([tr("three suits"), tr("winds"), tr("dragons"), *extras])
    yield tr("There are {tile_count} tiles: {kinds}.", tile_count=tile_count(rules), kinds=kinds)
    yield tr("A hand is {hand} tiles, and wins with one more.", hand=tiles.hand)
    if tiles.red_fives:
        yield tr_count("Of the fives, {count} is red.", "Of the fives, {count} are red.", tiles.red_fives.count("0"))
    if wall.kind == "duplicate":
        yield tr("Each seat draws from a wall of its own. The hand ends when the next to draw has no tile left.")
    elif wall.kind == "stable":
        yield tr("The wall is stable: a claim does not change which tiles each seat goes on to draw.")
    if extras:
        yield tr("A bonus tile is shown at once, set aside and replaced.")
    if wall.dead and wall.kind != "duplicate":
        dead = tr_count("The last {count} tile is never drawn", "The last {count} tiles are never drawn", wall.dead)
        yield (
            tr("{dead}, and one more for each kong.", dead=dead)
            if wall.dead_per_kong
            else tr("{sentence}.", sentence=dead)
        )
    if rules.indicators:
        more = tr("Each kong turns up another.") if rules.indicators.kongs else ""
        yield _line(tr("An indicator lies face up, and the next tile in its order is a dora."), more)
        if rules.indicators.hidden and rules.ready:
            yield tr("A winner who declared ready also counts the indicators hidden beneath.")


def _claims(rules: Rules) -> Iterator[str]:
    claims = rules.claims
    if rules.players == 1:
        yield tr("You play alone: draw and discard until the hand is complete or the wall is empty.")
        return
    yield tr("On your turn you draw a tile, then win or discard. Play runs East, South, West, North.")
    chows = tr("Only the next player may claim a discard for a chow") if claims.chows else tr("Nobody may claim a chow")
    yield (
        tr("{chows}; anyone may claim a pung or a kong.", chows=chows)
        if claims.kongs
        else tr("{chows}; anyone may claim a pung.", chows=chows)
    )
    yield (
        tr("A win comes before a pung, and a pung before a chow.") if claims.chows else tr("A win comes before a pung.")
    )
    yield tr(_WINNERS[claims.winners])
    if not claims.swap_calling:
        yield tr("After a claim you may not discard the kind claimed, nor the tile at the other end of the run.")
    if rules.wall.last_discard:
        yield tr("The last discard of a hand can be claimed only to win.")
    else:
        yield tr("Whoever draws the last tile and cannot win ends the hand, with no discard.")
    yield from _kongs(rules)


def _kongs(rules: Rules) -> Iterator[str]:
    claims = rules.claims
    if not claims.kongs:
        yield tr("There are no kongs.")
        return
    most = tr_count("A hand allows {count} kong in all.", "A hand allows {count} kongs in all.", claims.kongs)
    is_bound = claims.kongs < 4 * (rules.tiles.hand // 3)
    yield _line(tr("A kong is four alike, and is followed by a replacement tile."), most * is_bound)
    if not claims.kong_by_next_player:
        yield tr("The player next in turn may not claim a discard for a kong.")
    if not claims.win_after_claimed_kong:
        yield tr("You may not win on the replacement for a kong claimed from a discard.")
    if claims.face_down_kongs:
        yield tr("A concealed kong lies face down.")
    if claims.rob_concealed_kong:
        yield tr("A tile added to a pung can be robbed for a win; thirteen orphans may rob a concealed kong too.")
    else:
        yield tr("A tile added to a pung can be robbed for a win.")


def _winning(rules: Rules) -> Iterator[str]:
    unit, scoring = words_of(rules).unit, rules.scoring
    others = clauses(tr(_SHAPES[shape]) for shape in rules.shapes if shape in _SHAPES)
    usual = (
        tr("A complete hand is five sets and a pair.")
        if rules.tiles.hand == 16
        else tr("A complete hand is four sets and a pair.")
    )
    yield _line(usual, others and tr("Also complete: {others}.", others=others))
    if scoring.twin_pairs:
        yield tr("In a hand of pairs, four alike count as two pairs.")
    extras = _named(rules, [name for name, pattern in rules.patterns.items() if pattern.extra])
    if rules.minimum and extras:
        yield tr(
            "A win needs at least {minimum} {unit}, not counting {extras}.",
            minimum=rules.minimum,
            unit=unit,
            extras=extras,
        )
    elif rules.minimum:
        yield tr("A win needs at least {minimum} {unit}.", minimum=rules.minimum, unit=unit)
    else:
        yield tr("There is no minimum: any complete hand wins.")
    if rules.patterns:
        yield tr(
            "Patterns add up, save those that another excludes. A hand that can be read several ways takes the best."
        )
    if scoring.combine == "account-once":
        yield tr("A set that has joined others in a pattern may be combined only once with each set not yet used.")
    if rules.limit and scoring.capped:
        yield tr("A hand counts at most {limit} {unit}, the limit.", limit=rules.limit, unit=unit)
    if any(pattern.limits for pattern in rules.patterns.values()):
        several = tr("Several add up.") if scoring.limit_hands == "add" else tr("Only one counts.")
        yield _line(
            tr(
                "A limit hand is worth {limit} {unit} and excludes the ordinary patterns.", limit=rules.limit, unit=unit
            ),
            several,
        )
    if rules.tiles.flowers:
        yield from _flower_wins(rules)


def _flower_wins(rules: Rules) -> Iterator[str]:
    wins = rules.flower_wins
    outcome = tr("may win at once") if wins.optional else tr("wins at once")
    if wins.seven:
        yield tr("A player who shows a seventh flower may win at once, with any tiles.")
    if wins.eight:
        yield tr("A player who shows all eight flowers {outcome}, with any tiles.", outcome=outcome)
    if wins.robbing == "eighth":
        yield tr("A player with seven flowers {outcome} when another draws the eighth.", outcome=outcome)
    elif wins.robbing == "seven-and-one":
        yield tr("When the eight flowers lie seven and one, the player with seven {outcome}.", outcome=outcome)


def _bars(rules: Rules) -> Iterator[str]:
    bars = rules.bars
    barred = tr("win on or pung") if bars.shared else tr("win on")
    if bars.furiten:
        yield tr(
            "Furiten: while any tile that would complete your hand is among your discards, you win only by self-draw."
        )
        if rules.ready:
            yield tr(
                "Letting a winning tile pass does the same until your next discard, or for the whole hand once "
                "you have declared ready."
            )
        else:
            yield tr("Letting a winning tile pass does the same until your next discard.")
    if bars.own_discards == "latest":
        yield tr("You may not {barred} a discard of the kind that you last discarded.", barred=barred)
    elif bars.own_discards == "all":
        yield tr("You may not {barred} a discard of any kind that you have discarded in this hand.", barred=barred)
    if bars.passed_win == "same-kind":
        yield tr(
            "If you let a win pass, you may not {barred} a discard of that kind until your next turn.", barred=barred
        )
    elif bars.passed_win == "until-safe-discard":
        yield tr("If you let a win pass, you may not win at all until you discard a tile that would not have won.")
    if bars.passed_pung:
        barred = barred if bars.shared else tr_in("verb", "pung")
        yield tr("If you let a pung pass, you may not {barred} that kind until your next turn.", barred=barred)


def _ready(rules: Rules) -> Iterator[str]:
    ready = rules.ready
    if ready is None:
        return
    when = tr("with your first discard, before any claim") if ready.first_turn_only else tr("as you discard")
    yield tr(
        "With a concealed hand one tile from a win, you may declare {ready} {when}.",
        ready=words_of(rules).ready,
        when=when,
    )
    if ready.stake:
        yield tr("It costs a stake of {stake:,}, which goes to the next winner.", stake=ready.stake)
    if ready.draws_left:
        yield tr_count(
            "The wall must still hold {count} draw.", "The wall must still hold {count} draws.", ready.draws_left
        )
    yield tr(
        "The hand is then locked: you discard whatever does not win, and a kong must leave your waits as they are."
    )


def _payments(rules: Rules) -> Iterator[str]:
    payments, unit = rules.payments, words_of(rules).unit
    yield from _fu_and_han(rules) if rules.scoring.combine == "fu-and-han" else _points(rules)
    if rules.players == 1:
        yield tr("Three imaginary losers each pay you {share}.", share=_times(payments.shares.self_draw))
        return
    yield from _shares(payments.shares, payments.dealer_pays)
    if payments.dealer_wins:
        yield _line(tr("A winning dealer is paid differently."), *_shares(payments.dealer_wins, 1))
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
    if patterns := _named(rules, payments.as_self_draw):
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


def _instant_payments(rules: Rules) -> Iterator[str]:
    instant = rules.instant_payments
    if instant is None:
        return
    bites = [tr("cat and mouse"), tr("rooster and centipede")] * rules.tiles.animals
    bites += [tr("both of your own flowers")] * rules.tiles.flowers
    if instant.kong and rules.claims.kongs:
        alone = tr("The discarder pays for all three on a claimed one.") if instant.discarder_pays_kong else ""
        yield _line(tr("A claimed or added kong takes {kong:,} from each player.", kong=instant.kong), alone)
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


def _liability(rules: Rules) -> Iterator[str]:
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
    return _line(tr("{sentence}.", sentence=listed(parts)), discard[case.on_discard] * (case.by != "win"))


def _draws(rules: Rules) -> Iterator[str]:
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


def _match(rules: Rules) -> Iterator[str]:
    dealer, match = rules.dealer, rules.match
    start = tr("Scores start at {start:,}.", start=match.start) if match.start else ""
    if rules.players == 1 or match.max_hands < 4 * match.rounds:
        hands = min(match.max_hands, 4 * match.rounds)
        yield _line(tr_count("A match is {count} hand.", "A match is {count} hands.", hands), start)
    else:
        passes = match.separate_hands or dealer.after_win == dealer.after_draw == "passes"
        rounds = tr_count("{count} round", "{count} rounds", match.rounds)
        length = (
            tr("A match is {rounds}.", rounds=rounds)
            if passes
            else tr("A match is {rounds}, and at most {max_hands} hands.", rounds=rounds, max_hands=match.max_hands)
        )
        yield _line(length, tr("In a round everyone deals."), start)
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
        yield _line(after_win, tr(_AFTER_DRAW[dealer.after_draw]))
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
