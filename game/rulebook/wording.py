"""Puts the pattern language into words, for house patterns that bring no sentence of their own."""

import re
from collections.abc import Iterable, Sequence
from typing import Literal

from game.language import mark, tr, tr_count, tr_in
from game.rulebook.schema import Condition
from game.tiles import FIRST_HONOUR, TILES

Joint = Literal["and", "or"]

FACTS = {
    "self-draw": mark("won by your own draw"),
    "discard": mark("won on a discard"),
    "concealed": mark("won with no claimed set"),
    "dealer": mark("won as dealer"),
    "from-dealer": mark("won on the dealer's discard"),
    "last-tile": mark("won on the last tile"),
    "last-of-kind": mark("won on the last copy of a tile"),
    "replacement": mark("won on a kong's replacement"),
    "second-replacement": mark("won on the replacement for a second kong running"),
    "flower-replacement": mark("won on a bonus tile's replacement"),
    "second-flower-replacement": mark("won on the replacement for a second bonus tile running"),
    "robbed-kong": mark("won by robbing a kong"),
    "first-turn": mark("won on the first turn"),
    "first-discard": mark("won on the hand's first discard"),
    "riichi": mark("declared ready"),
    "double-riichi": mark("declared ready on the first turn"),
    "ippatsu": mark("won within a turn of declaring ready"),
    "flowers-in-play": mark("played with flowers"),
}
_SHAPES = {
    "standard": mark("standard"),
    "flowers": mark("flowers"),
    "seven-pairs": mark("seven pairs"),
    "thirteen-orphans": mark("thirteen orphans"),
    "honours-and-knitted": mark("honours and knitted"),
    "knitted-straight": mark("knitted straight"),
    "pairs-and-pung": mark("pairs and pung"),
    "pungs-alone": mark("pungs alone"),
}
_WAITS = {
    "two-sided": mark("two-sided"),
    "edge": mark("edge"),
    "closed": mark("closed"),
    "pair": mark("on the pair"),
    "pung": mark("on a pung"),
}
_SUITS = {"m": mark("characters"), "p": mark("dots"), "s": mark("bamboo")}
_ANY_SUITS = {"x": "A", "y": "B", "w": "C"}
_NAMED = {
    "seat": mark("your own wind"),
    "round": mark("the round's wind"),
    "suits": mark("suit tiles"),
    "honours": mark("honours"),
    "honors": mark("honours"),
    "winds": mark("winds"),
    "dragons": mark("dragons"),
    "terminals": mark("terminals"),
    "simples": mark("simples"),
}
_QUALITIES = {
    "concealed": mark("concealed {group}"),
    "exposed": mark("exposed {group}"),
    "claimed": mark("claimed {group}"),
    "winning": mark("winning {group}"),
}
_RUN = re.compile(r"(n(?:[+-]\d)?|[0-9-]+)([mpszxywfa])")


def commas(items: Iterable[str]) -> str:
    return tr_in("between the items of a list", ", ").join(items)


def clauses(parts: Iterable[str]) -> str:
    return tr_in("between clauses", "; ").join(parts)


def listed(items: Sequence[str], last: Joint = "and") -> str:
    """`a, b and c`."""
    if len(items) < 2:
        return "".join(items)
    joined = tr("{most} and {last}") if last == "and" else tr("{most} or {last}")
    return joined.format(most=commas(items[:-1]), last=items[-1])


