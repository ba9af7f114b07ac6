"""Random hands that lean toward a pattern, for the search in `examples`. Only the scorer says if one really has it."""

from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from random import Random

from game.rulebook import kernel_layout as k
from game.rulebook import language
from game.rulebook.language import Measure, Slot, group_choices
from game.rulebook.schema import Condition, Pattern, Rules
from game.scoring.typed import FLAGS
from game.tiles import (
    ALL_KINDS,
    ANIMALS,
    CHOW_STARTS,
    FIRST_BONUS,
    FIRST_HONOUR,
    FLOWERS,
    HONOURS,
    KINDS,
    ORPHANS,
    SUITS,
    TILES,
    WINDS,
    Tile,
    format_tiles,
    in_order,
    indicated_by,
    tiles_in,
)

_ANY_SET = Slot(k.CHOW | k.PUNG, 0, ALL_KINDS)
_ANY_PAIR = Slot(k.PAIR, 0, ALL_KINDS)
_KONG = Slot(k.PUNG, k.KONG, ALL_KINDS)
_INDICATOR_OF = {indicated_by(tile): tile for tile in TILES[:KINDS]}
_BONUS_CODES = (k.BONUS_TILES, k.FLOWER_SETS, k.SEAT_FLOWERS)

# A search asks about the same few phrases thousands of times.
_measures = lru_cache(maxsize=256)(language.measures)
_tile_lists = lru_cache(maxsize=256)(language.tile_lists)
_tile_sets = lru_cache(maxsize=256)(language.tile_sets)


@dataclass
class _Wish:
    """What one way of meeting a pattern asks for. Each of `demands` is a list of different groups."""

    seat: int
    facts: set[str] = field(default_factory=set)
    shape: str = "standard"
    allowed: int = ALL_KINDS
    touching: int = ALL_KINDS
    winning: int = ALL_KINDS
    wanted: Counter[int] = field(default_factory=Counter)
    demands: list[list[Slot]] = field(default_factory=list)
    bonus: set[Tile] = field(default_factory=set)
    marks: set[int] = field(default_factory=set)
    """Which of dora, hidden dora and a red five."""


def sketch(rules: Rules, pattern: Pattern, rng: Random) -> str | None:
    """A hand written as a pattern's example, or `None` if this try came to nothing."""
    conditions = _one_way(pattern, rng)
    facts: set[str] = {fact for condition in conditions for fact in condition.when}
    wish = _Wish(0 if "dealer" in facts or rules.players == 1 else rng.choice((1, 1, 1, 0, 2)), facts)
    if rules.players == 1 or pattern.open == 0 or facts & {"riichi", "double-riichi", "first-turn", "first-discard"}:
        facts.add("concealed")
    must_draw = rules.players == 1 or any("replacement" in fact for fact in facts)
    if must_draw or (not facts & {"discard", "robbed-kong", "from-dealer", "first-discard"} and rng.random() < 0.3):
        facts.add("self-draw")
    wish.demands.append([_KONG] * (2 if "second-replacement" in facts else "replacement" in facts))
    for condition in conditions:
        _note(wish, condition, rng)
    if pattern.each:
        _note_count(wish, _measures(pattern.each)[0], 1, 99, rng)
    hand = _hand(rules, wish, rng)
    return hand and _written(wish, *hand, rng)


def _one_way(condition: Condition, rng: Random) -> list[Condition]:
    return [condition, *(_one_way(rng.choice(condition.any), rng) if condition.any else ())]


def _note(wish: _Wish, condition: Condition, rng: Random) -> None:
    if condition.shape:
        wish.shape = rng.choice(condition.shape)
    if condition.only is not None:
        wish.allowed &= rng.choice(_tile_sets(condition.only) or [0])
    if condition.every is not None:
        wish.touching &= rng.choice(_tile_sets(condition.every) or [0])
    for phrase in filter(None, (condition.holds, condition.held)):
        wish.wanted |= Counter(rng.choice(_tile_lists(phrase) or [()]))
    if condition.groups:
        wish.demands.append(list(rng.choice(group_choices(condition.groups) or [()])))
    for phrase, wanted in condition.count.items():
        if choices := _measures(phrase):
            _note_count(wish, rng.choice(choices), *language.number_range(wanted), rng)
    if condition.not_ and rng.random() < 0.5:  # what is barred is often the lack of a repeat
        wish.allowed &= 0x7 << rng.randrange(25) | 0x7 << rng.randrange(25) | HONOURS


