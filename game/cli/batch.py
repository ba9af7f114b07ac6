"""`--batch`: many hands in as JSON, and one line of JSON out for each."""

import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated, TypeVar

import msgspec
import typer

from game import text
from game.cli.common import print_json
from game.errors import HandError, SparrowError
from game.notation import Hand, make_meld, parse_hand, parse_tiles
from game.tiles import Meld

MAX_BYTES = 256 << 20
MAX_HAND_BYTES = 64 << 10

BatchOption = Annotated[
    str | None,
    typer.Option("--batch", metavar="FILE", help="A JSON list or JSON lines of hands; - is standard input."),
]
Tiles = str | list[str]
"""Tiles in the one notation, whole or in pieces."""

_MELD_TYPES = ("chow", "pung", "kong", "added-kong", "concealed-kong")
_Entry = TypeVar("_Entry", bound=msgspec.Struct)


class MeldEntry(msgspec.Struct):
    type: str
    tiles: Tiles


def run_batch(source: str, entry_type: type[_Entry], answer: Callable[[_Entry], object]) -> None:
    """Print the `answer` to each hand of the file `source`. A bad hand prints an error, and the rest go on."""
    first_problem, bad, count = "", 0, 0
    for count, item in enumerate(_items(source), 1):
        try:
            print_json(answer(_entry(item, entry_type)))
        except SparrowError as error:
            print_json({"error": str(error)})
            first_problem, bad = first_problem or f"hand {count:,}: {error}", bad + 1
    if bad:
        raise SparrowError(f"{bad:,} of {count:,} hands could not be read; {first_problem}")


def joined(tiles: Tiles | None) -> str:
    return tiles if isinstance(tiles, str) else " ".join(tiles or ())


def hand_from(concealed: Tiles, melds: list[MeldEntry | str] | None, win: str | None = None) -> Hand:
    """The hand of a batch entry. A meld is `{"type": "pung", "tiles": "222p"}` or `"[222p]"`."""
    written = [meld if isinstance(meld, str) else str(_meld(meld)) for meld in melds or ()]
    return parse_hand(joined([joined(concealed), *written, f"+{win.lstrip('+')}" if win else ""]))


def _meld(entry: MeldEntry) -> Meld:
    sort = text.find_name(entry.type, _MELD_TYPES)
    if sort is None:
        hint = text.suggestion(entry.type, _MELD_TYPES)
        raise HandError(f"{text.plain(entry.type, 40)!r} is not a type of meld; {hint}")
    meld = make_meld(parse_tiles(joined(entry.tiles)), concealed=sort == "concealed-kong")
    if meld.kind != sort.removeprefix("added-"):
        raise HandError(f"{meld} is a {meld.kind}, but its type says {sort}")
    return meld


def _items(source: str) -> Iterator[bytes | msgspec.Raw]:
    """Each hand's JSON, not yet parsed, so that one bad hand spoils no other."""
    try:
        data = text.decode(_read(source)).strip().encode()
    except SparrowError as error:
        raise SparrowError(f"{'standard input' if source == '-' else source} {error}") from None
    try:
        whole = msgspec.json.decode(data, type=list[msgspec.Raw] if data.startswith(b"[") else msgspec.Raw)
    except (msgspec.DecodeError, RecursionError) as error:
        if data.startswith(b"[") and not _is_json(data.partition(b"\n")[0]):
            cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
            raise SparrowError(f"the batch is not a whole JSON list: {cause}") from None
        yield from filter(bytes.strip, data.split(b"\n"))
    else:
        yield from whole if isinstance(whole, list) else [whole]


def _read(source: str) -> bytes:
    if source != "-":
        return text.read_bytes(Path(source), MAX_BYTES)
    data = sys.stdin.buffer.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise SparrowError(f"is larger than the limit of {text.size_in_words(MAX_BYTES)}")
    return data


def _is_json(line: bytes) -> bool:
    try:
        msgspec.json.decode(line, type=msgspec.Raw)
    except (msgspec.DecodeError, RecursionError):
        return False
    return True


def _entry(item: bytes | msgspec.Raw, entry_type: type[_Entry]) -> _Entry:
    if len(item) > MAX_HAND_BYTES:
        raise HandError(f"the hand is larger than the limit of {text.size_in_words(MAX_HAND_BYTES)}")
    try:
        return msgspec.convert(json.loads(bytes(item), object_pairs_hook=_given_keys), entry_type)
    except msgspec.ValidationError as error:
        raise HandError(text.plain(str(error), 200).replace("`$.", "`").replace("`", "'")) from None
    except ValueError as error:
        raise HandError(f"this is not JSON: {error}") from None
    except RecursionError:
        raise HandError("the JSON is nested too deeply") from None


def _given_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Letter case and hyphens in a key do not matter, and a null is as if the key were absent."""
    return {key.lower().replace("-", "_"): value for key, value in pairs if value is not None}
