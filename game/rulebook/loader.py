"""Finds rule files, follows `extends`, and applies options."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import msgspec

from game import folders, text
from game.errors import RulesError
from game.rulebook.checks import checked
from game.rulebook.convert import convert, expect_keys
from game.rulebook.document import Keys, Node, Null, Place, Text, error_at, placed, read_document
from game.rulebook.layers import check_pattern_names, overlay
from game.rulebook.schema import FORMAT, Rules

DEFAULT = "riichi"
MAX_EXTENDS = 16
MAX_CHOICES = 256
"""Over all the options of a file."""
_SUFFIXES = (".yaml", ".yml")
_NOT_INHERITED = ("name", "native", "about", "order")
_NOT_CHOSEN = ("options", "lineage", "chosen")


@dataclass(frozen=True)
class Option:
    """A switch that a file offers. `common` ones are on show on the new-game screen."""

    name: str
    common: bool
    choices: dict[str, Keys]


class RuleFile:
    """A rule file with everything that it extends. Reading it raises `RulesError` if it is broken."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.is_built_in = path.parent == folders.BUILT_IN_RULES
        self._document, self._lineage = _resolve(path, ())
        self.options = _options(self._document.take("options"))
        order = self._document.take("order")
        self.order = (
            int(order) if isinstance(order, Text) and order.isascii() and order.isdigit() and len(order) < 5 else 1000
        )
        """Its place in the menu."""
        self.rules = self._build(self._document, {})
        patches = [patch for option in self.options.values() for patch in option.choices.values()]
        check_pattern_names(self._document, patches)
        for patch in patches:
            if patch.place.file == path.name and not self.is_built_in:
                convert(overlay(self._document, patch, strict=False), Rules)  # a misspelt choice is found at once

    def choose(self, choices: Mapping[str, str]) -> Rules:
        """The rules with options set, each given by its name and the name of a choice."""
        changed = {
            name: choice for name, choice in _named(self.options, choices).items() if not self._has(name, choice)
        }
        return self._build(_apply(self._document, self.options, changed), changed) if changed else self.rules

    def place_of(self, pattern: str, *keys: str) -> Place | None:
        """Where this file, and not one that it extends, sets `pattern` or one of its keys."""
        node: Node | None = self._document
        for key in ("patterns", pattern, *keys):
            node = node.find(key) if isinstance(node, Keys) else None
        return node.place if isinstance(node, Keys | Text) and node.place.file == self.path.name else None

    @cached_property
    def defaults(self) -> dict[str, str | None]:
        """For each option, the choice that the file already has, if any."""
        return {
            name: next((choice for choice in option.choices if self._has(name, choice)), None)
            for name, option in self.options.items()
        }

    def _has(self, option: str, choice: str) -> bool:
        patch = self.options[option].choices[choice]
        return _settings(overlay(self._document, patch, strict=False)) == self._own_settings

    @cached_property
    def _own_settings(self) -> object:
        return _settings(self._document)

    def _build(self, document: Keys, chosen: dict[str, str]) -> Rules:
        rules = msgspec.structs.replace(convert(document, Rules), lineage=self._lineage, chosen=chosen)
        try:
            return checked(rules, document, None if chosen else self.path.name)
        except RulesError as error:
            if chosen:
                raise RulesError(f"with {', '.join(map('='.join, chosen.items()))}: {error}") from None
            if not str(error).startswith(text.plain(self.path.name)):
                raise RulesError(text.plain(f"{self.path.name} clashes with what it extends: {error}")) from None
            raise


def load_rules(name: str | Path = DEFAULT, options: Mapping[str, str] | None = None) -> Rules:
    """The rules of a built-in variant, a house rule or a file, with `options` such as `{"Length": "East only"}`."""
    return RuleFile(find_rules(name)).choose(options or {})


def built_in_paths() -> list[Path]:
    return _files_in(folders.BUILT_IN_RULES)


def rule_paths() -> list[Path]:
    """The built-in rule files, then the user's."""
    return [*built_in_paths(), *_files_in(folders.house_rules())]


def find_rules(name: str | Path, beside: Path | None = None) -> Path:
    """The file that `name` means: a path if it has a folder or a suffix, and otherwise the name of a file."""
    path = Path(name)
    if len(path.parts) > 1 or path.suffix.lower() in _SUFFIXES:
        return beside.parent / path if beside else path
    known = rule_paths() + (_files_in(beside.parent) if beside else [])
    for candidate in known:
        if text.folded(candidate.stem) == text.folded(str(name)):
            return candidate
    for candidate in known:  # "Hong Kong", as the menu has it
        if text.folded(candidate.stem).replace(" ", "") == text.folded(str(name)).replace(" ", ""):
            return candidate
    if beside is None and _is_file(path):
        return path
    raise RulesError(
        text.plain(f"there are no rules named '{name}'; {text.suggestion(str(name), [p.stem for p in known])}")
    )


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long for the system, or a folder that may not be entered
        return False


