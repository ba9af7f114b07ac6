"""One pattern in words: its value, what it takes, and how it bears on others."""

from typing import NamedTuple

from game.language import tr
from game.rulebook.describe.joining import named
from game.rulebook.names import local, words_of
from game.rulebook.schema import Pattern, Rules
from game.rulebook.wording import (
    clauses,
    condition_in_words,
    measure_in_words,
)


class PatternText(NamedTuple):
    """`value` is short, such as "2 han, 1 if open". `about` is the file's own sentence, or else one made for it.

    `title` is the `name` in the language in use.
    """

    name: str
    title: str
    native: str
    value: str
    about: str
    notes: tuple[str, ...]


def describe_pattern(rules: Rules, name: str) -> PatternText:
    pattern = rules.patterns[name]
    notes = []
    if pattern.excludes:
        notes.append(tr("Excludes {patterns}.", patterns=named(rules, pattern.excludes)))
    if pattern.absorbs:
        notes.append(tr("Its tiles do not also score {patterns}.", patterns=named(rules, pattern.absorbs, "or")))
    if pattern.extra and rules.minimum:
        notes.append(tr("Does not count toward the minimum."))
    if name in rules.payments.as_self_draw:
        notes.append(tr("Always paid as a self-draw."))
    about = local(rules, pattern.about) or _about(pattern)
    return PatternText(name, local(rules, name), pattern.native, _value(pattern, rules), about, tuple(notes))


def _value(pattern: Pattern, rules: Rules) -> str:
    unit = words_of(rules).unit
    if pattern.limits:
        total = pattern.limits * (rules.limit or 0)
        value = (
            tr("limit ({total} {unit})", total=total, unit=unit)
            if pattern.limits == 1
            else tr("double limit ({total} {unit})", total=total, unit=unit)
        )
    else:
        value = tr("{value} {unit} each", value=pattern.value, unit=unit) if pattern.each else f"{pattern.value} {unit}"
    if pattern.open == 0:
        return tr("{value}, concealed only", value=value)
    if pattern.open in (None, pattern.value):
        return value
    return tr("{value}, {open} if open", value=value, open=pattern.open)


def _about(pattern: Pattern) -> str:
    parts = [tr("each {group}", group=measure_in_words(pattern.each))] if pattern.each else []
    parts += condition_in_words(pattern)
    if pattern.fallback:
        parts.append(tr("nothing else scores"))
    words = clauses(parts) or tr("any complete hand")
    return tr("{sentence}.", sentence=words[0].upper() + words[1:])
