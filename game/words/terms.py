"""Finds the glossary's terms, and a variant's patterns, in any text of the window."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from game.language import Tongue, in_use, tr, tr_in
from game.rulebook.names import UNRELATED, local, shipped
from game.rulebook.schema import Rules
from game.words.glossary import ENTRIES, LOOKALIKES
from game.words.table import capital

_ENTRY = re.compile(r"(.+?) ?(?:\[(.+)\])?[:：] ?(.+)")
_COMMA = re.compile(", |、")


class Term(NamedTuple):
    title: str
    line: str

    def __str__(self) -> str:
        return tr("{subject}: {detail}", subject=self.title, detail=self.line)


class Found(NamedTuple):
    start: int
    end: int
    term: Term


def glossary() -> list[Term]:
    """In the language in use."""
    return [_parsed(tr(entry))[0] for entry in ENTRIES]


def find_terms(text: str, rules: Rules | None = None) -> list[Found]:
    """From left to right, the longest first where two overlap. A line of the glossary goes before a pattern's.

    >>> [(each.start, each.term.title) for each in find_terms("Two pungs, and a tile to discard")]
    [(4, 'Pung, pon, pong, triplet'), (25, 'Discard')]
    """
    patterns = tuple(_patterns(rules)) if rules else ()
    return _finder(patterns, in_use()).find(text)


class _Finder:
    """`alone` are names that count only as a whole label: a call of one sign may be an everyday word too."""

    def __init__(self, names: dict[str, Term | None], alone: dict[str, Term]) -> None:
        self._names, self._alone = names, alone
        ordered = sorted(names, key=len, reverse=True)
        spaced = "|".join(re.escape(name) for name in ordered if name < "\u3000")
        unspaced = "|".join(re.escape(name) for name in ordered if name >= "\u3000") or "(?!)"
        self._any = re.compile(f"(?<![a-z])({spaced})(?:s|es|ed|ing)?(?![a-z])|({unspaced})", re.IGNORECASE)

    def find(self, text: str) -> list[Found]:
        if term := self._alone.get(text):
            return [Found(0, len(text), term)]
        found = ((each, self._names.get((each[1] or each[2]).lower())) for each in self._any.finditer(text))
        return [Found(*each.span(), term) for each, term in found if term]


@lru_cache(maxsize=4)
def _finder(patterns: tuple[tuple[str, Term], ...], _tongue: Tongue) -> _Finder:
    names: dict[str, Term | None] = {}
    alone: dict[str, Term] = {}
    for entry in ENTRIES:
        term, own = _parsed(tr(entry))
        english = _parsed(entry)[1]
        for name in _in_rule_files(english):
            if len(name) > 1:
                names.setdefault(name.lower(), term)
            else:
                alone.setdefault(name, term)
        names |= {name.lower(): term for name in (*english, *own)}
    names = {name.lower(): term for name, term in patterns if len(name) > 1} | names
    return _Finder(names | dict.fromkeys(_COMMA.split(tr(LOOKALIKES))), alone)


def _parsed(entry: str) -> tuple[Term, list[str]]:
    """The term, and every name that it goes by."""
    parts = _ENTRY.fullmatch(entry)
    assert parts, entry
    return Term(parts[1], parts[3]), [name for names in parts.group(1, 2) if names for name in _COMMA.split(names)]


def _in_rule_files(names: Iterable[str]) -> Iterator[str]:
    """What the shipped variants make of these words, in the language and the form of the terms in use."""
    for word in (spelling for name in names for spelling in (name.lower(), capital(name))):
        yield from (told for family in (*sorted(shipped()), UNRELATED) if (told := tr_in(family, word)) != word)


def _patterns(rules: Rules) -> Iterator[tuple[str, Term]]:
    for name, pattern in rules.patterns.items():
        if pattern.about:
            term = Term(capital(local(rules, name)), local(rules, pattern.about))
            yield from ((term.title, term), (pattern.native, term))
