"""Turns what the kernel found into a `Score`: real tiles in groups, named patterns, and the reasons for the fu."""

from collections.abc import Iterator
from functools import reduce
from typing import Literal

from game.jit import Record
from game.language import stored
from game.rulebook import kernel_layout as k
from game.rulebook.schema import Pattern, Rules
from game.scoring.kernel_records import USED_BONUS_SHIFT, USED_KINDS_SHIFT
from game.scoring.results import Group, Score, Scored, Win
from game.shapes.kernel_shapes import SEVEN_PAIRS, SHAPE_BITS
from game.tiles import FIRST_BONUS, FIRST_DRAGON, FIRST_HONOUR, ORPHANS, Tile, in_order, tiles_in

_SHAPE_NAMES = {bit: name for name, bit in SHAPE_BITS.items()}
_WAITS = {k.EDGE_WAIT: stored("Edge wait"), k.CLOSED_WAIT: stored("Closed wait"), k.PAIR_WAIT: stored("Pair wait")}
_Kind = Literal["chow", "pung", "kong", "pair", "knitted", "loose"]


def explain(rules: Rules, names: tuple[str, ...], win: Win, hand: Record, work: Record) -> Score:
    """`names` are the patterns in the kernel's order; the score lists them in the rule file's."""
    flags = work["flags"][: work["groups"]].tolist()
    groups = _groups(win, work, flags)
    hits = zip(
        *(work[f"hit_{field}"][: work["hits"]].tolist() for field in ("patterns", "values", "times", "used")),
        strict=True,
    )
    found = {names[number]: (value, times, used) for number, value, times, used in hits}
    has_fu = rules.scoring.combine == "fu-and-han"
    return Score(
        valid=bool(hand["valid"]),
        reason="" if hand["valid"] else _shortfall(rules, int(work["qualifying"]), [*found]),
        total=int(hand["total"]),
        limits=int(hand["limits"]),
        shape=_SHAPE_NAMES[work["shape"]],
        patterns=tuple(
            _scored(name, pattern, *found[name], win, groups)
            for name, pattern in rules.patterns.items()
            if name in found
        ),
        groups=groups,
        fu=int(hand["fu"]) if has_fu else None,
        fu_parts=_fu_parts(work, flags) if has_fu else (),
    )


def _groups(win: Win, work: Record, flags: list[int]) -> tuple[Group, ...]:
    """The kernel's groups in its order, then the knitted and loose tiles, which are in none of them."""
    left = list(in_order(win.concealed))
    unplaced = [] if win.tile.is_bonus else [win.tile]

    def take(kind: _Kind, kinds: list[int], *, winning: bool) -> Group:
        tiles = []
        for wanted in kinds:
            pool = unplaced if winning and unplaced and wanted == win.tile.kind else left
            tiles.append(pool.pop([tile.kind for tile in pool].index(wanted)))
        return Group(kind, in_order(tiles), winning=winning)

    groups = []
    for low, flag in zip(work["kinds"].tolist(), flags[: len(flags) - len(win.melds)], strict=False):
        kind: _Kind = "chow" if flag & k.CHOW else "pung" if flag & k.PUNG else "pair"
        kinds = [low, low + 1, low + 2] if kind == "chow" else [low] * (3 if kind == "pung" else 2)
        groups.append(take(kind, kinds, winning=bool(flag & k.WINNING)))
    for meld in win.melds:
        kind = "kong" if meld.is_kong else "chow" if meld.kind == "chow" else "pung"
        groups.append(Group(kind, meld.tiles, declared=True))
    knit: list[int] = list(tiles_in(int(work["knit"])))
    for run in (knit[start : start + 3] for start in range(0, len(knit), 3)):
        groups.append(take("knitted", run, winning=bool(unplaced) and win.tile.kind in run))
    if left or unplaced:
        groups.append(Group("loose", in_order(left + unplaced), winning=bool(unplaced)))
    return tuple(groups)


