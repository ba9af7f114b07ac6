"""What a rival's river and sets give away, as the features of the models."""

from typing import TypeAlias

from ai.evaluator import safety
from ai.evaluator.models import TILE_CLASSES
from game.engine.view import View
from game.tiles import (
    ALL_KINDS,
    DRAGON_KINDS,
    FIRST_ANIMAL,
    FIRST_BONUS,
    FIRST_HONOUR,
    HONOURS,
    KINDS,
    SUITS,
    TERMINALS,
    dora_of,
    mask_of,
)

Features: TypeAlias = dict[str, float]
TileFeatures: TypeAlias = list[tuple[str, int, float]]
"""Each is a name, the kinds that have it, and its value for them. A name may come more than once."""


def ranks(digits: str) -> int:
    """The suited kinds of these ranks, as a mask."""
    return sum(1 << 9 * suit + int(digit) - 1 for suit in range(3) for digit in digits)


CLASS_KINDS = (HONOURS, TERMINALS, ranks("28"), ranks("37"), ranks("456"))
CLASS_OF = tuple(next(place for place, kinds in enumerate(CLASS_KINDS) if kinds >> kind & 1) for kind in range(KINDS))
_SUITED = ALL_KINDS & ~HONOURS
_FROM_2, _FROM_3, _FROM_4 = ranks("23456789"), ranks("3456789"), ranks("456789")
_TO_8, _TO_7, _TO_6 = ranks("12345678"), ranks("1234567"), ranks("123456")
_EARLY = 6


class Sight:
    """What the whole table shows: `left[n]` are the kinds with n copies unseen, and `dora` those indicated."""

    def __init__(self, view: View, unseen: bytearray) -> None:
        self.left = [0] * 5
        for kind, copies in enumerate(unseen):
            self.left[copies] |= 1 << kind
        self.dora = mask_of(dora_of(view.indicators))


