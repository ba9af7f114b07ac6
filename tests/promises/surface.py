"""Every name that a user's program or file can hold, as lines of text.

Before a release, `python -m tests.promises.surface` adds the new lines to the files in `kept`. It never removes one.
"""

import enum
import inspect
import typing
from pathlib import Path

import msgspec
import typer
from msgspec import inspect as types

import sparrow
from ai.arena import tournament_file
from ai.cli.app import add_commands
from ai.players.options import Choice
from ai.protocols.outside import TIMEOUTS
from ai.roster import BOTS, Bots
from game.cli import app
from game.rulebook.schema import Rules
from tests.rulebook.files import BUILT_IN, built_in

KEPT = Path(__file__).parent / "kept"
_PROMISED_ARGUMENTS = {"Discard": 2, "Game.next_hand": 0}
"""Where docs/python.md lists only the first few."""


def python_api():
    yield from sparrow.__all__
    functions = {name: each for name in sparrow.__all__ if inspect.isfunction(each := getattr(sparrow, name))}
    classes = {name: getattr(sparrow, name) for name in ("Game", "Discard", "Call")}
    game = sparrow.Game(built_in("solo").rules)
    methods = {f"Game.{name}": getattr(game, name) for name in ("view", "act", "next_hand")}
    for name, function in (functions | classes | methods).items():
        parameters = list(inspect.signature(function).parameters.values())[: _PROMISED_ARGUMENTS.get(name)]
        for place, each in enumerate(parameters, 1):
            default = "" if each.default is each.empty else f"={each.default!r}"
            yield f"{name}, {'keyword' if each.kind is each.KEYWORD_ONLY else place}: {each.name}{default}"


def commands():
    application = app.build(Bots())
    add_commands(application)
    yield from _command("sparrow", typer.main.get_command(application))
    yield from (f"player {protocol}:" for protocol in TIMEOUTS)
    for name, listing in BOTS.items():
        yield f"player {name}"
        for option, kind in listing.options.items():
            yield from (f"player {name}:{option}={word}" for word in (kind.words if isinstance(kind, Choice) else [""]))


def _command(name, command):
    yield name
    hints = typing.get_type_hints(command.callback) if command.params else {}
    arguments = [each for each in command.params if not each.opts[0].startswith("-")]
    for each in command.params:
        for word in [f"<{arguments.index(each) + 1}>"] if each in arguments else [*each.opts, *each.secondary_opts]:
            yield from (f"{name} {word} {choice}".strip() for choice in _choices(hints.get(each.name)) or [""])
    for word, inner in getattr(command, "commands", {}).items():
        if not inner.hidden:
            yield from _command(f"{name} {word}", inner)


def _choices(hint):
    if isinstance(hint, enum.EnumType):
        return [each.value for each in hint]
    return [hint] if isinstance(hint, str) else [choice for each in typing.get_args(hint) for choice in _choices(each)]


def keys():
    """With their defaults, on which the meaning of a file that leaves them out depends."""
    yield from _keys("rules", types.type_info(Rules), set())
    yield from _keys("tournament", types.type_info(tournament_file.Settings), set())


def _keys(name, kind, seen):
    match kind:
        case types.StructType(cls=cls) if cls not in seen:
            seen.add(cls)
            for field in kind.fields:
                key = f"{name}.{field.encode_name}"
                is_plain = field.default is not msgspec.NODEFAULT and not isinstance(field.default, msgspec.Struct)
                yield f"{key} = {msgspec.json.encode(field.default).decode()}" if is_plain else key
                yield from _keys(key, field.type, seen)
        case types.LiteralType():
            yield from (f"{name}: {value}" for value in kind.values)
        case types.UnionType():
            yield from (line for each in kind.types for line in _keys(name, each, seen))
        case types.VarTupleType(item_type=inner) | types.DictType(value_type=inner):
            yield from _keys(name, inner, seen)


def variants():
    """House rules, `--option` and the readers of scores all name these."""
    for name in BUILT_IN:
        file = built_in(name)
        yield from (f"{name} pattern {pattern}" for pattern in file.rules.patterns)
        yield from (f"{name} liability {case}" for case in file.rules.liability)
        yield from (f"{name} option {each.name}={choice}" for each in file.options.values() for choice in each.choices)


SURFACES = {f"{each.__name__}.txt": each for each in (python_api, commands, keys, variants)}


def promised(file):
    return (KEPT / file).read_text("utf-8").splitlines() if (KEPT / file).exists() else []


if __name__ == "__main__":
    for file, surface in SURFACES.items():
        lines = dict.fromkeys([*promised(file), *surface()])
        (KEPT / file).write_text("".join(f"{line}\n" for line in lines), "utf-8", newline="\n")