def counted(number: int, one: str, many: str = "") -> str:
    """For commands, which speak English alone."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def condition_in_words(condition: Condition) -> list[str]:
    """One clause for each thing that must hold."""
    parts = []
    if condition.shape:
        shapes = listed([tr(_SHAPES[shape]) for shape in condition.shape], "or")
        parts.append(tr("the shape is {shapes}", shapes=shapes))
    if condition.groups:
        parts.append(listed([tr("a {group}", group=measure_in_words(group)) for group in condition.groups]))
    phrases: list[tuple[str | None, str, Joint]] = [
        (condition.only, mark("only {tiles}"), "and"),
        (condition.every, mark("every set and the pair have a tile of {tiles}"), "or"),
        (condition.holds, mark("the hand holds {tiles}"), "and"),
        (condition.held, mark("before the winning tile the hand holds {tiles}"), "and"),
    ]
    parts += [tr(words, tiles=tiles_in_words(phrase, last)) for phrase, words, last in phrases if phrase is not None]
    parts += [_count(phrase, wanted.replace(" ", "")) for phrase, wanted in condition.count.items()]
    if condition.wait:
        waits = listed([tr(_WAITS[wait]) for wait in condition.wait], "or")
        parts.append(tr("the wait is {waits}", waits=waits))
    parts += [tr(FACTS[fact]) for fact in condition.when]
    parts += [tr("not {fact}", fact=tr(FACTS[fact])) for fact in condition.unless]
    if condition.any:
        choices = tr(", or ").join(listed(condition_in_words(choice)) for choice in condition.any)
        parts.append(tr("either {choices}", choices=choices))
    if condition.not_:
        parts.append(tr("not ({condition})", condition=listed(condition_in_words(condition.not_))))
    return [part.replace("a exposed", "an exposed") for part in parts]


def measure_in_words(phrase: str, count: int = 1) -> str:
    """`concealed pung dragons` as "concealed pung of dragons", in the form that suits `count`."""
    words = phrase.lower().replace(",", " ").split()
    head = next((place for place, word in enumerate(words) if word not in _QUALITIES), 0)
    group = _noun(words[head], count)
    for quality in reversed(words[:head]):
        group = tr(_QUALITIES[quality], group=group)
    if not (tiles := tiles_in_words(" ".join(words[head + 1 :]), "or")):
        return group
    return (
        tr("{group} starting at {tiles}", group=group, tiles=tiles)
        if words[head] == "chow"
        else tr("{group} of {tiles}", group=group, tiles=tiles)
    )


def _noun(word: str, count: int) -> str:
    return {
        "chow": tr_count("chow", "chows", count),
        "pung": tr_count("pung", "pungs", count),
        "kong": tr_count("kong", "kongs", count),
        "pair": tr_count("pair", "pairs", count),
        "set": tr_count("set", "sets", count),
        "tile": tr_count("tile", "tiles", count),
        "group": tr_count("group", "groups", count),
        "wait": tr_count("wait", "waits", count),
        "winning-tile": tr_count("winning tile", "winning tiles", count),
        "flower": tr_count("flower", "flowers", count),
        "animal": tr_count("animal", "animals", count),
        "flower-set": tr_count("flower set", "flower sets", count),
        "seat-flower": tr_count("seat flower", "seat flowers", count),
        "kind": tr_count("different tile", "different tiles", count),
        "suit": tr_count("suit", "suits", count),
        "bonus": tr_count("bonus tile", "bonus tiles", count),
        "dora": tr("dora"),
        "hidden-dora": tr("hidden dora"),
        "red-five": tr_count("red five", "red fives", count),
        "four-alike": tr_count("undeclared quad", "undeclared quads", count),
        "held-copy": tr_count("concealed match for the winning tile", "concealed matches for the winning tile", count),
        "melded-copy": tr_count("melded match for the winning tile", "melded matches for the winning tile", count),
    }[word]


def tiles_in_words(phrase: str, last: Joint = "and") -> str:
    """`2-8x 7z` as "2-8 in suit A and red dragon"."""
    parts = []
    for word in phrase.lower().replace(",", " ").split():
        runs = _RUN.findall(word) if _RUN.match(word) else []
        parts += [_run(ranks, suit) for ranks, suit in runs] if runs else [tr(_NAMED.get(word, word))]
    return listed(parts, last)


def _run(ranks: str, suit: str) -> str:
    if suit == "z" and set(ranks) <= set("1234567"):
        return commas(tr(TILES[FIRST_HONOUR + int(rank) - 1].name) for rank in ranks)
    if suit in _ANY_SUITS:
        if ranks == "1-9":
            return tr("a single suit") if suit == "x" else tr("suit {letter}", letter=_ANY_SUITS[suit])
        return tr("{ranks} in suit {letter}", ranks=ranks.upper(), letter=_ANY_SUITS[suit])
    if suit not in _SUITS:
        return ranks.upper() + suit
    return tr(_SUITS[suit]) if ranks == "1-9" else f"{ranks.upper()} {tr(_SUITS[suit])}"


def _count(phrase: str, wanted: str) -> str:
    things = measure_in_words(phrase, 1 if wanted in ("0", "1", "1+") else 2)
    if wanted == "0":
        return tr("no {things}", things=things)
    if wanted.endswith("+"):
        return tr("at least {least} {things}", least=wanted[:-1], things=things)
    least, _, most = wanted.partition("-")
    return (
        tr("{least} to {most} {things}", least=least, most=most, things=things)
        if most
        else tr("exactly {wanted} {things}", wanted=wanted, things=things)
    )