def _files_in(folder: Path) -> list[Path]:
    try:
        named = (path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES and path.name[0] != ".")
        return sorted((path for path in named if _is_file(path)), key=lambda path: path.stem.casefold())
    except OSError:
        return []


def _resolve(path: Path, children: tuple[Path, ...]) -> tuple[Keys, tuple[str, ...]]:
    document = read_document(path, str(path) if any(path.name == child.name for child in children) else path.name)
    _check_format(document.take("format"))
    extends, choices = document.take("extends"), document.take("choose")
    for key in filter(None, map(document.key, ("lineage", "chosen"))):
        raise key.place.error("this key is set by Sparrow, not by a rule file")
    if isinstance(document.find("name"), Null | None):
        document.take("name")
        document[placed(Text("name"), document.place)] = placed(Text(path.stem), document.place)
    base = placed(Keys(), document.place)
    lineage: tuple[str, ...] = ()
    if extends is not None and not isinstance(extends, Null):
        base, lineage = _resolve(_parent(extends, (*children, path)), (*children, path))
        for own in _NOT_INHERITED:
            base.take(own)
    if choices is not None and not isinstance(choices, Null):
        options = _options(base.find("options"))
        base = _apply(base, options, _named(options, convert(choices, dict[str, str])))
    return overlay(base, document), (path.stem, *lineage)


def _parent(extends: Node, chain: tuple[Path, ...]) -> Path:
    try:
        parent = find_rules(convert(extends, str), chain[-1])
    except RulesError as error:
        raise extends.place.error(str(error)) from None
    if not _is_file(parent):
        raise extends.place.error(f"there is no file '{extends}'")
    if any(parent.samefile(path) for path in chain):
        raise extends.place.error(
            f"files extend each other in a circle: {' > '.join(p.name for p in (*chain, parent))}"
        )
    if len(chain) == MAX_EXTENDS:
        raise extends.place.error(f"the chain of files passes the limit of {MAX_EXTENDS}")
    return parent


def _check_format(version: Node | None) -> None:
    if version is not None and version != str(FORMAT):
        raise version.place.error(
            f"this Sparrow reads rule files of format {FORMAT}; a higher one needs a newer Sparrow"
        )


def _options(node: Node | None) -> dict[str, Option]:
    options: dict[str, Option] = {}
    for name, entry in expect_keys(node).items() if node is not None and not isinstance(node, Null) else ():
        if isinstance(entry, Null):
            continue
        choices = placed(Keys(expect_keys(entry)), entry.place)
        common = choices.take("common")
        common = None if isinstance(common, Null) else common
        patches = {text.plain(key): expect_keys(patch) for key, patch in choices.items() if not isinstance(patch, Null)}
        options[text.plain(name)] = Option(text.plain(name), common is not None and convert(common, bool), patches)
        if not patches:
            raise name.place.error("an option needs choices, each with the settings that it changes")
        for key in (patch.key(own) for patch in patches.values() for own in _NOT_CHOSEN):
            if key is not None:
                raise key.place.error("an option cannot set this key")
        if sum(len(option.choices) for option in options.values()) > MAX_CHOICES:
            raise name.place.error(f"the options pass the limit of {MAX_CHOICES} choices")
    return options


def _named(options: dict[str, Option], choices: Mapping[str, str]) -> dict[str, str]:
    """`choices` in the file's own spelling."""
    chosen = {}
    for asked, value in choices.items():
        name = text.find_name(asked, options)
        if name is None:
            raise error_at(asked, f"there is no option '{asked}'; {text.suggestion(asked, options)}")
        choice = text.find_name(value, options[name].choices)
        if choice is None:
            raise error_at(value, f"'{name}' has no choice '{value}'; {text.suggestion(value, options[name].choices)}")
        chosen[name] = choice
    return chosen


def _apply(document: Keys, options: dict[str, Option], chosen: dict[str, str]) -> Keys:
    for name, option in options.items():  # in the file's order, so that the order of asking does not matter
        if name in chosen:
            document = overlay(document, option.choices[chosen[name]], strict=False)
    return document


def _settings(document: Keys) -> object:
    """What a document says about play, whatever its wording."""
    rules = convert(document, Rules)
    patterns = {name: msgspec.structs.replace(p, about="", example="") for name, p in rules.patterns.items()}
    return msgspec.structs.astuple(msgspec.structs.replace(rules, patterns=patterns))