def _note_count(wish: _Wish, measure: Measure, low: int, high: int, rng: Random) -> None:
    what, kinds = measure.what, measure.slot.kinds
    if what == k.GROUPS:
        wish.demands.append([measure.slot] * low)
    elif what in (k.TILES, k.KINDS_HELD):
        held = tiles_in(kinds) * (4 if what == k.TILES else 1)
        wish.wanted |= Counter(rng.sample(held, min(low, len(held))))
        if high < 8:
            wish.allowed &= ~kinds | sum(1 << kind for kind in {*wish.wanted, *rng.choices(held, k=high)})
    elif what == k.WINNING_TILE:
        wish.winning &= kinds if low else ~kinds
        wish.wanted |= Counter(rng.sample(tiles_in(kinds), min(low, 1)))
    elif what == k.SUITS_HELD:
        wish.allowed &= HONOURS | sum(rng.sample(SUITS, min(high, 3)))
    elif what == k.FOUR_ALIKE:
        wish.wanted |= Counter(rng.sample(range(FIRST_HONOUR), min(low, 3)) * 4)
    elif what in _BONUS_CODES:
        listed = [tile for tile in (*FLOWERS, *ANIMALS) if kinds >> tile - FIRST_BONUS & 1]
        if what == k.BONUS_TILES:
            wish.bonus.update(listed[:low])
        else:
            wish.bonus.update(FLOWERS[: 4 * low] if what == k.FLOWER_SETS else FLOWERS[wish.seat :: 4][:low])
    elif low:
        wish.marks.add(what)


def _hand(rules: Rules, wish: _Wish, rng: Random) -> tuple[list[Tile], Tile, str] | None:
    """The loose tiles, the winning tile and the melds."""
    sets = rules.tiles.hand // 3
    loose: list[Tile] = []
    slots = {
        "seven-pairs": [_ANY_PAIR] * 7,
        "pairs-and-pung": [_ANY_PAIR] * 7 + [Slot(k.PUNG, k.CONCEALED, ALL_KINDS)],
        "knitted-straight": [_ANY_SET] * (sets - 3) + [_ANY_PAIR],
        "pungs-alone": [_ANY_SET] * sets,
    }.get(wish.shape, [_ANY_SET] * sets + [_ANY_PAIR])
    if wish.shape == "flowers":
        flowers = in_order(wish.bonus & set(FLOWERS)) or FLOWERS
        wish.bonus = (wish.bonus | set(flowers)) - {flowers[-1]}
        return rng.sample(TILES[:KINDS], rules.tiles.hand), flowers[-1], ""
    if wish.shape == "thirteen-orphans":
        loose, slots = [*tiles_in(ORPHANS), rng.choice(tiles_in(ORPHANS))], []
    elif wish.shape == "honours-and-knitted":
        loose, slots = rng.sample([*_knitted(rng), *tiles_in(HONOURS)], 14), []
    elif wish.shape in ("knitted-straight", "pungs-alone"):
        loose = _knitted(rng) if wish.shape == "knitted-straight" else rng.sample(TILES[:FIRST_HONOUR], 2)
    if not all(_fit(slots, demand, rng) for demand in wish.demands):
        return None
    return _fill(rules, wish, slots, loose, rng)


def _knitted(rng: Random) -> list[Tile]:
    return [TILES[9 * suit + rank] for first, suit in enumerate(rng.sample(range(3), 3)) for rank in range(first, 9, 3)]


def _fit(slots: list[Slot], demand: list[Slot], rng: Random) -> bool:
    """Narrow one of `slots` for each of `demand`."""
    free = rng.sample(range(len(slots)), len(slots))
    for wanted in demand:
        place = next((at for at in free if slots[at].types & wanted.types and slots[at].kinds & wanted.kinds), None)
        if place is None:
            return False
        old = slots[place]
        slots[place] = Slot(old.types & wanted.types, old.qualities | wanted.qualities, old.kinds & wanted.kinds)
        free.remove(place)
    return True


