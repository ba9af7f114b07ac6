"""Finds patterns that can never match, by the contradictions that can be seen without a search."""

from collections import Counter
from functools import reduce
from operator import or_

from game.rulebook import kernel_layout as k
from game.rulebook import language
from game.rulebook.language import Measure, Slot, group_choices
from game.rulebook.schema import Condition, Pattern, Rules
from game.tiles import ALL_KINDS, CHOW_STARTS, HONOURS, SUITS

_CLASHES = (
    ("self-draw", "discard"),
    ("self-draw", "robbed-kong"),
    ("self-draw", "from-dealer"),
    ("self-draw", "first-discard"),
    ("discard", "replacement"),
    ("discard", "flower-replacement"),
    ("dealer", "from-dealer"),
)
_PAIRED_SHAPES = {"seven-pairs", "pairs-and-pung"}
_SETLESS_SHAPES = {"seven-pairs", "thirteen-orphans", "honours-and-knitted"}


def why_never(pattern: Pattern, rules: Rules) -> str | None:
    """Why no hand under `rules` can score `pattern`, if that is plain."""
    if pattern.each and not any(_most(measure, rules) for measure in language.measures(pattern.each)):
        return f"these rules have no '{pattern.each}'"
    return _why(pattern, rules)


def _why(condition: Condition, rules: Rules) -> str | None:
    reasons = (_why(choice, rules) for choice in condition.any)
    if (first := next(reasons, None)) and all(reasons):
        return first
    return next(filter(None, (why(condition, rules) for why in (_facts, _counts, _tiles, _groups))), None)


def _facts(condition: Condition, rules: Rules) -> str | None:
    when = set(condition.when)
    for fact in when & set(condition.unless):
        return f"'{fact}' is both needed and barred"
    for first, second in _CLASHES:
        if {first, second} <= when:
            return f"no win is both '{first}' and '{second}'"
    if {"self-draw", "discard"} <= set(condition.unless):
        return "every win is a 'self-draw' or a 'discard'"
    lacking = set() if rules.ready else {"riichi", "double-riichi", "ippatsu"}
    if not rules.tiles.flowers:
        lacking |= {"flowers-in-play"} if rules.tiles.animals else {"flowers-in-play", "flower-replacement"}
    if rules.players == 1:
        lacking |= {"discard", "robbed-kong", "first-discard", "from-dealer"}
    if not rules.claims.kongs:
        lacking |= {"replacement", "second-replacement", "robbed-kong"}
    for fact in sorted(when & lacking):
        return f"these rules have no '{fact}'"
    if condition.shape and not set(condition.shape) & _shapes(rules):
        return f"'{condition.shape[0]}' is not among the shapes of these rules"
    return None


def _shapes(rules: Rules) -> set[str]:
    wins = rules.flower_wins
    flower_win = rules.tiles.flowers and (wins.eight or wins.seven or wins.robbing != "none")
    return {"standard", *rules.shapes, *(["flowers"] if flower_win else [])}


def _counts(condition: Condition, rules: Rules) -> str | None:
    allowed = reduce(or_, language.tile_sets(condition.only), 0) if condition.only is not None else ALL_KINDS
    for phrase, wanted in condition.count.items():
        low, high = language.number_range(wanted)
        measures = (_within(measure, allowed) for measure in language.measures(phrase))
        if low > min(high, max((_most(measure, rules) for measure in measures), default=-1)):
            return f"no hand has {wanted} of '{phrase}'"
    return None


def _within(measure: Measure, allowed: int) -> Measure:
    if measure.what not in (k.GROUPS, k.TILES, k.KINDS_HELD):
        return measure
    return Measure(measure.what, measure.slot._replace(kinds=measure.slot.kinds & allowed))


def _groups(condition: Condition, rules: Rules) -> str | None:
    """What the groups that `groups` and `count` ask for say of each other, and of the rest of the condition."""
    named = next(iter(group_choices(condition.groups)), ()) if condition.groups else ()
    counted = [
        (measure.slot, language.number_range(wanted)[0])
        for phrase, wanted in condition.count.items()
        for measure in language.measures(phrase)[:1]
        if measure.what == k.GROUPS
    ]
    needed = [*named, *(slot for slot, low in counted if low)]
    if any(slot.qualities & k.CONCEALED and slot.qualities & (k.CLAIMED | k.EXPOSED) for slot in needed):
        return "no group is both concealed and claimed"
    if any(slot.qualities & k.WINNING and slot.qualities & (k.CLAIMED | k.KONG) for slot in needed):
        return "the winning tile is never in a declared set"
    if "concealed" in condition.when and any(slot.qualities & k.CLAIMED for slot in needed):
        return "a concealed hand has no claimed set"
    if condition.shape and set(condition.shape) <= _SETLESS_SHAPES and any(not slot.types & k.PAIR for slot in needed):
        return f"'{condition.shape[0]}' has no sets"
    least = (
        max([sum(slot.types == types for slot in named), *(low for slot, low in counted if slot.types == types)])
        for types in (k.CHOW, k.PUNG)
    )
    sets = rules.tiles.hand // 3
    return f"a hand has only {sets} sets and one pair" if sum(least) > sets else None