class Tells:
    """One rival, as the seat of `view` sees it."""

    def __init__(self, view: View, seat: int, sight: Sight) -> None:
        self._view, self._sight, self.seat = view, sight, seat
        self.declared = bool(view.ready[seat])
        self.river = [each.tile.kind for each in view.rivers[seat]]
        self.from_hand = [each.tile.kind for each in view.rivers[seat] if not each.just_drawn]
        self.melds = view.melds[seat]
        can_declare = view.rules.ready is not None and not view.rules.ready.first_turn_only
        self.may_declare = can_declare and not (self.declared or any(meld.is_claimed for meld in self.melds))
        self.discarded = _mask(self.river)
        self.let_pass = safety.let_pass(view, seat)
        self.sets_by_suit, self.chows = [0] * 5, 0
        """Honours are the fourth suit, and a kong that lies face down the fifth."""
        for meld in self.melds:
            kind = meld.tiles[0].kind
            self.sets_by_suit[kind // 9 if kind < KINDS else 4] += 1
            self.chows += meld.kind == "chow"

    def of_suits(self) -> list[Features]:
        """For each suit: whether the rival collects it."""
        suits, sets = [kind // 9 for kind in self.river], self.sets_by_suit
        early = suits[:_EARLY]
        middles = [kind // 9 for kind in self.river[:_EARLY] if CLASS_OF[kind] > 2]
        suited, honours = len(suits) - suits.count(3), early.count(3)
        return [
            {
                "base": 1,
                "sets in suit": sets[suit],
                "honour sets": sets[3],
                "set off suit": sum(sets[:3]) > sets[suit],
                "discards in suit": min(suits.count(suit), 4),
                "early discards in suit": early.count(suit),
                "discards off suit": min(suited - suits.count(suit), 12) / 4,
                "early middles off suit": len(middles) - middles.count(suit),
                "early honours": honours / 2,
            }
            for suit in range(3)
        ]

    def of_readiness(self, suit: int, flush: float) -> Features:
        """`flush` is the chance that the rival collects `suit`, the likeliest."""
        view, turns, sets = self._view, min(len(self.river), 20) / 10, len(self.melds)
        unchanged = next((back for back, each in enumerate(reversed(view.rivers[self.seat])) if not each.just_drawn), 0)
        declarers = [seat for seat, ready in enumerate(view.ready) if ready and seat != self.seat]
        known = _mask([each.tile.kind for each in view.rivers[declarers[0]]]) | HONOURS if declarers else ALL_KINDS
        return {
            "base": 1,
            "discards": turns,
            "first discards": min(turns, 0.6),
            "late discards": max(turns - 1.1, 0),
            "sets": sets,
            "no sets": not sets,
            "all sets": sets == view.rules.tiles.hand // 3,
            "discards, no sets": turns * (not sets),
            "discards by sets": turns * sets,
            "changes": min(len(self.from_hand), 14) / 5,
            "middles from the hand": min(sum(CLASS_OF[kind] > 2 for kind in self.from_hand), 6) / 2,
            "last change an honour": bool(self.from_hand) and self.from_hand[-1] >= FIRST_HONOUR,
            "unchanged": min(unchanged, 4) / 2,
            "flush": flush,
            "flush overflows": flush * any(kind // 9 == suit for kind in self.from_hand[-3:]),
            "another declared": bool(declarers),
            "pushes": sum(not known >> kind & 1 for kind in self.river[-3:]),
        }

    def of_waits(self, suit: int, flush: float) -> TileFeatures:
        """For each kind: whether the rival wins on it, given that it is ready."""
        view, (none, one, two, three, _) = self._view, self._sight.left
        below, above = self.open_runs()
        scarce = none | one
        thin = below & (scarce << 1 | scarce << 2) | above & (scarce >> 1 | scarce >> 2)
        early, last = _mask(self.river[:_EARLY]), _mask(self.from_hand[-1:])
        pungs = float(len(self.melds) >= 2 and not self.chows)
        shown = sum(SUITS[each] for each in range(3) if self.sets_by_suit[each])
        valued = DRAGON_KINDS | 1 << FIRST_HONOUR + view.wind(self.seat) | 1 << FIRST_HONOUR + view.round_wind
        lone = float(len(self.melds) == view.rules.tiles.hand // 3)
        return [
            *((name, kinds, 1.0) for name, kinds in zip(TILE_CLASSES, CLASS_KINDS, strict=True)),
            ("honour, none unseen", HONOURS & none, 1.0),
            ("honour, one unseen", HONOURS & one, 1.0),
            ("honour, three unseen", HONOURS & three, 1.0),
            ("valued honour", valued & (two | three), 1.0),
            ("suited, few unseen", _SUITED & scarce, 1.0),
            ("open runs", below, 1.0),
            ("open runs", above, 1.0),
            ("two open runs", below & above, 1.0),
            ("open run, terminal", (below | above) & TERMINALS, 1.0),
            ("open run, two or eight", (below | above) & CLASS_KINDS[2], 1.0),
            ("no run, few unseen", _SUITED & ~(below | above) & scarce, 1.0),
            ("thin run", thin, 1.0),
            ("walled off", _SUITED & ~(below | above) & (none << 1 & _FROM_2 | none >> 1 & _TO_8), 1.0),
            ("own discard", self.discarded, 1.0),
            ("let pass", self.let_pass, 1.0),
            ("beside an early discard", _beside(early), 1.0),
            ("two from an early discard", early << 2 & _FROM_3 | early >> 2 & _TO_7, 1.0),
            ("beside the last change", _beside(last), 1.0),
            ("in suit", SUITS[suit], flush),
            ("off suit", _SUITED & ~SUITS[suit], flush),
            ("honour in a flush", HONOURS, flush),
            ("suit of a set", shown, 1.0),
            ("third suit", _SUITED & ~shown, float(shown.bit_count() == 18 and self.chows >= 2)),
            ("pungs, many unseen", two | three, pungs),
            ("pungs, open run", below | above, pungs),
            ("lone tile", _SUITED, lone),
            ("declared", ALL_KINDS, float(self.declared)),
            ("declared, open run", below | above, float(self.declared)),
            ("concealed", ALL_KINDS, float(not self.melds and not self.declared)),
            ("discards", ALL_KINDS, min(len(self.river), 20) / 10),
            ("dora", self._sight.dora, 1.0),
        ]

    def open_runs(self) -> tuple[int, int]:
        """The kinds that a two-sided wait just below, and just above, could still be waiting on."""
        gone, none = self.discarded | self.let_pass, self._sight.left[0]
        return _FROM_4 & ~(gone << 3 | none << 1 | none << 2), _TO_6 & ~(gone >> 3 | none >> 1 | none >> 2)

    def of_cost(self, flush: float) -> Features:
        """What dealing in costs. The tile's own part is the feature `dora`."""
        view, dora = self._view, self._sight.dora
        wind, bonus = view.wind(self.seat), view.bonus[self.seat]
        valued = DRAGON_KINDS | 1 << FIRST_HONOUR + wind | 1 << FIRST_HONOUR + view.round_wind
        shown_dora = sum(tile.is_red + (dora >> tile.kind & 1) for meld in self.melds for tile in meld.tiles)
        return {
            "base": 1,
            "declared": self.declared,
            "just declared": view.ippatsu[self.seat],
            "concealed": not self.melds,
            "dealer": self.seat == view.standing.dealer,
            "from the dealer": view.seat == view.standing.dealer,
            "flush": flush,
            "pungs": len(self.melds) >= 2 and not self.chows,
            "valued sets": min(sum(valued >> meld.tiles[0].kind & 1 for meld in self.melds), 3),
            "dora shown": min(shown_dora, 4),
            "indicators": max(len(view.indicators) - 1, 0),
            "bonus tiles": min(len(bonus), 6),
            "own bonus tiles": min(sum(tile >= FIRST_ANIMAL or (tile - FIRST_BONUS) % 4 == wind for tile in bonus), 4),
        }


def _mask(kinds: list[int]) -> int:
    mask = 0
    for kind in kinds:
        mask |= 1 << kind
    return mask


def _beside(kinds: int) -> int:
    return kinds << 1 & _FROM_2 | kinds >> 1 & _TO_8