def _fill(
    rules: Rules, wish: _Wish, slots: list[Slot], loose: list[Tile], rng: Random
) -> tuple[list[Tile], Tile, str] | None:
    may_claim = "concealed" not in wish.facts and wish.shape in ("standard", "knitted-straight", "pungs-alone")
    claims, pungs = rng.choice((0, 0.3, 0.7)) * may_claim, rng.choice((0, 0.3, 0.9))
    used, melds, winners = Counter[int](loose), "", []
    for slot in sorted(rng.sample(slots, len(slots)), key=lambda slot: slot.kinds.bit_count()):
        group = _group(wish, slot, used, rng.random() < pungs, rng)
        if group is None:
            return None
        used.update(group)
        claimed = slot.qualities & (k.CLAIMED | k.EXPOSED) or (
            rng.random() < claims and not slot.qualities & k.CONCEALED
        )
        if slot.qualities & k.WINNING and len(group) < 4:
            winners = list(group)
        if len(group) > 2 and claimed and not slot.qualities & k.WINNING:
            melds += f"[{format_tiles(group)}]"
        elif len(group) == 4:
            melds += f"({format_tiles(group)})"
        else:
            loose += group
    winners = [tile for tile in winners or loose if wish.winning >> tile & 1]
    if not winners:
        return None
    winner = rng.choice(winners)
    loose.remove(winner)
    return loose, winner, melds


def _group(wish: _Wish, slot: Slot, used: Counter[int], as_pung: bool, rng: Random) -> tuple[Tile, ...] | None:
    """A group that fits, with most of the tiles still wanted."""
    kinds = slot.kinds
    if slot.qualities & (k.SEAT_WIND | k.ROUND_WIND):
        kinds &= 1 << FIRST_HONOUR + (wish.seat if slot.qualities & k.SEAT_WIND else 0)
    alike = 2 if slot.types == k.PAIR else 4 if slot.qualities & k.KONG else 3
    kinds &= wish.allowed
    starts = kinds & wish.allowed >> 1 & wish.allowed >> 2 & CHOW_STARTS if slot.types & k.CHOW and alike == 3 else 0
    starts &= wish.touching | wish.touching >> 1 | wish.touching >> 2
    kinds &= wish.touching if slot.types != k.CHOW else 0
    for kind, copies in used.items():
        if copies + alike > 4:
            kinds &= ~(1 << kind)
        if copies == 4:
            starts &= ~(0b111 << kind >> 2)
    same, runs = _alike(kinds, alike), _runs(starts)
    missing = wish.wanted and wish.wanted - used
    if missing:
        return max(same + runs, key=lambda group: _supplied(group, missing) + 1.5 * rng.random(), default=None)
    choices = (same or runs) if as_pung else (runs or same)
    return rng.choice(choices) if choices else None


@lru_cache(maxsize=1024)
def _alike(kinds: int, copies: int) -> list[tuple[Tile, ...]]:
    return [(tile,) * copies for tile in tiles_in(kinds)]


@lru_cache(maxsize=256)
def _runs(starts: int) -> list[tuple[Tile, ...]]:
    return [TILES[tile : tile + 3] for tile in tiles_in(starts)]


def _supplied(group: tuple[Tile, ...], missing: Counter[int]) -> int:
    return sum(min(group.count(tile), missing[tile]) for tile in set(group))


def _written(wish: _Wish, loose: list[Tile], winner: Tile, melds: str, rng: Random) -> str:
    text = format_tiles(in_order(loose))
    fives = [tile for tile in loose if tile < FIRST_HONOUR and tile % 9 == 4]
    if k.RED_FIVES in wish.marks and fives:
        others = list(loose)
        others.remove(fives[0])
        text = format_tiles(in_order([*others, TILES[KINDS + fives[0] // 9]]))
    words = [f"{text}{melds}+{winner}", *(flag for flag in ("self-draw", *FLAGS) if flag in wish.facts)]
    if wish.seat != 1:
        words.append(f"seat={WINDS[wish.seat]}")
    if wish.facts & {"from-dealer", "first-discard"}:
        words.append("discarder=E")
    if wish.bonus:
        words.append(f"bonus={format_tiles(in_order(wish.bonus))}")
    for mark, key in ((k.DORA, "dora"), (k.HIDDEN_DORA, "ura")):
        if mark in wish.marks:
            words.append(f"{key}={_INDICATOR_OF[rng.choice(loose)]}")
    return " ".join(words)