def _most(measure: Measure, rules: Rules) -> int:
    kinds, sets = measure.slot.kinds, rules.tiles.hand // 3
    if measure.what == k.GROUPS:
        if measure.slot.qualities & k.KONG:
            return min(sets, kinds.bit_count(), rules.claims.kongs)
        if measure.slot.types & k.PAIR:
            return k.MAX_GROUPS if _PAIRED_SHAPES & set(rules.shapes) else 1 + sets * (measure.slot.types != k.PAIR)
        return min(sets, kinds.bit_count() * (1 if measure.slot.types == k.PUNG else 4))
    bonus = k.FLOWER_BITS * rules.tiles.flowers | k.ANIMAL_BITS * rules.tiles.animals
    return {
        k.TILES: min(4 * kinds.bit_count(), 4 * sets + 2),
        k.KINDS_HELD: min(kinds.bit_count(), 3 * sets + 2),
        k.WINNING_TILE: 1,
        k.SUITS_HELD: 3,
        k.BONUS_TILES: (kinds & bonus).bit_count(),
        k.FLOWER_SETS: 2 * rules.tiles.flowers,
        k.SEAT_FLOWERS: 2 * rules.tiles.flowers,
        k.DORA: 99 * bool(rules.indicators),
        k.HIDDEN_DORA: 99 * bool(rules.indicators and rules.indicators.hidden and rules.ready),
        k.RED_FIVES: 99 * bool(rules.tiles.red_fives),
    }.get(measure.what, 99)


def _tiles(condition: Condition, rules: Rules) -> str | None:
    size = rules.tiles.hand + 1
    allowed = language.tile_sets(condition.only) if condition.only is not None else [ALL_KINDS]
    allowed = [mask for mask in allowed if _has_room(mask, rules)]
    if not allowed:
        return f"a hand cannot be made of '{condition.only}' alone"
    if condition.every is not None and not any(a & b for a in allowed for b in language.tile_sets(condition.every)):
        return f"no group of the hand can hold one of '{condition.every}'"
    for phrase in filter(None, (condition.holds, condition.held)):
        lists = [Counter(kinds) for kinds in language.tile_lists(phrase) if len(kinds) <= size + size // 3]
        if not any(_fits(copies, mask) for copies in lists for mask in allowed):
            return f"no hand holds '{phrase}'"
    if condition.groups:
        choices = group_choices(condition.groups)
        if not choices:
            return "it names a group that does not exist; a chow is named by its lowest tile, 1 to 7 of a suit"
        reasons = (_why_not_groups(slots, mask, rules) for slots in choices for mask in allowed)
        first = next(reasons)
        return first if first and all(reasons) else None
    return None


def _has_room(mask: int, rules: Rules) -> bool:
    """Whether the kinds of `mask` can fill a hand: by pungs, by chows that reuse kinds, or by twin pairs."""
    kinds, sets = mask.bit_count(), rules.tiles.hand // 3
    has_chow = any(_chows_within(mask & suit) for suit in SUITS)
    twins = rules.scoring.twin_pairs and "seven-pairs" in rules.shapes
    return kinds > sets or ((has_chow or twins) and 4 * kinds >= 3 * sets + 2)


def _chows_within(mask: int) -> int:
    return mask & mask >> 1 & mask >> 2 & CHOW_STARTS & ~HONOURS


def _fits(copies: Counter[int], mask: int) -> bool:
    return all(number <= 4 and mask >> kind & 1 for kind, number in copies.items())


def _why_not_groups(slots: tuple[Slot, ...], mask: int, rules: Rules) -> str | None:
    sets = sum(not slot.types & k.PAIR for slot in slots)
    pairs = sum(slot.types == k.PAIR for slot in slots)
    paired = _PAIRED_SHAPES & set(rules.shapes) and sets <= ("pairs-and-pung" in rules.shapes)
    if not paired and (sets > rules.tiles.hand // 3 or pairs > 1 or len(slots) > rules.tiles.hand // 3 + 1):
        return f"a hand has only {rules.tiles.hand // 3} sets and one pair"
    copies: Counter[int] = Counter()
    for slot in slots:
        if not slot.kinds & (_chows_within(mask) if slot.types == k.CHOW else mask):
            return "its groups use tiles that 'only' rules out"
        if slot.kinds.bit_count() == 1:
            kind = slot.kinds.bit_length() - 1
            alike = 4 if slot.qualities & k.KONG else {k.PUNG: 3, k.PAIR: 2}.get(slot.types, 1)
            copies.update([kind, kind + 1, kind + 2] if slot.types == k.CHOW else [kind] * alike)
    pungs = Counter(slot.kinds for slot in slots if slot.types == k.PUNG)
    if not _fits(copies, ALL_KINDS) or any(number > kinds.bit_count() for kinds, number in pungs.items()):
        return "its groups need a fifth copy of a tile"
    return None
