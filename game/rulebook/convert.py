"""Turns a document into the schema's types, with errors that name file, line, key and the nearest valid name."""

import types
import typing
from functools import cache
from typing import Annotated, Any, Literal, TypeVar, cast

from msgspec import Struct, structs

from game import text
from game.rulebook.document import Items, Keys, Node, Null, Text, placed

_T = TypeVar("_T")
_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def convert(node: Node, wanted: type[_T]) -> _T:
    """`node` as a `wanted`. Its strings are still `Text`, so later checks can say where they were written."""
    return cast(_T, _convert(node, wanted))


def _convert(node: Node, wanted: Any) -> Any:
    if wanted is str and isinstance(node, Text):
        return placed(Text(text.plain(node).strip()), node.place)
    origin, arguments = typing.get_origin(wanted), typing.get_args(wanted)
    if origin in (typing.Union, types.UnionType):
        return _one_of(node, [choice for choice in arguments if choice is not type(None)])
    if origin is tuple:
        return tuple(_convert(item, arguments[0]) for item in (node if isinstance(node, Items) else [node]))
    if origin is dict:
        entries = expect_keys(node).items()
        return {key: _convert(value, arguments[1]) for key, value in entries if not isinstance(value, Null)}
    if isinstance(wanted, type) and issubclass(wanted, Struct):
        return _struct(expect_keys(node), wanted)
    if not isinstance(node, Text):
        raise node.place.error("expected a single value here")
    if origin is Literal:
        return _choice(node, {str(choice): choice for choice in arguments})
    if origin is Annotated:
        return _number(node, arguments[0], arguments[1].ge, arguments[1].le)
    return _choice(node, _TRUTHS)


def expect_keys(node: Node) -> Keys:
    if not isinstance(node, Keys):
        example = ", such as {value: 4}" if node.place.keys[-2:-1] == ("patterns",) else ""
        raise node.place.error(f"expected 'key: value' settings here{example}")
    return node


def _one_of(node: Node, choices: list[Any]) -> Any:
    """The only union of two types is a number or a word."""
    is_word = isinstance(node, Text) and node[:1].isalpha()
    return _convert(node, choices[-1 if is_word else 0])


def _choice(node: Text, choices: dict[str, Any]) -> Any:
    name = text.find_name(node, choices)
    if name is None:
        raise node.place.error(f"'{node}' is not valid here; {text.suggestion(node, choices)}")
    return choices[name]


def _number(node: Text, kind: type[int] | type[float], low: int, high: int) -> float:
    try:
        number = kind(node)
    except ValueError:
        hint = "; write null for none" if text.folded(node) in ("none", "no", "off", "false") else ""
        raise node.place.error(f"'{node}' is not {'a whole' if kind is int else 'a'} number{hint}") from None
    if not low <= number <= high:
        raise node.place.error(f"{node} is out of range; it must be from {low:,} to {high:,}")
    return number


@cache
def _fields(wanted: type[Struct]) -> dict[str, structs.FieldInfo]:
    return {text.folded(field.encode_name): field for field in structs.fields(wanted)}


def _struct(node: Keys, wanted: type[Struct]) -> Struct:
    if type(node.converted) is wanted:
        return node.converted
    fields = _fields(wanted)
    values = {}
    for key, value in node.items():
        field = fields.get(text.folded(key))
        if field is None and ":" in key.replace("：", ":"):
            raise key.place.error("a key needs a plain colon and a space after it, as in 'value: 4'")
        if field is None:
            raise key.place.error(f"unknown key; {text.suggestion(key, [f.encode_name for f in fields.values()])}")
        if not isinstance(value, Null):
            values[field.name] = _convert(value, field.type)
    for field in fields.values():
        if field.required and field.name not in values:
            raise node.place.error(f"the key '{field.encode_name}' is missing")
    node.converted = made = wanted(**values)
    return made
