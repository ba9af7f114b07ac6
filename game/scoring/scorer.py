"""Scores hands under one set of rules. `scorer_for(rules)` is the way in."""

import struct
import threading
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from game.jit import Array, new_record
from game.language import stored
from game.rulebook import kernel_layout as k
from game.rulebook.compiler import compile_rules
from game.rulebook.derived import per_rules
from game.rulebook.language import bonus_bits
from game.rulebook.schema import Rules
from game.scoring.explain import explain
from game.scoring.kernel_records import BY_FLOWERS, HAND, SHOWN_ONLY, WORK
from game.scoring.results import Score, Win
from game.scoring.score_kernel import score_all
from game.shapes.distance import Shapes
from game.shapes.kernel_tables import tables
from game.tiles import FIRST_ANIMAL, KINDS, TILES, Meld, Tile, count_kinds, dora_of

MELD_FLAGS = {
    "chow": k.CHOW | k.CLAIMED,
    "pung": k.PUNG | k.CLAIMED,
    "kong": k.PUNG | k.KONG | k.CLAIMED,
    "added-kong": k.PUNG | k.KONG | k.CLAIMED,
    "concealed-kong": k.PUNG | k.KONG,
}
"""A meld's kind as `HAND.meld_flags` takes it."""

# `HAND` as bytes, since filling a numpy record field by field takes several times as long as scoring it.
_QUESTION = struct.Struct(f"={KINDS}s{KINDS}s{KINDS}s5s5s7q")
_ANSWER = struct.Struct("=5q")
_RED_FIVES = tuple(tile for tile in TILES if tile.is_red)


@per_rules
def scorer_for(rules: Rules) -> "Scorer":
    """The scorer of `rules`, made once for as long as they live. Any thread may use it."""
    return Scorer(rules)


class _Desk(threading.local):
    """A thread's own records."""

    def __init__(self) -> None:
        self.memory = bytearray(HAND.itemsize)
        self.hand = np.frombuffer(self.memory, HAND)
        self.work = new_record(WORK)


_desk = _Desk()


class Scorer:
    """Takes the tiles on trust: `typed.check_win` is what checks a hand that a person gives."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self.shapes = Shapes(rules.tiles.hand, rules.shapes, twin_pairs=rules.scoring.twin_pairs)
        self.book = compile_rules(rules)
        self.tables = tables()

    def score(self, win: Win) -> Score:
        """The best reading, with what each pattern was made of, or why the hand cannot win."""
        if win.tile.is_bonus and not self._is_flower_win(win):
            return Score(valid=False, complete=False, reason=stored("these bonus tiles are not a win at this table"))
        hand, work = self.pack(win), new_record(WORK)
        work["explain"] = True
        score_all(self.tables, self.book.record, hand, work)
        if not hand[0]["complete"]:
            return Score(valid=False, complete=False, reason=stored("the tiles are not a complete hand"))
        return explain(self._rules, self.book.names, win, hand[0], work[0])

    def can_win(self, win: Win) -> bool:
        return self.value(win)[0]

    def value(self, win: Win) -> tuple[bool, int, int, int]:
        """`(valid, total, fu, limits)`, as in `score` but several times faster. Without fu in the rules, `fu` is 0."""
        if win.tile.is_bonus and not self._is_flower_win(win):
            return False, 0, 0, 0
        desk = _desk
        _write_win(desk.memory, win)
        score_all(self.tables, self.book.record, desk.hand, desk.work)
        _, valid, total, fu, limits = _ANSWER.unpack_from(desk.memory, _QUESTION.size)
        return bool(valid), total, fu, limits

    def holds(self, win: Win, name: str) -> bool:
        """Whether some reading has the pattern `name`, even where a limit hand or another pattern would hide it."""
        work = self._work_for({name})
        score_all(self.tables, self.book.record, self.pack(win), work)
        return bool(work[0]["matched"])

    def shown_value(
        self, names: Iterable[str], melds: Sequence[Meld], bonus: Sequence[Tile], seat: int, round: int
    ) -> int:
        """What the patterns `names` are worth on declared sets and bonus tiles alone, before any cap."""
        memory, work = bytearray(HAND.itemsize), self._work_for(set(names))
        kinds, flags, reds = _melds(tuple(melds))
        how = (SHOWN_ONLY, bonus_bits(bonus), seat, round, 0, reds)
        _QUESTION.pack_into(memory, 0, b"", b"", b"", kinds, flags, len(melds), *how)
        score_all(self.tables, self.book.record, np.frombuffer(memory, HAND), work)
        return int(work[0]["sum"])

    @staticmethod
    def pack(win: Win) -> Array:
        """`win` as an array of one `HAND` record, for a kernel that scores in its own loop."""
        memory = bytearray(HAND.itemsize)
        _write_win(memory, win)
        return np.frombuffer(memory, HAND)

    def _work_for(self, names: set[str]) -> Array:
        work = new_record(WORK)
        work["ignored"][0, : len(self.book.names)] = [name not in names for name in self.book.names]
        return work

    def _is_flower_win(self, win: Win) -> bool:
        allowed = self._rules.flower_wins
        flowers = 1 + sum(tile < FIRST_ANIMAL for tile in win.bonus) if win.tile < FIRST_ANIMAL else 0
        if "self-draw" not in win.facts:
            return flowers == 8 and allowed.robbing != "none"
        return (flowers == 8 and allowed.eight) or (flowers == 7 and allowed.seven)


def _write_win(memory: bytearray, win: Win) -> None:
    counts, bonus, tile = bytearray(len(TILES)), win.bonus, win.tile.kind
    for held in win.concealed:
        counts[held] += 1
    counts[win.tile] += 1
    if tile >= KINDS:
        bonus, tile = (*bonus, win.tile), BY_FLOWERS
    meld_kinds, meld_flags, reds = _melds(win.melds)
    for red in _RED_FIVES:
        if counts[red]:
            counts[red.kind] += counts[red]
            reds += counts[red]
    dora, hidden_dora = _pointed_to(win.indicators), _pointed_to(win.hidden_indicators)
    how = (tile, bonus_bits(bonus) if bonus else 0, win.seat, win.round, _fact_bits(win.facts), reds)
    _QUESTION.pack_into(memory, 0, counts, dora, hidden_dora, meld_kinds, meld_flags, len(win.melds), *how)


@lru_cache(maxsize=1024)
def _melds(melds: tuple[Meld, ...]) -> tuple[bytes, bytes, int]:
    """Their kinds, their flags, and how many red fives they hold."""
    reds = sum(tile.is_red for meld in melds for tile in meld.tiles)
    return bytes(meld.lowest for meld in melds), bytes(MELD_FLAGS[meld.kind] for meld in melds), reds


@lru_cache(maxsize=256)
def _pointed_to(indicators: tuple[Tile, ...]) -> bytes:
    return bytes(count_kinds(dora_of(indicators)))


@lru_cache(maxsize=1024)
def _fact_bits(facts: frozenset[str]) -> int:
    return sum(k.FACT_BITS[fact] for fact in facts)
