"""The text of the shipped rule files, in the language in use. What a house rule writes itself is in no catalogue."""

from collections.abc import Mapping
from functools import cache, lru_cache

from msgspec.structs import asdict

from game import folders
from game.language import Tongue, in_use, tr, tr_in
from game.rulebook.schema import Rules, Words

VARIANT = "variant"
"""The context of the variants' names."""
UNRELATED = "rules"
"""The context for rules that extend no shipped file, and so have only the usual `Words` in common with them."""


def family(rules: Rules) -> str:
    """The context of their text: the shipped file that they descend from. One name may be two patterns in two."""
    return rules.lineage[-1] if rules.lineage and rules.lineage[-1] in shipped() else UNRELATED


def local(rules: Rules, text: str) -> str:
    """A pattern's name or sentence, an option, or any other text of `rules` but their name."""
    return tr_in(family(rules), text)


def variant_name(name: str) -> str:
    return tr_in(VARIANT, name)


def words_of(rules: Rules) -> Words:
    return _words(rules.words, family(rules), in_use())


def options_in_words(rules: Rules, chosen: Mapping[str, str]) -> list[str]:
    return [tr("{subject}: {detail}", subject=local(rules, name), detail=local(rules, chosen[name])) for name in chosen]


def beside(name: str, native: str) -> str:
    """The `native` name to show beside `name`, unless that is in Chinese or Japanese already."""
    return native if max(name, default="") < "\u3000" else ""


@lru_cache(maxsize=64)
def _words(words: Words, context: str, _tongue: Tongue) -> Words:
    return Words(**{key: tr_in(context, word) for key, word in asdict(words).items()})


@cache
def shipped() -> frozenset[str]:
    return frozenset(path.stem for path in folders.BUILT_IN_RULES.glob("*.yaml"))
