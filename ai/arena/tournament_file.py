"""Reads a tournament's YAML file. docs/arena.md describes each key."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct, structs

from ai.arena.fixtures import Seating
from game import text
from game.errors import RulesError, SparrowError
from game.rulebook.convert import convert
from game.rulebook.document import Items, Keys, Node, Null, Text, error_at, placed, read_document
from game.rulebook.loader import DEFAULT, RuleFile, find_rules
from game.rulebook.schema import Rules, WallKind

FORMAT = 1


class Settings(Struct, frozen=True, kw_only=True):
    """`entrants` are players by name. A table plays `walls` walls a round, each in every order of `seating`."""

    name: str = ""
    rules: str = DEFAULT
    options: dict[str, str] = {}
    system: Literal["swiss", "ladder"] = "swiss"
    rounds: Annotated[int, Meta(ge=1, le=1_000_000)] = 1
    walls: Annotated[int, Meta(ge=1, le=1_000_000)] = 1
    wall: WallKind = "duplicate"
    seating: Seating = "all"
    game: Literal["hand", "match"] = "hand"
    luck: bool = False
    seed: Annotated[int, Meta(ge=0, le=2**63 - 1)] = 0
    entrants: dict[str, str]


def read_tournament(path: Path) -> tuple[Settings, Rules]:
    """Errors name the file, the line and the key. The settings' strings keep their place, for `error_at`."""
    try:
        document = read_document(path, path.name)
    except RulesError as error:
        raise SparrowError(str(error).replace("rule file", "tournament file")) from None
    version = document.take("format")
    if version is not None and version != str(FORMAT):
        raise version.place.error(
            f"this Sparrow reads tournaments of format {FORMAT}; a higher one needs a newer Sparrow"
        )
    if key := document.key("entrants"):
        document[key] = _by_name(document[key])
    settings = convert(document, Settings)
    if len(settings.entrants) < 2:
        raise error_at(key, "a tournament needs at least two entrants")
    return structs.replace(settings, name=settings.name or path.stem), _rules(settings, path)


def _by_name(entrants: Node) -> Node:
    """In a plain list, each player is its own name. So is one that has a name and nothing more."""
    if isinstance(entrants, Keys):
        named = {name: name if isinstance(player, Null) else player for name, player in entrants.items()}
        return placed(Keys(named), entrants.place)
    if not isinstance(entrants, Items):
        return entrants
    listed = placed(Keys(), entrants.place)
    for player in entrants:
        if not isinstance(player, Text):
            raise player.place.error("expected a player, such as greedy:epsilon=0.2 with no space after the colon")
        if player in listed:
            raise player.place.error(f"'{player}' is listed twice; to enter it twice, write 'NAME: {player}' lines")
        listed[player] = player
    return listed


def _rules(settings: Settings, path: Path) -> Rules:
    try:
        is_path = Path(settings.rules).suffix or len(Path(settings.rules).parts) > 1
        file = RuleFile(find_rules(settings.rules, path if is_path else None))
    except RulesError as error:
        raise error_at(settings.rules, text.plain(str(error))) from None
    rules = file.choose(settings.options)
    if rules.players == 1:
        raise error_at(settings.rules, "a tournament needs rules for four; compare solo players with `sparrow arena`")
    return rules
