"""Random hands that could really be held, weighted so that the rarest patterns turn up every few thousand."""

import itertools
import random
from collections import Counter

from msgspec.structs import replace

from game.notation import Hand, parse_tiles
from game.scoring.results import Win
from game.scoring.typed import FLAGS
from game.shapes.kernel_shapes import KNITS
from game.tiles import (
    ANIMALS,
    CHOW_STARTS,
    FIRST_HONOUR,
    FIRST_RED,
    FLOWERS,
    HONOURS,
    KINDS,
    ORPHANS,
    TILES,
    WINDS,
    Meld,
    format_tiles,
    in_order,
    mask_of,
    tiles_in,
)
from tests.oracles.slow_shapes import splits, without

_SUIT = "123456789"
_EVERYTHING = f"{_SUIT}m{_SUIT}p{_SUIT}s1234567z"
_PALETTES = [
    tuple(map(int, parse_tiles(text)))
    for text in (
        *[_EVERYTHING] * 8,
        *[f"{_SUIT}m{_SUIT}p{_SUIT}s"] * 3,
        *(f"{_SUIT}{suit}{honours}" for suit in "mps" for honours in ("", "", "1234567z")),
        *(f"{ranks}m{ranks}p{ranks}s" for ranks in ("123", "456", "789", "1234", "6789", "2468", "19", "34567")),
        *("2345678m2345678p2345678s", "123789m123789p123789s", "123789m123789p123789s1234567z", "19m19p19s1234567z"),
        *(
            "1234567z",
            "123p1234z",
            "789s567z",
            "1p567z",
            "9m1234z",
            "23468s6z",
            "1234589p245689s5z",
            "12345m",
            "34567p",
            "456789s",
        ),
    )
]
_STEPS = (0, 0, 1, 1, 2, 3, 3, 6)