def _scored(
    name: str, pattern: Pattern, value: int, times: int, used: int, win: Win, groups: tuple[Group, ...]
) -> Scored:
    if not pattern.each and (pattern.only or pattern.every or pattern.holds or pattern.held):
        used = 0
    places = [place for place in range(k.MAX_GROUPS) if used >> place & 1]
    if pattern.wait and not used:
        places = [place for place, group in enumerate(groups) if group.winning]
    tiles: list[Tile] = []
    if used >> USED_BONUS_SHIFT:
        for tile in _all_tiles(win):
            bit = USED_BONUS_SHIFT + tile - FIRST_BONUS if tile.is_bonus else USED_KINDS_SHIFT + tile.kind
            tiles += [tile] * (used >> bit & 1)
    elif pattern.each and pattern.each.lower() == "red-five":
        tiles = [tile for tile in _all_tiles(win) if tile.is_red]
    return Scored(name, value, times, tuple(places), in_order(tiles))


def _all_tiles(win: Win) -> Iterator[Tile]:
    yield from (*win.concealed, win.tile, *win.bonus)
    for meld in win.melds:
        yield from meld.tiles


def _shortfall(rules: Rules, qualifying: int, names: list[str]) -> str:
    extras = [name for name in rules.patterns if name in names and rules.patterns[name].extra]
    words, minimum = rules.words, rules.minimum
    if not qualifying and minimum == 1:
        if not extras:
            return words.no_pattern
        return stored("{lack}; {patterns} alone cannot win", lack=words.no_pattern, patterns=_listed(extras))
    worth = stored("{total:d} {unit}", total=qualifying, unit=words.unit)
    if extras:
        worth = stored("{worth} without {patterns}", worth=worth, patterns=_listed(extras))
    return stored("{worth}; this table needs {minimum:d}", worth=worth, minimum=minimum)


def _listed(names: list[str]) -> str:
    *most, last = names
    return stored("{most} and {last}", most=reduce(_with_comma, most), last=last) if most else last


def _with_comma(first: str, second: str) -> str:
    return stored("{first}, {second}", first=first, second=second)


def _fu_parts(work: Record, flags: list[int]) -> tuple[tuple[str, int], ...]:
    """The parts add up to the fu."""
    fu, facts = int(work["fu"]), int(work["facts"])
    if work["shape"] == SEVEN_PAIRS:
        return ((stored("Seven pairs"), fu),)
    parts = [
        (stored("Base"), 20),
        (stored("Self-draw") if facts & k.SELF_DRAW else stored("Closed hand, won on a discard"), int(work["win_fu"])),
    ]
    for flag, kind, earned in zip(flags, work["kinds"].tolist(), work["group_fu"].tolist(), strict=False):
        if earned:
            parts.append((_pair_name(flag, kind) if flag & k.PAIR else _set_name(flag, kind), earned))
    parts += [(name, int(work["wait_fu"])) for wait, name in _WAITS.items() if facts & wait]
    exact = sum(earned for _, earned in parts)
    parts.append((stored("Open hand with no other fu") if exact == 20 else stored("Rounded up"), fu - exact))
    return tuple(part for part in parts if part[1])


def _pair_name(flags: int, kind: int) -> str:
    if kind >= FIRST_DRAGON:
        return stored("Pair of dragons")
    if flags & k.SEAT_WIND and flags & k.ROUND_WIND:
        return stored("Pair of the seat and round wind")
    return stored("Pair of the seat wind") if flags & k.SEAT_WIND else stored("Pair of the round wind")


def _set_name(flags: int, kind: int) -> str:
    tiles = (
        stored("honours") if kind >= FIRST_HONOUR else stored("terminals") if ORPHANS >> kind & 1 else stored("simples")
    )
    if flags & k.KONG:
        name = stored("Concealed kan of {tiles}") if flags & k.CONCEALED else stored("Open kan of {tiles}")
    else:
        name = stored("Concealed triplet of {tiles}") if flags & k.CONCEALED else stored("Open triplet of {tiles}")
    return name.format(tiles=tiles)
