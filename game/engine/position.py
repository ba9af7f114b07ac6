"""A position as one line of text: a hand, then words. docs/hints.md lists them.

    23478m456p99s[789s]+1z rules=riichi seat=S dora=3z left=52 E.river=19m7z~5s* W.melds=[111z]

Seats are named by their winds, and in a position that has been read each seat's number is its wind. The text holds
all of a `View` but its events.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import TypeAlias
from urllib.parse import quote, unquote

from msgspec.structs import replace

from game.engine import position_words as notation
from game.engine.actions import Decision
from game.engine.events import Source, Standing
from game.engine.position_checks import check_position
from game.engine.position_words import Words
from game.engine.view import Offer, Readiness, RiverTile, View
from game.engine.walls import draws_in_a_hand
from game.engine.wins import without
from game.errors import HandError
from game.language import stored
from game.notation import Hand, parse_hand, parse_tile
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules
from game.scoring.tile_checks import parse_wind
from game.text import folded, plain
from game.tiles import HIDDEN, WIND_NAMES, WINDS, Meld, Tile, format_tiles, in_order, mask_of, tiles_in

Rivers: TypeAlias = Sequence[Sequence[RiverTile]]

_MAX_POINTS = 10**9
_SOURCES: dict[str, Source] = {"kong": "kong", "bonus": "bonus"}


def parse_position(
    text: str,
    rules: Rules,
    settings: Mapping[str, str] | None = None,
    *,
    keep_rules: bool = False,
    unfinished: bool = False,
) -> View:
    """Read and check a position. `settings`, such as `{"seat": "S"}`, stand in for the text's own words.

    It is under `rules`, unless the text names others and `keep_rules` is not set. An `unfinished` hand may have too
    few tiles. A full hand with no `+` is taken to have drawn its last tile in order.
    """
    words = Words(text, settings or {})
    rules = rules if keep_rules else _rules(words, rules)
    hand, seat = parse_hand(words.hand), words.read("seat", parse_wind, 0)
    tiles, drawn = _tiles_and_drawn(hand, rules, just_claimed="just-claimed" in words)
    standing = _standing(words, rules)
    view = View(
        rules=rules,
        seat=seat,
        turn=seat,
        hand=tiles,
        drawn=drawn,
        replacements=words.read("replacements", _replacements, ()),
        left=0,
        standing=standing,
        scores=standing.scores,
        sticks=standing.sticks,
        melds=tuple(_melds(words, wind, hand.melds if wind == seat else ()) for wind in range(4)),
        rivers=tuple(words.read(f"{wind}.river", notation.parse_river, ()) for wind in WINDS),
        bonus=_bonus(words, hand, seat),
        ippatsu=tuple(f"{wind}.ippatsu" in words for wind in WINDS),
        indicators=words.tiles("dora"),
        seen=words.tiles("seen"),
        passed_wins=mask_of(words.tiles("passed-wins")),
        passed_pungs=mask_of(words.tiles("passed-pungs")),
    )
    view = _with_offer(view, words)
    order = words.read("order", partial(_order, view.rivers), _usual_order(view))
    ready = tuple(_readiness(words, wind, river) for wind, river in zip(WINDS, view.rivers, strict=True))
    view = replace(view, rivers=_numbered(view.rivers, order), ready=ready, left=_left(view, words))
    check_position(view, unfinished=unfinished)
    return view


def format_position(view: View) -> str:
    """The text that `parse_position` reads as `view`. What is as usual is left out."""
    concealed = list(view.hand)
    if view.drawn:
        concealed.remove(view.drawn)
    hand = Hand(tuple(concealed), view.own_melds, view.drawn, in_order(view.bonus[view.seat]))
    words = (key if value is True else f"{key}={value}" for key, value in _words_of(view) if value)
    return " ".join([str(hand), *words]).strip()


def decision_in(view: View) -> Decision | None:
    """The choice that the seat has in a position, or `None` between turns. This loads the kernels."""
    from game.engine.legal import claim_decision, turn_decision
    from game.scoring.scorer import scorer_for

    if not view.rivers[view.seat] and view.left <= usual_left(view, 2):
        # Past the first turn with the river left out: nothing that only a first turn allows is on offer.
        rivers = tuple((RiverTile(HIDDEN),) if seat == view.seat else each for seat, each in enumerate(view.rivers))
        view = replace(view, rivers=rivers)
    if view.offer:
        return claim_decision(view, scorer_for(view.rules))
    return turn_decision(view, scorer_for(view.rules)) if _is_full(view) else None


def settled(view: View) -> View:
    """A view from between two decisions, as a position: flowers are set aside, and one's own discard is past."""
    flowers = tuple(tile for tile in view.hand if tile.is_bonus)
    hand = without(view.hand, *flowers)
    return replace(
        view,
        hand=hand,
        drawn=view.drawn if view.drawn in hand and not flowers else None,
        bonus=tuple(own + flowers if seat == view.seat else own for seat, own in enumerate(view.bonus)),
        offer=None if view.offer is None or view.offer.seat == view.seat or view.offer.tile.is_bonus else view.offer,
    )


