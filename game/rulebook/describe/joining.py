"""Puts sentences, and the names of patterns, together."""

from collections.abc import Iterable

from game.rulebook.names import local
from game.rulebook.schema import Rules
from game.rulebook.wording import (
    Joint,
    listed,
)


def line(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def named(rules: Rules, patterns: Iterable[str], last: Joint = "and") -> str:
    return listed([local(rules, name) for name in patterns], last)
