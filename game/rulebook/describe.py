"""The rules in plain sentences, built from the settings, for `rules show` and the rules screen."""

from collections.abc import Iterator
from typing import NamedTuple

from game.rulebook.schema import Liability, Pattern, Rules, Shares
from game.rulebook.wording import condition_in_words, counted, listed, measure_in_words, tiles_in_words

_SHAPES = {
    "seven-pairs": "seven pairs",
    "thirteen-orphans": "thirteen orphans",
    "honours-and-knitted": "fourteen single honours and knitted tiles",
    "knitted-straight": "a knitted straight with a set and a pair",
    "pairs-and-pung": "seven pairs and a pung",
    "pungs-alone": "the pungs of all dragons or of all winds with any other tiles",
}
_ABORTS = {
    "nine-terminals": "a player shows nine different terminals and honours on the first draw",
    "four-winds": "all four first discards are the same wind",
    "four-ready": "all four players have declared ready",
    "four-kongs": "four kongs are made and not all by one player",
    "three-winners": "three players win on one tile",
}
_WINNERS = {
    "first": "Of several who can win on one tile, only the first in turn does.",
    "all": "Several players may win on the same tile.",
    "first-or-three": "Of two who can win on one tile, only the first in turn does; three all win.",
}
_AFTER_DRAW = {
    "stays": "stays",
    "passes": "passes the deal",
    "if-ready": "stays if one tile from a win",
    "unless-paid": "stays unless a payment was made on the spot",
}


class Section(NamedTuple):
    title: str
    lines: tuple[str, ...]


class PatternText(NamedTuple):
    """`value` is short, such as "2 han, 1 if open". `about` is the file's own sentence, or else one made for it."""

    name: str
    native: str
    value: str
    about: str
    notes: tuple[str, ...]


def describe(rules: Rules) -> tuple[Section, ...]:
    """Flow and payments. A section that these rules have nothing for is left out."""
    parts = {
        "Tiles and wall": _tiles(rules),
        "Turns and claims": _claims(rules),
        "Winning": _winning(rules),
        "Barred wins and claims": _bars(rules),
        "Declaring ready": _ready(rules),
        "Payments": _payments(rules),
        "Paid on the spot": _instant_payments(rules),
        "Paying for others": _liability(rules),
        "Drawn hands": _draws(rules),
        "Dealer and match": _match(rules),
    }
    sections = (Section(title, tuple(lines)) for title, lines in parts.items())
    return tuple(section for section in sections if section.lines)


def describe_pattern(rules: Rules, name: str) -> PatternText:
    pattern = rules.patterns[name]
    notes = []
    if pattern.excludes:
        notes.append(f"Excludes {listed(pattern.excludes)}.")
    if pattern.absorbs:
        notes.append(f"Its tiles do not also score {listed(pattern.absorbs, 'or')}.")
    if pattern.extra and rules.minimum:
        notes.append("Does not count toward the minimum.")
    if name in rules.payments.as_self_draw:
        notes.append("Always paid as a self-draw.")
    return PatternText(name, pattern.native, _value(pattern, rules), pattern.about or _about(pattern), tuple(notes))


def tile_count(rules: Rules) -> int:
    return 136 + 8 * rules.tiles.flowers + 4 * rules.tiles.animals


def _value(pattern: Pattern, rules: Rules) -> str:
    unit = rules.words.unit
    if pattern.limits:
        value = f"{'limit' if pattern.limits == 1 else 'double limit'} ({pattern.limits * (rules.limit or 0)} {unit})"
    else:
        value = f"{pattern.value} {unit}{' each' if pattern.each else ''}"
    if pattern.open == 0:
        return f"{value}, concealed only"
    return value if pattern.open in (None, pattern.value) or pattern.limits else f"{value}, {pattern.open} if open"


def _about(pattern: Pattern) -> str:
    parts = [f"each {measure_in_words(pattern.each, plural=False)}"] if pattern.each else []
    parts += condition_in_words(pattern)
    if pattern.fallback:
        parts.append("nothing else scores")
    sentence = "; ".join(parts) or "any complete hand"
    return f"{sentence[0].upper()}{sentence[1:]}."


