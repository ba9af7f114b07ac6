"""Lays one document over another: a house rule over the file it extends, or an option over its file."""

from msgspec import structs

from game import text
from game.rulebook.convert import expect_keys
from game.rulebook.document import Keys, Node, Null, Text, placed
from game.rulebook.schema import Condition, Pattern

_CONDITION_KEYS = {field.encode_name for field in structs.fields(Condition)} | {"each"}


def overlay(base: Keys, patch: Keys, *, strict: bool = True) -> Keys:
    """`base` with `patch` on top. Maps merge key by key, anything else replaces, and `null` restores the default.

    Unless `strict`, a change to a pattern that `base` lacks is skipped: an option may meet a file that removed it.
    """
    rest = placed(Keys(patch), patch.place)
    patterns = rest.take("patterns")
    merged = _merge(base, rest, depth=8)
    if patterns is not None and not isinstance(patterns, Null):
        inherited = merged.take("patterns") or placed(Keys(), patterns.place)
        merged[placed(Text("patterns"), patterns.place)] = _patterns(
            expect_keys(inherited), expect_keys(patterns), strict
        )
    return merged


def _merge(base: Keys, patch: Keys, depth: int) -> Keys:
    merged = placed(Keys(base), patch.place)
    spelling = {text.folded(key): key for key in base}
    for key, value in patch.items():
        key = spelling.get(text.folded(key), key)
        old = merged.get(key)
        merged[key] = (
            _merge(old, value, depth - 1) if depth and isinstance(old, Keys) and isinstance(value, Keys) else value
        )
    return merged


def _patterns(base: Keys, patch: Keys, strict: bool) -> Keys:
    """A removed pattern stays as `null`, so that patterns which exclude it are not taken for misspelt."""
    merged = placed(Keys(base), patch.place)
    spelling = {text.folded(key): key for key in base}
    for name, change in patch.items():
        name = spelling.get(text.folded(name), name)
        old = base.get(name)
        if isinstance(old, Keys) and not isinstance(change, Null):
            merged[name] = _changed(old, expect_keys(change))
        elif _sets_conditions(change) or (old is not None and isinstance(change, Null)):
            merged[name] = change
        elif strict and not _is_misspelt_inside(change):
            raise change.place.error(
                f"there is no pattern '{name}' to change; {text.suggestion(name, base)} A new pattern needs a condition"
            )
        elif strict:
            merged[name] = change  # the schema check will name the key
    return merged


def _changed(old: Keys, change: Keys) -> Keys:
    merged = _merge(old, change, depth=0)
    if _sets_conditions(change):
        for stale in ("example", "about"):
            if change.find(stale) is None:
                merged.take(stale)
    return merged


def _sets_conditions(change: Node) -> bool:
    return isinstance(change, Keys) and any(text.folded(key) in _CONDITION_KEYS | {"fallback"} for key in change)


def _is_misspelt_inside(change: Node) -> bool:
    known = {text.folded(field.encode_name) for field in structs.fields(Pattern)}
    return isinstance(change, Keys) and any(text.folded(key) not in known for key in change)
