"""Remembers the scorer's answers, since one decision asks about many of the same hands as the one before it.

An entry is one word, so threads may share a table: part of the question's hash, then `valid`, the total and the fu.
"""

import numpy as np

from game.jit import Array, kernel
from game.scoring.kernel_records import HAND

SLOTS = 1 << 18
WORDS = HAND.itemsize // 8
_QUESTION_WORDS = HAND.fields["complete"][1] // 8  # type: ignore[index]
_ANSWER_BITS = 20
_MIXER = np.int64(0x1E3779B97F4A7C15)


@kernel
def recall(table: Array, hands: Array, words: Array, unknown: Array, notes: Array) -> int:
    """Answer those of `hands` that the table knows. Copy the rest to `unknown`, and return how many those are."""
    count = 0
    for row in range(len(hands)):
        key = 0
        for word in range(_QUESTION_WORDS):
            key = (key ^ words[row, word]) * _MIXER
            key ^= key >> 29 & (1 << 35) - 1
        entry, hand = table[key & (SLOTS - 1)], hands[row]
        if entry >> _ANSWER_BITS == key >> _ANSWER_BITS:
            hand.valid, hand.total, hand.fu = entry >> 19 & 1, entry >> 9 & 1023, entry & 511
        else:
            unknown[count], notes[count, 0], notes[count, 1] = hand, row, key
            count += 1
    return count


@kernel
def remember(table: Array, hands: Array, scored: Array, notes: Array) -> None:
    for place in range(len(scored)):
        hand, answer, key = hands[notes[place, 0]], scored[place], notes[place, 1]
        hand.valid, hand.total, hand.fu = answer.valid, min(answer.total, 1023), min(answer.fu, 511)
        table[key & (SLOTS - 1)] = key >> _ANSWER_BITS << _ANSWER_BITS | hand.valid << 19 | hand.total << 9 | hand.fu