def _tiles(rules: Rules) -> Iterator[str]:
    tiles, wall = rules.tiles, rules.wall
    extras = ["four flowers", "four seasons"] * tiles.flowers + ["four animals"] * tiles.animals
    yield f"There are {tile_count(rules)} tiles: {listed(['three suits', 'winds', 'dragons', *extras])}."
    yield f"A hand is {tiles.hand} tiles, and wins with one more."
    if tiles.red_fives:
        yield f"Of the fives, {counted(tiles.red_fives.count('0'), 'is', 'are')} red."
    if wall.kind == "duplicate":
        yield "Each seat draws from a wall of its own. The hand ends when the next to draw has no tile left."
    elif wall.kind == "stable":
        yield "The wall is stable: a claim does not change which tiles each seat goes on to draw."
    if extras:
        yield "A bonus tile is shown at once, set aside and replaced."
    if wall.dead and wall.kind != "duplicate":
        more = ", and one more for each kong" if wall.dead_per_kong else ""
        yield f"The last {counted(wall.dead, 'tile is', 'tiles are')} never drawn{more}."
    if rules.indicators:
        more = " Each kong turns up another." if rules.indicators.kongs else ""
        yield f"An indicator lies face up, and the next tile in its order is a dora.{more}"
        if rules.indicators.hidden and rules.ready:
            yield "A winner who declared ready also counts the indicators hidden beneath."


def _claims(rules: Rules) -> Iterator[str]:
    claims = rules.claims
    if rules.players == 1:
        yield "You play alone: draw and discard until the hand is complete or the wall is empty."
        return
    yield "On your turn you draw a tile, then win or discard. Play runs East, South, West, North."
    chows = "Only the next player may claim a discard for a chow" if claims.chows else "Nobody may claim a chow"
    yield f"{chows}; anyone may claim a pung{' or a kong' if claims.kongs else ''}."
    yield f"A win comes before a pung{', and a pung before a chow' if claims.chows else ''}."
    yield _WINNERS[claims.winners]
    if not claims.swap_calling:
        yield "After a claim you may not discard the kind claimed, nor the tile at the other end of the run."
    if rules.wall.last_discard:
        yield "The last discard of a hand can be claimed only to win."
    else:
        yield "Whoever draws the last tile and cannot win ends the hand, with no discard."
    yield from _kongs(rules)


