"""The options that follow a bot's name, as in `simcat:epsilon=0.5,simulations=200`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from game.errors import SparrowError
from game.text import find_name, suggestion

Value: TypeAlias = float | int | str
_SEPARATOR = re.compile(r",|:(?![\\/])")  # the colon of a Windows drive separates nothing


@dataclass(frozen=True)
class Number:
    low: float
    high: float
    whole: bool = False

    def read(self, text: str) -> Value | None:
        try:
            value = int(text) if self.whole else float(text)
        except ValueError:
            return None
        return value if self.low <= value <= self.high else None

    def __str__(self) -> str:
        return f"a {'whole ' * self.whole}number from {self.low:.10g} to {self.high:.10g}"


@dataclass(frozen=True)
class Choice:
    words: tuple[str, ...]

    def read(self, text: str) -> Value | None:
        return find_name(text, self.words)

    def __str__(self) -> str:
        return " or ".join(self.words)


@dataclass(frozen=True)
class File:
    def read(self, text: str) -> Value | None:
        return text or None

    def __str__(self) -> str:
        return "the name of a file"


def read_options(bot: str, text: str, known: Mapping[str, Number | Choice | File]) -> dict[str, Value]:
    """The options in `text`, checked. Those left out are left to the bot's own defaults."""
    options: dict[str, Value] = {}
    for part in filter(None, map(str.strip, _SEPARATOR.split(text))):
        typed, equals, word = map(str.strip, part.partition("="))
        name = find_name(typed, known)
        if name is None:
            raise SparrowError(f"{bot} has no option {typed[:60]!r}; {suggestion(typed, known)}")
        if not equals:
            raise SparrowError(f"{name} needs a value: write {bot}:{name}=VALUE, with {known[name]}")
        if name in options:
            raise SparrowError(f"{bot} is given {name} twice")
        value = known[name].read(word)
        if value is None:
            raise SparrowError(f"{bot}'s {name} must be {known[name]}, not {word[:60]!r}")
        options[name] = value
    return options