def usual_left(view: View, turn: int | None = None) -> int:
    """The draws that would be left in the seat's `turn`, counted from 1, or else after what lies on the table."""
    rules, discards = view.rules, [each for river in view.rivers for each in river]
    holds_a_draw = _is_full(view)
    earlier = rules.players * ((turn or len(view.rivers[view.seat]) + 1) - 1)
    by_turn = earlier + (view.seat - view.standing.dealer) % rules.players + holds_a_draw
    melds = [meld for own in view.melds for meld in own]
    by_table = len(discards) + holds_a_draw + sum(meld.is_kong - meld.is_claimed for meld in melds)
    taken = by_turn if turn else max(by_turn, by_table)
    return draws_in_a_hand(rules) - taken - sum(map(len, view.bonus))


def _is_full(view: View) -> bool:
    return len(view.hand) + 3 * len(view.own_melds) > view.rules.tiles.hand


def _rules(words: Words, rules: Rules) -> Rules:
    if "rules" not in words and "options" not in words:
        return rules
    name, options = words.read("rules", unquote, rules.id), words.read("options", _options, dict[str, str]())
    if folded(name) == folded(rules.id) and options == {folded(key): folded(to) for key, to in rules.chosen.items()}:
        return rules
    return words.read("rules" if "rules" in words else "options", lambda _: load_rules(name, options), rules)


def _options(text: str) -> dict[str, str]:
    pairs = [part.partition(":") for part in text.split(",")]
    if not all(colon for _, colon, _ in pairs):
        raise HandError(stored("write NAME:CHOICE for each, with commas between them"))
    return {folded(unquote(name)): folded(unquote(choice)) for name, _, choice in pairs}


def _tiles_and_drawn(hand: Hand, rules: Rules, *, just_claimed: bool) -> tuple[tuple[Tile, ...], Tile | None]:
    tiles = in_order((*hand.concealed, hand.win) if hand.win else hand.concealed)
    is_full = len(tiles) + 3 * len(hand.melds) == rules.tiles.hand + 1
    if just_claimed and (hand.win or not is_full or not hand.melds or hand.melds[-1].is_kong):
        raise HandError(stored("just-claimed needs a full hand with no drawn tile, whose last set is a chow or a pung"))
    return tiles, hand.win or (tiles[-1] if is_full and tiles and not just_claimed else None)


def _standing(words: Words, rules: Rules) -> Standing:
    return Standing(
        round=words.read("round", parse_wind, 0),
        dealer=words.read("dealer", parse_wind, 0),
        repeats=words.number("repeats", 0, 1000, 0),
        streak=words.number("streak", 0, 1000, 0),
        sticks=words.number("sticks", 0, 4000, 0),
        scores=words.read("scores", _scores, (rules.match.start,) * 4),
    )


def _scores(text: str) -> tuple[int, ...]:
    if text.count(",") != 3:
        raise HandError(stored("expected four scores, East's first, with commas between them"))
    return tuple(notation.parse_number(word, -_MAX_POINTS, _MAX_POINTS) for word in text.split(","))


def _replacements(text: str) -> tuple[Source, ...]:
    if not set(text.split(",")) <= set(_SOURCES):
        raise HandError(
            stored("expected kong or bonus, with commas between them, not {typed}", typed=repr(plain(text, 40)))
        )
    return tuple(_SOURCES[word] for word in text.split(","))


def _melds(words: Words, wind: int, in_hand: tuple[Meld, ...]) -> tuple[Meld, ...]:
    melds = in_hand + words.read(f"{WINDS[wind]}.melds", notation.parse_melds, tuple[Meld, ...]())
    return words.read(f"{WINDS[wind]}.called", partial(notation.with_called, melds), melds)


def _bonus(words: Words, hand: Hand, seat: int) -> tuple[tuple[Tile, ...], ...]:
    bonus = [words.tiles(f"{wind}.bonus") for wind in WINDS]
    bonus[seat] += hand.bonus + words.tiles("bonus")
    return tuple(map(in_order, bonus))


def _readiness(words: Words, wind: str, river: Sequence[RiverTile]) -> Readiness:
    if f"{wind}.double-ready" in words:
        return "double-riichi"
    return "riichi" if f"{wind}.ready" in words or any(each.ready for each in river) else ""


