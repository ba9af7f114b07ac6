"""The code that gives a friend the same challenge. docs/history.md lays it out; what it means must never change.

It holds only numbers. Rules and opponents are named by short hashes, to be found among those that the reader has.
"""

import binascii
import hashlib
import unicodedata
from dataclasses import dataclass

from game import text
from game.errors import SparrowError
from game.language import tr

VERSION = 1
LENGTHS = (4, 16)
SEED_BITS, OPPONENT_BITS, NAME_BITS, RULES_BITS, OPTION_BITS = 20, 11, 11, 16, 20

_SIGNS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOK_ALIKES = str.maketrans("OIL", "011")
_WIDTHS = (5, 1, SEED_BITS, OPPONENT_BITS, NAME_BITS, RULES_BITS)
_CHECK_BITS = 16
_GROUP, _SHORTEST, _LONGEST = 4, 16, 1040


class CodeError(SparrowError):
    """A challenge code that is mistyped, or that cannot be played here."""


@dataclass(frozen=True)
class Code:
    """`opponent`, `name` and each of `options` are a `short_hash`. `rules` is a fingerprint of what the rules say.

    >>> print(code := Code(hands=4, seed=7, opponent=1, name=2, rules=3))
    1000-3G08-0800-70HW
    >>> parse(str(code).lower().replace("0", "o")) == code
    True
    """

    hands: int
    seed: int
    opponent: int
    name: int
    rules: int
    options: tuple[int, ...] = ()

    def __str__(self) -> str:
        values = (VERSION, LENGTHS.index(self.hands), self.seed, self.opponent, self.name, self.rules, *self.options)
        widths = _widths(len(self.options))
        bits = "".join(f"{value:0{width}b}" for value, width in zip(values, widths, strict=True))
        if len(bits) != sum(widths) or "-" in bits:
            raise ValueError("a part of the code is out of range")
        bits += _check(bits)
        signs = "".join(_SIGNS[int(bits[start : start + 5], 2)] for start in range(0, len(bits), 5))
        return "-".join(signs[start : start + _GROUP] for start in range(0, len(signs), _GROUP))


def parse(typed: str) -> Code:
    """Letter case, spaces, dashes and full-width forms do not matter; O is 0, and I and L are 1."""
    signs = _signs_of(typed)
    if stray := next((sign for sign in signs if sign not in _SIGNS), None):
        raise CodeError(tr("a challenge code has no '{typed}' in it", typed=text.plain(stray)))
    if not _SHORTEST <= len(signs) <= _LONGEST or len(signs) % _GROUP:
        raise CodeError(
            tr(
                "a challenge code has four or more groups of four characters, and this has {count} in all",
                count=len(signs),
            )
        )
    bits = "".join(f"{_SIGNS.index(sign):05b}" for sign in signs)
    bits, check = bits[:-_CHECK_BITS], bits[-_CHECK_BITS:]
    if check != _check(bits):
        raise CodeError(
            tr("this challenge code has a typing error or lacks its end; compare it with the one you were given")
        )
    values = []
    for width in _widths((len(signs) - _SHORTEST) // _GROUP):
        values.append(int(bits[:width], 2))
        bits = bits[width:]
    version, length, seed, opponent, name, rules, *options = values
    if version != VERSION:
        raise CodeError(tr("this challenge code comes from a newer Sparrow; update yours to play it"))
    return Code(LENGTHS[length], seed, opponent, name, rules, tuple(options))


def is_partial(typed: str) -> bool:
    """Whether it could be a code that is still being typed."""
    signs = _signs_of(typed)
    return all(sign in _SIGNS for sign in signs) and (len(signs) < _SHORTEST or len(signs) % _GROUP > 0)


def short_hash(content: str, bits: int) -> int:
    return int.from_bytes(hashlib.sha256(content.encode(errors="replace")).digest()[:8]) >> (64 - bits)


def _signs_of(typed: str) -> str:
    plain = unicodedata.normalize("NFKC", typed[: 4 * _LONGEST]).upper().translate(_LOOK_ALIKES)
    return "".join(sign for sign in plain if unicodedata.category(sign)[0] not in "PZC" and sign not in "−`")


def _widths(options: int) -> tuple[int, ...]:
    return _WIDTHS + (OPTION_BITS,) * options


def _check(bits: str) -> str:
    """CRC-16, which is sure to catch any slip within three neighbouring characters. Every version ends with it."""
    return f"{binascii.crc_hqx(int(bits, 2).to_bytes((len(bits) + 7) // 8), 0xFFFF):016b}"