def wins(rules, seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        yield random_win(rules, rng)


def random_win(rules, rng):
    """Nearly always complete; a few have one tile swapped, or a special shape that `rules` may not allow."""
    while True:
        concealed, melds = _tiles(rules.tiles.hand // 3, rng)
        if rng.random() < 0.03:
            concealed[rng.randrange(len(concealed))] = rng.randrange(KINDS)
        held = Counter(concealed + [kind for _, kinds in melds for kind in kinds])
        if max(held.values()) <= 4:
            return _circumstances(rules, rng, _deal(rules, rng, concealed, melds), held)


def tangled_wins(ranks):
    """Every hand of the lowest `ranks` of one suit that has several splits or four alike, won on each of its kinds.

    They are closed, or beside a pung or a concealed kong of the same suit; each is won by discard and by self-draw.
    """
    for melds in ((), (Meld("pung", (TILES[2],) * 3),), (Meld("concealed-kong", (TILES[3],) * 4),)):
        shown = [tile for meld in melds for tile in meld.tiles]
        for counts in itertools.product(range(5), repeat=ranks):
            if sum(counts) != 14 - 3 * len(melds):
                continue
            tiles = tiles_of(counts)
            most = max(Counter(tiles + shown).values())
            if most <= 4 and len(splits(tiles)) >= (1 if most == 4 else 2):
                for tile, facts in itertools.product(dict.fromkeys(tiles), ((), ("self-draw",))):
                    rest = tuple(without(tiles, [tile]))
                    yield Win(concealed=rest, tile=tile, melds=melds, seat=1, facts=frozenset(facts))


def random_counts(rng, size):
    """Any `size` tiles as counts, often from so few kinds that four alike are common."""
    style = rng.random()
    if style < 0.25:  # a few tiles away from a win
        kinds, melds = _tiles(size // 3, rng)
        kinds += [kind for _, meld in melds for kind in meld[:3]]
        rng.shuffle(kinds)
        kinds = kinds[: max(0, size - rng.randrange(4))]
        kinds += rng.choices(range(KINDS), k=size - len(kinds))
    elif style < 0.5:
        kinds = rng.sample(rng.sample(range(KINDS), rng.randint(size // 4 + 1, 7)) * 4, size)
    else:
        kinds = rng.sample(rng.choice([kinds for kinds in _PALETTES if 4 * len(kinds) >= size]) * 4, size)
    counts = bytearray(KINDS)
    for kind in kinds:
        counts[kind] += 1
    return counts if max(counts) <= 4 else random_counts(rng, size)


def tiles_of(counts):
    return [TILES[kind] for kind, count in enumerate(counts) for _ in range(count)]


def _tiles(sets, rng):
    """The concealed kinds, the winning one among them, and each meld as its sort and its kinds."""
    style = rng.random()
    if sets == 5 and style < 0.05:
        kinds = rng.choices(rng.choice(_PALETTES), k=8)
        return [*kinds, *kinds, kinds[0]], []
    if style > 0.95:
        return _plain_hand(sets, rng)
    if sets != 4 or style > 0.17:
        return _sets_and_pair(sets, rng)
    suit, knit = 9 * rng.randrange(3), rng.choice(KNITS)
    if style < 0.08:
        return rng.choices(rng.choice(_PALETTES), k=7) * 2, []
    if style < 0.09:
        low = suit + rng.randrange(3)
        return [*range(low, low + 7)] * 2, []
    if style < 0.10:
        return [*map(int, tiles_in(ORPHANS)), int(rng.choice(tiles_in(ORPHANS)))], []
    if style < 0.115:
        return [suit + rank for rank in (0, 0, *range(9), 8, 8, rng.randrange(9))], []
    if style < 0.125:
        return rng.sample([*map(int, tiles_in(knit | HONOURS))], 14), []
    if style < 0.13:
        first, second, third = rng.choice([(suit,) * 3, rng.sample((0, 9, 18), 3)])
        chows = [low + rank for low in (first, second) for rank in (0, 1, 2, 6, 7, 8)]
        return [*chows, third + 4, third + 4], []
    concealed, melds = _sets_and_pair(1, rng)
    return [*concealed, *map(int, tiles_in(knit))], melds


def _sets_and_pair(sets, rng):
    """Each set is often the one before it moved by a fixed step, in rank or in suit: most patterns are like that."""
    palette = rng.choice(_PALETTES)
    mask = mask_of(TILES[kind] for kind in palette)
    starts = [kind for kind in palette if CHOW_STARTS >> kind & 1 and mask >> kind & 7 == 7]
    chows, claims = rng.choice((0, 0.3, 0.6, 0.8, 1, 1)) * bool(starts), rng.choice((0, 0, 0, 0.3, 0.6, 1))
    kongs, follows = rng.choice((0, 0, 0, 0.2, 0.5, 0.9)), rng.choice((0, 0.4, 0.7, 0.9))
    step, turn = rng.choice(_STEPS), rng.choice((0, 0, 9, 18))
    concealed, melds, low = [rng.choice(palette)] * 2, [], -1
    for _ in range(sets):
        is_chow = rng.random() < chows
        choices = starts if is_chow else palette
        if rng.random() < 0.2:
            step, turn = rng.choice(_STEPS), rng.choice((0, 0, 9, 18))
        following = (low + turn) % FIRST_HONOUR + step if low < FIRST_HONOUR else low + 1
        low = following if following in choices and rng.random() < follows else rng.choice(choices)
        claimed = rng.random() < claims
        if not is_chow and rng.random() < kongs:
            melds.append((rng.choice(("kong", "added-kong")) if claimed else "concealed-kong", [low] * 4))
        elif claimed:
            melds.append(("chow", [low, low + 1, low + 2]) if is_chow else ("pung", [low] * 3))
        else:
            concealed += [low, low + 1, low + 2] if is_chow else [low] * 3
    return concealed, melds


def _plain_hand(sets, rng):
    """As little as can be: one claimed pung of simples, unrelated chows, and a pair of honours."""
    chows = [low + place for low in rng.choices(tiles_in(CHOW_STARTS), k=sets - 1) for place in range(3)]
    pung = [9 * rng.randrange(3) + rng.randint(1, 7)] * 3
    return chows + [rng.randrange(FIRST_HONOUR, KINDS)] * 2, [("pung", pung)]


def _deal(rules, rng, concealed, melds):
    """Real tiles for the kinds: where a suit has a red five, it is one of the four."""
    fives = {}
    if rules.tiles.red_fives:
        for suit in range(3):
            fives[9 * suit + 4] = rng.sample([TILES[9 * suit + 4]] * 3 + [TILES[FIRST_RED + suit]], 4)

    def real(kinds):
        return [fives[kind].pop() if kind in fives else TILES[kind] for kind in kinds]

    tiles = real(concealed)
    tile = tiles.pop(rng.randrange(len(tiles)))
    declared = tuple(Meld(sort, in_order(real(kinds))) for sort, kinds in melds)
    return Win(concealed=in_order(tiles), tile=tile, melds=declared, seat=rng.randrange(4), round=rng.randrange(4))


def _circumstances(rules, rng, win, held):
    facts = _facts(rules, rng, win, held)
    bonus = [*FLOWERS] * rules.tiles.flowers + [*ANIMALS] * rules.tiles.animals
    bonus = rng.sample(bonus, min(len(bonus), rng.choice((0, 0, 0, 1, 2, 3, 6))))
    shown = []
    if rules.indicators:
        count = 1 + min(4, sum(meld.is_kong for meld in win.melds) + (rng.random() < 0.2))
        while len(shown) < 2 * count:
            kind = rng.randrange(KINDS)
            if held[kind] < 4:
                held[kind] += 1
                shown.append(TILES[kind])
    hidden = shown[1::2] if facts & {"riichi", "double-riichi"} else []
    return replace(win, facts=facts, bonus=in_order(bonus), indicators=(*shown[::2],), hidden_indicators=(*hidden,))


def _facts(rules, rng, win, held):
    self_draw = rules.players == 1 or rng.random() < 0.45
    kongs = sum(meld.is_kong for meld in win.melds)
    facts = {"self-draw"} if self_draw else set()
    if win.seat == 0:
        facts.add("dealer")
    elif not self_draw and rng.random() < 0.3:
        facts.add("from-dealer")
    if not win.melds and (self_draw or win.seat) and rng.random() < 0.02:
        return frozenset(facts | {"first-turn"} | ({"first-discard"} if "from-dealer" in facts else set()))
    if self_draw and kongs and rng.random() < 0.25:
        facts |= {"replacement", "second-replacement"} if kongs > 1 and rng.random() < 0.3 else {"replacement"}
    elif self_draw and rules.tiles.flowers and rng.random() < 0.05:
        facts.add("flower-replacement")
    elif not self_draw and held[win.tile.kind] == 1 and rng.random() < 0.08:
        facts.add("robbed-kong")
    facts |= {fact for fact in ("last-tile", "last-of-kind") if rng.random() < 0.06}
    if rules.ready and not any(meld.is_claimed for meld in win.melds) and rng.random() < 0.4:
        facts.add("double-riichi" if rng.random() < 0.15 else "riichi")
        if "replacement" not in facts and rng.random() < 0.25:
            facts.add("ippatsu")
    return frozenset(facts)


def format_example(win: Win) -> str:
    """The text that `parse_example` reads as `win`."""
    words = [
        str(Hand(win.concealed, win.melds, win.tile)),
        *(flag for flag in ("self-draw", *FLAGS) if flag in win.facts),
    ]
    settings = {
        "seat": "" if win.seat == 1 else WINDS[win.seat],
        "round": WINDS[win.round] if win.round else "",
        "discarder": "E" if "from-dealer" in win.facts else "",
        "bonus": format_tiles(win.bonus),
        "dora": format_tiles(win.indicators),
        "ura": format_tiles(win.hidden_indicators),
    }
    return " ".join([*words, *(f"{key}={value}" for key, value in settings.items() if value)])
