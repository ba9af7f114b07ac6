"""Refusals, the working of a payment and errors in a hand are made and saved in English. This translates them.

A sentence is matched against those that `language.stored` is given, and what stood in their placeholders is retold in
its turn. One that matches none, such as another version's, is shown as it is.
"""

import re
from functools import cache
from string import Formatter

from game.language import STORED, Language, in_use, stored_sentences, tr, tr_in
from game.rulebook.names import local, variant_name
from game.rulebook.schema import Rules

_LONGEST = 200
"""No sentence of ours is longer, and a file must not make the search slow."""
_NUMBER = "-?[0-9][0-9,.]*"
_SUM = re.compile("[0-9,. ×+=]*")
_LITERAL = frozenset({"typed", "key"})
"""Placeholders for what the player wrote."""


def retold(rules: Rules, text: str) -> str:
    if text == rules.name:
        return variant_name(text)
    if (own := local(rules, text)) != text or text in rules.patterns or len(text) > _LONGEST or _SUM.fullmatch(text):
        return own
    for sentence, shape in _shapes(in_use().language):
        if found := shape.fullmatch(text):
            values = {key: part if key in _LITERAL else retold(rules, part) for key, part in found.groupdict().items()}
            parts = Formatter().parse(tr_in(STORED, sentence))
            return "".join(words + (values[key] if key else "") for words, key, _, _ in parts)
    return tr(text)


@cache
def _shapes(language: Language) -> list[tuple[str, re.Pattern[str]]]:
    """Those that say most come first."""
    ordered = sorted(stored_sentences(language), key=lambda each: -len(re.sub(r"\{.*?\}", "", each)))
    return [(sentence, _shape(sentence)) for sentence in ordered]


def _shape(sentence: str) -> re.Pattern[str]:
    """A placeholder with a format, such as `{points:,}`, is a number."""
    shape = ""
    for words, key, spec, _ in Formatter().parse(sentence):
        shape += re.escape(words)
        if key:
            shape += f"(?P={key})" if f"(?P<{key}>" in shape else f"(?P<{key}>{_NUMBER if spec else '.+?'})"
    return re.compile(shape)