def _kongs(rules: Rules) -> Iterator[str]:
    claims = rules.claims
    if not claims.kongs:
        yield "There are no kongs."
        return
    most = (
        f" A hand allows {counted(claims.kongs, 'kong')} in all." if claims.kongs < 4 * (rules.tiles.hand // 3) else ""
    )
    yield f"A kong is four alike, and is followed by a replacement tile.{most}"
    if not claims.kong_by_next_player:
        yield "The player next in turn may not claim a discard for a kong."
    if not claims.win_after_claimed_kong:
        yield "You may not win on the replacement for a kong claimed from a discard."
    if claims.face_down_kongs:
        yield "A concealed kong lies face down."
    orphans = "; thirteen orphans may rob a concealed kong too" if claims.rob_concealed_kong else ""
    yield f"A tile added to a pung can be robbed for a win{orphans}."


def _winning(rules: Rules) -> Iterator[str]:
    unit, scoring = rules.words.unit, rules.scoring
    others = [_SHAPES[shape] for shape in rules.shapes if shape in _SHAPES]
    also = f" Also complete: {'; '.join(others)}." if others else ""
    yield f"A complete hand is {'five' if rules.tiles.hand == 16 else 'four'} sets and a pair.{also}"
    if scoring.twin_pairs:
        yield "In a hand of pairs, four alike count as two pairs."
    extras = [name for name, pattern in rules.patterns.items() if pattern.extra]
    if rules.minimum:
        yield f"A win needs at least {rules.minimum} {unit}{f', not counting {listed(extras)}' if extras else ''}."
    else:
        yield "There is no minimum: any complete hand wins."
    if rules.patterns:
        yield "Patterns add up, save those that another excludes. A hand that can be read several ways takes the best."
    if scoring.combine == "account-once":
        yield "A set that has joined others in a pattern may be combined only once with each set not yet used."
    if rules.limit and scoring.capped:
        yield f"A hand counts at most {rules.limit} {unit}, the limit."
    if any(pattern.limits for pattern in rules.patterns.values()):
        several = "Several add up." if scoring.limit_hands == "add" else "Only one counts."
        yield f"A limit hand is worth {rules.limit} {unit} and excludes the ordinary patterns. {several}"
    if rules.tiles.flowers:
        yield from _flower_wins(rules)


def _flower_wins(rules: Rules) -> Iterator[str]:
    wins = rules.flower_wins
    verb = "may win" if wins.optional else "wins"
    if wins.seven:
        yield "A player who shows a seventh flower may win at once, with any tiles."
    if wins.eight:
        yield f"A player who shows all eight flowers {verb} at once, with any tiles."
    if wins.robbing == "eighth":
        yield f"A player with seven flowers {verb} at once when another draws the eighth."
    elif wins.robbing == "seven-and-one":
        yield f"When the eight flowers lie seven and one, the player with seven {verb} at once."


def _bars(rules: Rules) -> Iterator[str]:
    bars = rules.bars
    barred = "win on or pung" if bars.shared else "win on"
    if bars.furiten:
        yield "Furiten: while any tile that would complete your hand is among your discards, you win only by self-draw."
        yield (
            "Letting a winning tile pass does the same until your next discard"
            f"{', or for the whole hand once you have declared ready' if rules.ready else ''}."
        )
    if bars.own_discards == "latest":
        yield f"You may not {barred} a discard of the kind that you last discarded."
    elif bars.own_discards == "all":
        yield f"You may not {barred} a discard of any kind that you have discarded in this hand."
    if bars.passed_win == "same-kind":
        yield f"If you let a win pass, you may not {barred} a discard of that kind until your next turn."
    elif bars.passed_win == "until-safe-discard":
        yield "If you let a win pass, you may not win at all until you discard a tile that would not have won."
    if bars.passed_pung:
        yield f"If you let a pung pass, you may not {barred if bars.shared else 'pung'} that kind until your next turn."


def _ready(rules: Rules) -> Iterator[str]:
    ready = rules.ready
    if ready is None:
        return
    when = "with your first discard, before any claim" if ready.first_turn_only else "as you discard"
    yield f"With a concealed hand one tile from a win, you may declare {rules.words.ready} {when}."
    if ready.stake:
        yield f"It costs a stake of {ready.stake:,}, which goes to the next winner."
    if ready.draws_left:
        yield f"The wall must still hold {counted(ready.draws_left, 'draw')}."
    yield "The hand is then locked: you discard whatever does not win, and a kong must leave your waits as they are."


def _payments(rules: Rules) -> Iterator[str]:
    payments, unit = rules.payments, rules.words.unit
    yield from _fu_and_han(rules) if rules.scoring.combine == "fu-and-han" else _points(rules)
    if rules.players == 1:
        yield f"Three imaginary losers each pay you {_times(payments.shares.self_draw)}."
        return
    yield from _shares(payments.shares, payments.dealer_pays)
    if payments.dealer_wins:
        yield f"A winning dealer is paid differently. {' '.join(_shares(payments.dealer_wins, 1))}"
    if payments.flat:
        yield f"Every loser also pays {payments.flat:,}, however the hand was won."
    if payments.dealer_units or payments.streak_units:
        streak = f", and {payments.streak_units} for each time the dealer has stayed" if payments.streak_units else ""
        yield f"A payment to or from the dealer counts {payments.dealer_units} {unit} more{streak}."
    if payments.per_repeat:
        yield (
            f"Each {rules.words.repeats.lower()} counter adds {3 * payments.per_repeat:,} to a win, "
            f"or {payments.per_repeat:,} from each player on a self-draw."
        )
    if payments.round_up > 1:
        yield f"Each payment is rounded up to {payments.round_up:,}."
    if payments.as_self_draw:
        yield f"Always paid as a self-draw: {listed(payments.as_self_draw)}."


def _points(rules: Rules) -> Iterator[str]:
    payments, unit = rules.payments, rules.words.unit
    if payments.table or payments.doubling:
        yield from _scale(rules)
    elif not payments.per_unit:
        yield f"Every win is worth {counted(payments.base, 'point')}."
    else:
        base = f"{payments.base:,}, and " if payments.base else ""
        yield f"A hand's points are {base}{payments.per_unit:,} for each {unit}."


def _scale(rules: Rules) -> Iterator[str]:
    payments, unit = rules.payments, rules.words.unit
    table = payments.table or (1,)
    top = rules.limit if rules.scoring.capped else None
    last = len(table) - 1 if top is None else min(top, len(table) - 1)
    totals = range(min(rules.minimum, last), last + 1)
    steps = ", ".join(f"{total} → {table[total]:,}" for total in totals)
    beyond = "" if last == top else f", doubling with each further {unit}" if payments.doubling else ", and no more"
    yield f"From {unit} to points: {steps}{beyond}."
    if payments.per_unit != 1 or payments.base:
        base = f", and {payments.base:,} is added" if payments.base else ""
        yield f"These are multiplied by {payments.per_unit:,}{base}."


def _fu_and_han(rules: Rules) -> Iterator[str]:
    unit = rules.words.unit
    yield (
        "Fu start at 20. Add 10 for a concealed hand won on a discard, 2 for a self-draw, 2 for an edge, closed or "
        "pair wait, and 2 for a pair of dragons, of your wind or of the round's "
        f"({rules.scoring.double_wind_fu} if it is both winds)."
    )
    yield (
        "A pung adds 2 fu, doubled for terminals or honours, doubled if concealed, and times 4 for a kong. Round up to "
        "10. Seven pairs are always 25."
    )
    rounded = ", and 1,920 rounds up to that" if rules.scoring.round_up_to_limit else ""
    yield f"A hand's points are fu × 2^({unit} + 2), at most 2,000{rounded}."
    yield f"From 5 {unit} they are 2,000; from 6, 3,000; from 8, 4,000; from 11, 6,000; and from {rules.limit}, 8,000."


def _shares(shares: Shares, dealer_pays: float) -> Iterator[str]:
    others = f", and each of the other two pays {_times(shares.others)}" if shares.others else ""
    yield f"On a discard the discarder pays {_times(shares.discarder)}{others}."
    dealer = f", but the dealer {_times(shares.self_draw * dealer_pays)}" if dealer_pays != 1 else ""
    yield f"On a self-draw each loser pays {_times(shares.self_draw)}{dealer}."


def _times(share: float) -> str:
    return {0: "nothing", 0.5: "half the points", 1: "the points", 2: "twice the points"}.get(
        share, f"{share:g} times the points"
    )


def _instant_payments(rules: Rules) -> Iterator[str]:
    instant = rules.instant_payments
    if instant is None:
        return
    bites = ["cat and mouse", "rooster and centipede"] * rules.tiles.animals
    bites += ["both of your own flowers"] * rules.tiles.flowers
    if instant.kong and rules.claims.kongs:
        alone = " The discarder pays for all three on a claimed one." if instant.discarder_pays_kong else ""
        yield f"A claimed or added kong takes {instant.kong:,} from each player.{alone}"
    if instant.concealed_kong and rules.claims.kongs:
        yield f"A concealed kong takes {instant.concealed_kong:,} from each."
    if bites and (instant.bite or instant.dealt_bite):
        yield f"A bite ({'; '.join(bites)}) takes {instant.bite:,} from each, or {instant.dealt_bite:,} if dealt."
    if bites and instant.bonus_set:
        sets = ["flowers", "seasons"] * rules.tiles.flowers + ["animals"] * rules.tiles.animals
        yield f"All four {listed(sets, 'or')} take {instant.bonus_set:,} from each."


def _liability(rules: Rules) -> Iterator[str]:
    if rules.liability and rules.players > 1:
        yield "A player whose discard is claimed in one of these cases pays for everyone if the claimer wins."
        yield from (f"{name}: {_case(case, rules)}" for name, case in rules.liability.items())


def _case(case: Liability, rules: Rules) -> str:
    purpose = {"set": "a set", "win": "the win", "either": "a set or the win"}[case.by]
    tile = f"a tile of {tiles_in_words(case.tiles, 'or')}" if case.tiles else "a tile"
    parts = [f"{tile} is claimed for {purpose}"]
    if case.shown:
        parts.append(f"the claimer already shows {counted(case.shown, 'such set' if case.tiles else 'set')}")
    if case.reaches_limit:
        parts.append(f"its pung lifts what the claimer shows to {rules.limit} {rules.words.unit}")
    if case.fresh_within is not None:
        parts.append(f"no copy of it lies open with at most {counted(case.fresh_within, 'tile')} left to draw")
    if case.pattern:
        parts.append(f"the hand wins with {case.pattern}")
    discard = {"nothing": " Only on a self-draw.", "half": " Half is paid if another player deals in.", "all": ""}
    return f"{listed(parts)}.{discard[case.on_discard] if case.by != 'win' else ''}"


def _draws(rules: Rules) -> Iterator[str]:
    draws = rules.draws
    if draws.ready_payment:
        yield f"When the wall runs out, those one tile from a win share {draws.ready_payment:,}, paid by the rest."
    else:
        yield "When the wall runs out the hand is drawn, and nothing is paid for it."
    if draws.orphan_discards is not None:
        yield (
            "A player who discarded only terminals and honours, none of them claimed, is paid instead as for a "
            f"self-draw of {draws.orphan_discards} {rules.words.unit}."
        )
    if draws.aborts:
        yield f"The hand is abandoned when {'; or when '.join(_ABORTS[abort] for abort in draws.aborts)}."


def _match(rules: Rules) -> Iterator[str]:
    dealer, match = rules.dealer, rules.match
    start = f" Scores start at {match.start:,}." if match.start else ""
    if rules.players == 1 or match.max_hands < 4 * match.rounds:
        yield f"A match is {counted(min(match.max_hands, 4 * match.rounds), 'hand')}.{start}"
    else:
        passes = match.separate_hands or dealer.after_win == dealer.after_draw == "passes"
        cap = "" if passes else f", and at most {match.max_hands} hands"
        yield f"A match is {counted(match.rounds, 'round')}{cap}. In a round everyone deals.{start}"
    if rules.players == 1:
        return
    after_win = "stays" if dealer.after_win == "stays" else "still passes the deal"
    if match.separate_hands:
        yield "Each hand stands alone: the deal always passes, and no counter or stake is carried over."
    else:
        yield f"A dealer who wins {after_win}. After a drawn hand the dealer {_AFTER_DRAW[dealer.after_draw]}."
    if dealer.repeats == "streak-and-draws" and not match.separate_hands:
        yield f"A {rules.words.repeats.lower()} counter follows a dealer's win or a draw; other wins clear them."
    yield "The dealer is East." if dealer.east == "dealer" else "The dice decide which seat is East for each hand."
    yield from _match_end(rules)


def _match_end(rules: Rules) -> Iterator[str]:
    match = rules.match
    if match.bust:
        yield "A score below zero ends the match."
    if match.goal is not None:
        yield f"If nobody has {match.goal:,} at the end, play goes on until somebody does, for one more round at most."
    if match.dealer_stops:
        goal = f" with {match.goal:,} or more" if match.goal else ""
        yield f"A last dealer who would stay ends the match instead when in the lead{goal}."
    if match.placement:
        yield (
            f"A result is the score less {match.placement_from:,}, in thousands, with "
            f"{listed([f'{bonus:+}' for bonus in match.placement])} by place. First place takes what is left over."
        )
