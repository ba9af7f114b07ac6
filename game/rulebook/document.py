"""Reads YAML into text, lists and maps that remember where they were written.

Every scalar stays text until the schema says what it should be, so `no`, `1-2` and `0123` mean what they seem to.
Tags are refused, and nothing in a file is ever run.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias, TypeVar

import yaml

from game import text
from game.errors import RulesError, SparrowError

MAX_BYTES = 256 << 10
MAX_DEPTH = 24
MAX_KEYS = 512
"""In one section."""
MAX_VALUES = 16_000
"""Counted with every alias written out."""

_TOO_DEEP = f"settings are nested deeper than the limit of {MAX_DEPTH}"
_BLANK_LINE = re.compile(r"^[ \t\u3000]+$", re.MULTILINE)
_WIDE_INDENT = re.compile(r"^ *\u3000", re.MULTILINE)
_TIGHT_COLON = re.compile(r"[^:：#]+(：|:\S)")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Place(NamedTuple):
    file: str
    line: int
    keys: tuple[str, ...] = ()

    def error(self, problem: str) -> RulesError:
        key = f", {'.'.join(text.plain(key, 60) for key in self.keys)}" if self.keys else ""
        return RulesError(text.plain(f"{self.file}, line {self.line}{key}: {problem}"))


class Text(str):
    __slots__ = ("place",)
    place: Place


class Null:
    place: Place


class Items(list["Node"]):
    place: Place


class Keys(dict[Text, "Node"]):
    place: Place
    converted: object = None
    """Kept by `convert`, since layers share most of their sections."""

    def key(self, name: str) -> Text | None:
        """The key that spells `name`, as it was written."""
        wanted = text.folded(name)
        return next((key for key in self if text.folded(key) == wanted), None)

    def find(self, name: str) -> "Node | None":
        key = self.key(name)
        return None if key is None else self[key]

    def take(self, name: str) -> "Node | None":
        key = self.key(name)
        self.converted = None
        return None if key is None else self.pop(key)


Node: TypeAlias = Text | Null | Items | Keys
_N = TypeVar("_N", Text, Null, Items, Keys)


def placed(node: _N, place: Place) -> _N:
    node.place = place
    return node


def error_at(value: object, problem: str) -> RulesError:
    """An error about `value`, with its file, line and key if it came from a file."""
    place = getattr(value, "place", None)
    return place.error(problem) if isinstance(place, Place) else RulesError(text.plain(problem))


def read_document(path: Path, file: str) -> Keys:
    """`file` is what errors call it."""
    try:
        source = text.decode(text.read_bytes(path, MAX_BYTES))
    except SparrowError as error:
        raise RulesError(text.plain(f"{file} {error}")) from None
    return parse_document(source, file)


def parse_document(source: str, file: str) -> Keys:
    source = source.replace("\xa0", " ")  # text copied from a web page is often indented with no-break spaces
    source = _BLANK_LINE.sub("", source)
    if wide := _WIDE_INDENT.search(source):
        line = source.count("\n", 0, wide.start()) + 1
        raise Place(file, line).error("this line is indented with a full-width space; YAML needs plain ones")
    builder = _Builder(file)
    try:
        for event in yaml.parse(source, _LOADER):
            builder.add(event)
    except yaml.YAMLError as error:
        raise _syntax_error(error, source, file) from None
    if not isinstance(builder.root, Keys):
        raise Place(file, 1).error("a rule file is a list of settings, such as 'name: Friday table'")
    return builder.root


def _syntax_error(error: yaml.YAMLError, source: str, file: str) -> RulesError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        line = source.encode()[: getattr(error, "position", 0)].count(b"\n") + 1
        return Place(file, line).error("a control character is not allowed in YAML")
    if "nesting depth" in (error.problem or ""):  # the parser reads ahead, and can meet its own limit first
        return Place(file, error.problem_mark.line + 1).error(_TOO_DEEP)
    lines = source.split("\n")
    line = min(error.problem_mark.line, len(lines) - 1)
    if "\t" in lines[line][: error.problem_mark.column + 1]:
        return Place(file, line + 1).error("this line is indented with a tab; YAML needs spaces")
    if lines[line].lstrip().startswith("```"):
        return Place(file, line + 1).error("a line of ``` is not part of the rules; remove it")
    for near in (error.context_mark.line if error.context_mark else line - 1, line):
        if 0 <= near < len(lines) and ": " not in lines[near] and _TIGHT_COLON.match(lines[near]):
            return Place(file, near + 1).error("a key needs a plain colon and a space after it, as in 'minimum: 1'")
    start = f" ({error.context} on line {error.context_mark.line + 1})" if error.context_mark else ""
    return Place(file, line + 1).error(f"this is not valid YAML: {error.problem}{start}")


def _merge_borrowed(node: Keys) -> None:
    """YAML's `<<: *anchor` brings in the keys that the map does not set itself."""
    borrowed = node.pop(Text("<<"), None)
    if borrowed is None:
        return
    own = {text.folded(key) for key in node}
    for source in borrowed if isinstance(borrowed, Items) else [borrowed]:
        if not isinstance(source, Keys):
            raise borrowed.place.error("'<<' needs an alias of 'key: value' settings")
        node.update({key: value for key, value in source.items() if text.folded(key) not in own})
        own.update(map(text.folded, source))


