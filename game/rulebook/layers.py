"""Lays one document over another: a house rule over the file it extends, or an option over its file."""

from collections.abc import Iterable
from typing import cast

from msgspec import structs

from game import text
from game.errors import RulesError
from game.rulebook.convert import convert, expect_keys
from game.rulebook.document import Items, Keys, Node, Null, Text, placed
from game.rulebook.schema import Condition, Pattern

_CONDITION_KEYS = {field.encode_name for field in structs.fields(Condition)} | {"each"}


def overlay(base: Keys, patch: Keys, *, strict: bool = True) -> Keys:
    """`base` with `patch` on top. Maps merge key by key, anything else replaces, and `null` restores the default.

    A list is edited in place by `{add: ..., remove: ...}`. Unless `strict`, a change to a pattern that `base` lacks is
    skipped: an option may meet a file that removed it.
    """
    rest = placed(Keys(patch), patch.place)
    patterns = rest.take("patterns")
    options = rest.take("options")
    merged = _merge(base, rest, depth=8)
    if not strict:
        _drop_unfounded_cases(merged, base)
    if options is not None:
        merged[placed(Text("options"), options.place)] = _options(merged.take("options"), options)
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
        if _is_edit(value):
            merged[key] = _edited(old, expect_keys(value))
        elif depth and isinstance(value, Keys):
            merged[key] = _merge(old if isinstance(old, Keys) else Keys(), value, depth - 1)
        else:
            merged[key] = value
    return merged


def _drop_unfounded_cases(merged: Keys, base: Keys) -> None:
    """An option's change to a case of liability that the file has removed would make every claim liable."""
    cases, before = merged.find("liability"), base.find("liability")
    if isinstance(cases, Keys) and cases is not before:
        for name, case in list(cases.items()):
            if isinstance(case, Keys) and all(text.folded(key) == "on discard" for key in case):
                del cases[name]


def _is_edit(node: Node) -> bool:
    return isinstance(node, Keys) and bool(node) and all(text.folded(key) in ("add", "remove") for key in node)


def _edited(old: Node | None, edit: Keys) -> Items:
    def names(node: Node | None) -> dict[str, Text]:
        items = () if node is None or isinstance(node, Null) else convert(node, tuple[str, ...])
        return {text.folded(item): cast(Text, item) for item in items}

    removed = names(edit.find("remove"))
    kept = [item for name, item in (names(old) | names(edit.find("add"))).items() if name not in removed]
    return placed(Items(kept), edit.place)


def _options(base: Node | None, patch: Node) -> Node:
    """Options merge by name, but a choice is replaced whole: it is itself a patch, to be applied later."""
    if not isinstance(base, Keys) or not isinstance(patch, Keys):
        return patch
    merged = placed(Keys(base), patch.place)
    for name, option in patch.items():
        old = base.find(name)
        if isinstance(old, Keys) and isinstance(option, Keys):
            option = placed(Keys(old | {old.key(key) or key: choice for key, choice in option.items()}), option.place)
        merged[base.key(name) or name] = option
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
            raise _nothing_to_change(name, change, base)
        elif strict:
            merged[name] = change  # the schema check will name the key
    return merged


def check_pattern_names(document: Keys, patches: Iterable[Keys]) -> None:
    """Refuse an option that changes a pattern which neither the file nor any option defines."""
    sections = [section for patch in patches if isinstance(section := patch.find("patterns"), Keys)]
    changes = [entry for section in sections for entry in section.items()]
    written = document.find("patterns")
    known = [*(written if isinstance(written, Keys) else ()), *(n for n, change in changes if _sets_conditions(change))]
    spellings = set(map(text.folded, known))
    for name, change in changes:
        if text.folded(name) not in spellings and not isinstance(change, Null):
            raise _nothing_to_change(name, change, known)


def _nothing_to_change(name: Text, change: Node, known: Iterable[str]) -> RulesError:
    hint = text.suggestion(name, known)
    if isinstance(change, Null):
        return name.place.error(f"there is no pattern '{name}' to remove; {hint}")
    return name.place.error(f"there is no pattern '{name}' to change, and a new one needs a condition; {hint}")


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
