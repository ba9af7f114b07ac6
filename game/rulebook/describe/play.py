"""The tiles, the turns, and what wins a hand."""

from collections.abc import Iterator

from game.language import mark, tr, tr_count, tr_in
from game.rulebook.describe.joining import line, named
from game.rulebook.names import words_of
from game.rulebook.schema import Rules
from game.rulebook.wording import (
    clauses,
    listed,
)

_SHAPES = {
    "seven-pairs": mark("seven pairs"),
    "thirteen-orphans": mark("thirteen orphans"),
    "honours-and-knitted": mark("fourteen single honours and knitted tiles"),
    "knitted-straight": mark("a knitted straight with a set and a pair"),
    "pairs-and-pung": mark("seven pairs and a pung"),
    "pungs-alone": mark("the pungs of all dragons or of all winds with any other tiles"),
}
_WINNERS = {
    "first": mark("Of several who can win on one tile, only the first in turn does."),
    "all": mark("Several players may win on the same tile."),
    "first-or-three": mark("Of two who can win on one tile, only the first in turn does; three all win."),
}


def tile_count(rules: Rules) -> int:
    return 136 + 8 * rules.tiles.flowers + 4 * rules.tiles.animals


def tiles_and_wall(rules: Rules) -> Iterator[str]:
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
        yield line(tr("An indicator lies face up, and the next tile in its order is a dora."), more)
        if rules.indicators.hidden and rules.ready:
            yield tr("A winner who declared ready also counts the indicators hidden beneath.")


def turns_and_claims(rules: Rules) -> Iterator[str]:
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
    yield line(tr("A kong is four alike, and is followed by a replacement tile."), most * is_bound)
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


def winning(rules: Rules) -> Iterator[str]:
    unit, scoring = words_of(rules).unit, rules.scoring
    others = clauses(tr(_SHAPES[shape]) for shape in rules.shapes if shape in _SHAPES)
    usual = (
        tr("A complete hand is five sets and a pair.")
        if rules.tiles.hand == 16
        else tr("A complete hand is four sets and a pair.")
    )
    yield line(usual, others and tr("Also complete: {others}.", others=others))
    if scoring.twin_pairs:
        yield tr("In a hand of pairs, four alike count as two pairs.")
    extras = named(rules, [name for name, pattern in rules.patterns.items() if pattern.extra])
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
        yield line(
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


def barred_wins(rules: Rules) -> Iterator[str]:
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


def declaring_ready(rules: Rules) -> Iterator[str]:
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