@dataclass(slots=True)
class _Open:
    node: Items | Keys
    anchor: str | None
    values_before: int
    seen: dict[str, Text]
    key: Text | None = None
    height: int = 0


class _Builder:
    """Builds the tree from parser events, without recursion, stopping as soon as a limit is passed."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.root: Node | None = None
        self._open: list[_Open] = []
        self._anchors: dict[str | None, tuple[Node, int, int]] = {}
        self._values = 0

    def add(self, event: yaml.Event) -> None:
        place = self._place(event)
        if getattr(event, "tag", None):
            raise place.error("YAML tags are not allowed in rule files")
        if isinstance(event, yaml.DocumentStartEvent) and self.root is not None:
            raise place.error("a rule file holds one YAML document, and this starts a second")
        if isinstance(event, yaml.ScalarEvent):
            empty = not event.style and event.value.lower() in ("", "~", "null")
            scalar: Node = placed(Null(), place) if empty else placed(Text(event.value), place)
            self._anchors[event.anchor] = scalar, 1, 0
            self._attach(scalar, 1, 0, place)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise place.error(f"the alias *{event.anchor} names no finished anchor")
            self._attach(*self._anchors[event.anchor], place)
        elif isinstance(event, yaml.CollectionStartEvent):
            self._check_depth(1, place)
            node = placed(Keys(), place) if isinstance(event, yaml.MappingStartEvent) else placed(Items(), place)
            self._open.append(_Open(node, event.anchor, self._values, {}))
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self._open.pop()
            if isinstance(done.node, Keys):
                _merge_borrowed(done.node)
            self._anchors[done.anchor] = done.node, self._values - done.values_before + 1, done.height + 1
            self._attach(done.node, 1, done.height + 1, done.node.place)

    def _place(self, event: yaml.Event) -> Place:
        line = event.start_mark.line + 1 if event.start_mark else 1
        for level in reversed(self._open):
            if level.key is not None:
                return Place(self.file, line, level.key.place.keys)
        return Place(self.file, line)

    def _check_depth(self, more: int, place: Place) -> None:
        if len(self._open) + more > MAX_DEPTH:
            raise Place(place.file, place.line).error(_TOO_DEEP)

    def _attach(self, node: Node, values: int, height: int, place: Place) -> None:
        self._values += values
        self._check_depth(height, place)
        if self._values > MAX_VALUES:
            raise place.error(f"with its aliases written out, the file passes the limit of {MAX_VALUES:,} values")
        if not self._open:
            self.root = node
            return
        level = self._open[-1]
        level.height = max(level.height, height)
        if isinstance(level.node, Items):
            level.node.append(node)
        elif level.key is not None:
            level.node[level.key] = node
            level.key = None
        elif isinstance(node, Text):
            level.key = placed(Text(node), Place(place.file, place.line, (*place.keys, str(node))))
            first = level.seen.setdefault(text.folded(node), level.key)
            if len(level.seen) > MAX_KEYS:
                raise place.error(f"this section passes the limit of {MAX_KEYS} keys")
            if first is not level.key:
                raise level.key.place.error(f"duplicate key; it is already on line {first.place.line}")
        else:
            raise place.error("a key must be a name")
