"""Checks what the schema's types cannot: that settings agree with each other, and that names refer to something."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import msgspec
from msgspec.structs import replace

from game import text
from game.errors import HandError
from game.notation import parse_hand, parse_tiles
from game.rulebook import kernel_layout, language
from game.rulebook.compiler import compile_rules
from game.rulebook.document import Keys, Node, Text, error_at, placed
from game.rulebook.possible import why_never
from game.rulebook.schema import Condition, Pattern, Rules

MAX_CASES = 32
MAX_CONDITIONS = 1024
MAX_PHRASE = 120
MAX_EXPANSION = 200_000

_T = TypeVar("_T")
_NO_LIMIT = "a limit hand needs a 'limit'; to lift the cap on other hands, set 'scoring: {capped: false}'"
_SHAPE_SIZES = {"seven-pairs": 13, "thirteen-orphans": 13, "honours-and-knitted": 13, "pairs-and-pung": 16}


def checked(rules: Rules, document: Keys, own_file: str | None) -> Rules:
    """`rules` made whole, in plain strings, or a `RulesError`.

    A pattern that can never match is an error if `own_file` wrote it. An inherited one is dropped, so that a house
    rule can switch the flowers off without removing each flower pattern.
    """
    _check_settings(rules, document)
    written = document.find("patterns")
    known = {text.folded(name): name for name in written} if isinstance(written, Keys) else {}
    if len(known) > kernel_layout.MAX_PATTERNS:
        raise error_at(written, f"the rules pass the limit of {kernel_layout.MAX_PATTERNS} patterns")
    _check_expansion(rules)
    kept = {
        name: pattern for name, pattern in rules.patterns.items() if _keep(name, pattern, rules, document, own_file)
    }

    def resolve(names: tuple[str, ...]) -> tuple[str, ...]:
        for name in names:
            if text.folded(name) not in known:
                raise error_at(name, f"there is no pattern '{name}'; {text.suggestion(name, known.values())}")
        return tuple(known[text.folded(name)] for name in names if known[text.folded(name)] in kept)

    rules = replace(
        rules,
        patterns={
            placed(Text(name), _node(document, "patterns", name).place): replace(
                pattern, excludes=resolve(pattern.excludes), absorbs=resolve(pattern.absorbs)
            )
            for name, pattern in kept.items()
        },
        payments=replace(rules.payments, as_self_draw=resolve(rules.payments.as_self_draw)),
        liability={
            name: replace(
                case, pattern=case.pattern and resolve((case.pattern,))[0], reaches_limit=resolve(case.reaches_limit)
            )
            for name, case in rules.liability.items()
            if not case.pattern or resolve((case.pattern,))
            if not case.reaches_limit or resolve(case.reaches_limit)
        },
    )
    compile_rules(rules)
    return msgspec.convert(msgspec.to_builtins(rules, enc_hook=_plain, str_keys=False), Rules)


def _check_expansion(rules: Rules) -> None:
    """Refuse, before the work is done, patterns that would take too long to write out."""
    conditions = [(name, each) for name, pattern in rules.patterns.items() for each in _with_branches(pattern)]
    if len(conditions) > MAX_CONDITIONS:
        name, _ = conditions[MAX_CONDITIONS]
        raise error_at(name, f"with their branches, the patterns pass the limit of {MAX_CONDITIONS:,} conditions")
    size = 0
    for name, condition in conditions:
        each = condition.each if isinstance(condition, Pattern) else None
        alone = (each, condition.only, condition.every, condition.holds, condition.held, *condition.count)
        size += _filled_in(condition.groups) + sum(_filled_in([phrase]) for phrase in alone if phrase)
        if size > MAX_EXPANSION:
            raise error_at(name, f"written out, the patterns pass the limit of {MAX_EXPANSION:,} characters")


def _with_branches(condition: Condition) -> Iterator[Condition]:
    yield condition
    for inner in filter(None, (*condition.any, condition.not_)):
        yield from _with_branches(inner)


def _filled_in(phrases: Sequence[str]) -> int:
    """The length of `phrases`, written once for each way to fill in the variables that they share."""
    for phrase in phrases:
        if len(phrase) > MAX_PHRASE:
            raise error_at(phrase, f"this passes the limit of {MAX_PHRASE} characters")
    return sum(map(len, phrases)) * sum(1 for _ in language.bindings(phrases)) if any(phrases) else 0


def _plain(value: Text) -> str:
    return text.plain(value)


def _keep(name: str, pattern: Pattern, rules: Rules, document: Keys, own_file: str | None) -> bool:
    node = _node(document, "patterns", name)
    if pattern.limits and rules.limit is None:
        raise error_at(_node(document, "patterns", name, "value"), _NO_LIMIT)
    if pattern.each and len(language.measures(pattern.each)) > 1:
        raise error_at(pattern.each, "'each' takes no variables")
    reason = why_never(pattern, rules)
    if reason and node.place.file == own_file:
        raise error_at(node, f"this pattern can never match: {reason}")
    return reason is None


def _node(document: Keys, *keys: str) -> Node:
    """The setting at `keys`, or the nearest section that was written."""
    node: Node = document
    for key in keys:
        inside = node.find(key) if isinstance(node, Keys) else None
        if inside is None:
            break
        node = inside
    return node


def _check_settings(rules: Rules, document: Keys) -> None:
    def require(holds: object, key: str, problem: str) -> None:
        if not holds:
            raise error_at(_node(document, *key.split(".")), problem)

    for shape in rules.shapes:
        size = _SHAPE_SIZES.get(shape, rules.tiles.hand)
        require(size == rules.tiles.hand, "shapes", f"'{shape}' needs a hand of {size} tiles")
        require(shape != "flowers", "shapes", "flower wins are switched on under 'flower_wins'")
    require(rules.name, "name", "the name is empty")
    capped = rules.limit is not None and rules.scoring.capped
    require(not capped or rules.minimum <= (rules.limit or 0), "minimum", "the minimum is above the limit")
    require(len(rules.match.placement) in (0, 4), "match.placement", "give a bonus for each of the four places")
    require(rules.draws.ready_payment % 12 == 0, "draws.ready_payment", "it must divide evenly by 3 and by 4")
    if rules.indicators:
        require(rules.wall.dead >= 10, "wall.dead", "indicators need a dead wall of at least 10 tiles")
        require(not rules.indicators.kongs or rules.claims.kongs <= 4, "claims.kongs", "kong indicators allow 4 kongs")
    if rules.scoring.combine == "fu-and-han":
        require(rules.limit, "scoring.combine", "fu and han need a 'limit'")
    reds = _parsed(parse_tiles, rules.tiles.red_fives)
    require(all(tile.is_red for tile in reds), "tiles.red_fives", "list red fives only, such as 0m0p0s")
    require(all(reds.count(tile) <= 4 for tile in reds), "tiles.red_fives", "a suit has only four fives")
    _parsed(parse_hand, rules.sample)
    require(len(rules.liability) <= MAX_CASES, "liability", f"this passes the limit of {MAX_CASES} cases")
    for name, case in rules.liability.items():
        if not (case.tiles or case.shown or case.reaches_limit or case.pattern) and case.fresh_within is None:
            raise error_at(name, "a case needs 'tiles', 'shown', 'pattern', 'reaches_limit' or 'fresh_within'")
        if case.tiles is not None:
            _filled_in([case.tiles])
            if not language.tile_sets(case.tiles):
                raise error_at(case.tiles, "this names no tile")
        if case.reaches_limit and rules.limit is None:
            raise error_at(name, "'reaches_limit' needs a 'limit' in the rules")


def _parsed(parse: Callable[[str], _T], value: str) -> _T:
    try:
        return parse(value)
    except HandError as error:
        raise error_at(value, str(error)) from None