def _with_offer(view: View, words: Words) -> View:
    """A discard on offer lies last in its river, and is put there if the text has not."""
    tile = words.read("offer", parse_tile, None)
    if tile is None:
        if "from" in words or "robbing" in words:
            raise HandError(stored("from and robbing need a tile on offer, as in offer=5p"))
        return view
    seat = words.read("from", parse_wind, (view.seat - 1) % 4)
    if "robbing" in words:
        kong = next((meld for meld in view.melds[seat] if meld.is_kong and meld.lowest == tile.kind), None)
        if kong is None:
            raise HandError(
                stored("robbing needs a kong of {tile} among {wind}'s melds", tile=tile, wind=WIND_NAMES[seat])
            )
        return replace(view, turn=seat, offer=Offer(seat, tile, "added-kong" if kong.is_claimed else "concealed-kong"))
    rivers = list(view.rivers)
    if not rivers[seat] or rivers[seat][-1].tile != tile or rivers[seat][-1].claimed:
        rivers[seat] += (RiverTile(tile),)
    return replace(view, turn=seat, offer=Offer(seat, tile), rivers=tuple(rivers))


def _usual_order(view: View) -> list[int]:
    """The seats as they discarded, if no claim skipped a turn."""
    seats = [(view.standing.dealer + step) % 4 for step in range(4)]
    order = [seat for turn in range(max(map(len, view.rivers))) for seat in seats if turn < len(view.rivers[seat])]
    if view.offer and view.offer.kind == "discard":
        order.append(order.pop(len(order) - 1 - order[::-1].index(view.offer.seat)))
    return order


def _order(rivers: Rivers, text: str) -> list[int]:
    order = [parse_wind(letter) for letter in text]
    if any(order.count(seat) != len(river) for seat, river in enumerate(rivers)):
        raise HandError(stored("expected a wind for every discard in the rivers"))
    return order


def _numbered(rivers: Rivers, order: list[int]) -> tuple[tuple[RiverTile, ...], ...]:
    places = [[place for place, seat in enumerate(order) if seat == own] for own in range(4)]
    return tuple(
        tuple(replace(each, order=place) for each, place in zip(river, own, strict=True))
        for river, own in zip(rivers, places, strict=True)
    )


def _left(view: View, words: Words) -> int:
    last_turn = max(1, usual_left(view, 1) // view.rules.players + 1)
    turn = words.number("turn", 1, last_turn, 0) or None
    return words.number("left", 0, draws_in_a_hand(view.rules), max(0, usual_left(view, turn)))


def _words_of(view: View) -> Iterator[tuple[str, object]]:
    """Each key with its value, which is false if the word is to be left out."""
    rules, standing, offer = view.rules, view.standing, view.offer
    seats = sorted(range(4), key=view.wind)
    yield "rules", quote(rules.id)
    yield "options", ",".join(f"{_spelt(name)}:{_spelt(choice)}" for name, choice in rules.chosen.items())
    for key, wind in ("seat", view.wind(view.seat)), ("round", view.round_wind), ("dealer", view.wind(standing.dealer)):
        yield key, wind and WINDS[wind]
    yield "dora", format_tiles(view.indicators)
    yield "left", str(view.left)
    yield "seen", format_tiles(view.seen)
    yield "just-claimed", _is_full(view) and not view.drawn
    if offer and offer.tile is not HIDDEN:
        yield from (("offer", offer.tile), ("from", WINDS[view.wind(offer.seat)]), ("robbing", offer.kind != "discard"))
    for seat in seats:
        yield from ((f"{WINDS[view.wind(seat)]}.{key}", value) for key, value in _seat_words(view, seat))
    order = [seat for _, seat in sorted((each.order, seat) for seat in seats for each in view.rivers[seat])]
    yield "order", order != _usual_order(view) and "".join(WINDS[view.wind(seat)] for seat in order)
    yield "scores", set(view.scores) != {rules.match.start} and ",".join(str(view.scores[seat]) for seat in seats)
    yield from (("sticks", view.sticks), ("repeats", standing.repeats), ("streak", standing.streak))
    yield "passed-wins", format_tiles(tiles_in(view.passed_wins))
    yield "passed-pungs", format_tiles(tiles_in(view.passed_pungs))
    yield "replacements", ",".join(view.replacements)


def _seat_words(view: View, seat: int) -> Iterator[tuple[str, object]]:
    river, is_rival = view.rivers[seat], seat != view.seat
    yield "river", notation.format_river(river)
    yield "melds", is_rival and notation.format_melds(view.melds[seat])
    yield "called", notation.format_called(view.melds[seat], view.wind)
    yield "bonus", is_rival and format_tiles(in_order(view.bonus[seat]))
    yield "ready", view.ready[seat] == "riichi" and not any(each.ready for each in river)
    yield "double-ready", view.ready[seat] == "double-riichi"
    yield "ippatsu", view.ippatsu[seat]


def _spelt(name: str) -> str:
    return quote(folded(name).replace(" ", "-"), safe="")
