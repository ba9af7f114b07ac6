"""Puts the pattern language into English, for house patterns that bring no sentence of their own."""

import re
from collections.abc import Sequence

from game.rulebook.schema import Condition

_FACTS = {
    "self-draw": "won by your own draw",
    "discard": "won on a discard",
    "concealed": "won with no claimed set",
    "dealer": "won as dealer",
    "from-dealer": "won on the dealer's discard",
    "last-tile": "won on the last tile",
    "last-of-kind": "won on the last copy of a tile",
    "replacement": "won on a kong's replacement",
    "second-replacement": "won on the replacement for a second kong running",
    "flower-replacement": "won on a bonus tile's replacement",
    "second-flower-replacement": "won on the replacement for a second bonus tile running",
    "robbed-kong": "won by robbing a kong",
    "first-turn": "won on the first turn",
    "first-discard": "won on the hand's first discard",
    "riichi": "declared ready",
    "double-riichi": "declared ready on the first turn",
    "ippatsu": "won within a turn of declaring ready",
    "flowers-in-play": "played with flowers",
}
_NOUNS = {
    "kind": "different tile",
    "bonus": "bonus tile",
    "four-alike": "undeclared quad",
    "held-copy": "concealed match for the winning tile",
    "melded-copy": "melded match for the winning tile",
}
_PLURALS = {"dora": "dora", "match": "matches"}
_SUITS = {"m": "characters", "p": "dots", "s": "bamboo", "x": "suit A", "y": "suit B", "w": "suit C"}
_HONOURS = ("East", "South", "West", "North", "white dragon", "green dragon", "red dragon")
_NAMED = {"seat": "your own wind", "round": "the round's wind", "suits": "suit tiles"}
_QUALITIES = ("concealed", "exposed", "claimed", "winning")
_RUN = re.compile(r"(n(?:[+-]\d)?|[0-9-]+)([mpszxywfa])")


def listed(items: Sequence[str], last: str = "and") -> str:
    """`a, b and c`."""
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def condition_in_words(condition: Condition) -> list[str]:
    """One clause for each thing that must hold."""
    parts = []
    if condition.shape:
        parts.append(f"the shape is {listed([shape.replace('-', ' ') for shape in condition.shape], 'or')}")
    if condition.groups:
        parts.append(listed([f"a {measure_in_words(group, plural=False)}" for group in condition.groups]))
    for phrase, words, last in (
        (condition.only, "only {}", "and"),
        (condition.every, "every set and the pair have a tile of {}", "or"),
        (condition.holds, "the hand holds {}", "and"),
        (condition.held, "before the winning tile the hand holds {}", "and"),
    ):
        if phrase is not None:
            parts.append(words.format(tiles_in_words(phrase, last)))
    parts += [_count(phrase, wanted.replace(" ", "")) for phrase, wanted in condition.count.items()]
    if condition.wait:
        parts.append(f"the wait is {listed(condition.wait, 'or')}")
    parts += [_FACTS[fact] for fact in condition.when] + [f"not {_FACTS[fact]}" for fact in condition.unless]
    if condition.any:
        parts.append("either " + ", or ".join(listed(condition_in_words(choice)) for choice in condition.any))
    if condition.not_:
        parts.append(f"not ({listed(condition_in_words(condition.not_))})")
    return [part.replace("a exposed", "an exposed") for part in parts]


def measure_in_words(phrase: str, *, plural: bool) -> str:
    """`concealed pung dragons` as "concealed pung of dragons"."""
    words = phrase.lower().replace(",", " ").split()
    head = next((place for place, word in enumerate(words) if word not in _QUALITIES), 0)
    noun, joint, rest = _NOUNS.get(words[head], words[head].replace("-", " ")).partition(" for ")
    if plural:
        *first, last = noun.split()
        noun = " ".join([*first, _PLURALS.get(last, last + "s")])
    tiles = tiles_in_words(" ".join(words[head + 1 :]), "or")
    link = "starting at" if words[head] == "chow" else "of"
    return " ".join([*words[:head], noun + joint + rest, *([link, tiles] if tiles else [])])


def tiles_in_words(phrase: str, last: str = "and") -> str:
    """`2-8x 7z` as "2-8 in suit A and red dragon"."""
    parts = []
    for word in phrase.lower().replace(",", " ").split():
        runs = _RUN.findall(word) if _RUN.match(word) else []
        parts += [_run(ranks, suit) for ranks, suit in runs] if runs else [_NAMED.get(word, word)]
    return listed(parts, last)


def _run(ranks: str, suit: str) -> str:
    if suit == "z" and set(ranks) <= set("1234567"):
        return ", ".join(_HONOURS[int(rank) - 1] for rank in ranks)
    if suit not in _SUITS:
        return ranks.upper() + suit
    if ranks == "1-9":
        return "a single suit" if suit == "x" else _SUITS[suit]
    return f"{ranks.upper()} {'in ' * (suit in 'xyw')}{_SUITS[suit]}"


def _count(phrase: str, wanted: str) -> str:
    amount = "no" if wanted == "0" else f"at least {wanted[:-1]}" if wanted.endswith("+") else wanted
    exactly = "exactly " if amount.isdigit() else ""
    noun = measure_in_words(phrase, plural=wanted not in ("0", "1", "1+"))
    return f"{exactly}{amount.replace('-', ' to ')} {noun}"
