"""Every way to split concealed tiles into sets and a pair.

A split is packed into one integer, seven bits to a group with the pair lowest and the lowest set highest. A set's code
is twice its lowest kind, plus one for a chow. So sorting splits orders them by their lowest sets, pungs first.
"""

from game.jit import Array, inner, lowest_bit
from game.shapes.kernel_masks import held_masks
from game.tiles import CHOW_STARTS

CODE_BITS = 7
CODE_MASK = 127


@inner
def find_splits(counts: Array, splits: Array) -> int:
    """Fill `splits` in order, and return how many there are."""
    found = 0
    held, pairs, triples, _ = held_masks(counts)
    while pairs:
        pair = lowest_bit(pairs)
        pairs &= pairs - 1
        counts[pair] -= 2
        choices = triples if counts[pair] >= 3 else triples & ~(1 << pair)  # five alike: a wait on a fifth copy
        pungs = choices
        while True:
            split = _split_with(counts, held, pungs)
            if split >= 0:
                place = found
                split = split << CODE_BITS | pair
                while place and splits[place - 1] > split:
                    splits[place] = splits[place - 1]
                    place -= 1
                splits[place] = split
                found += 1
            if not pungs:
                break
            pungs = (pungs - 1) & choices
        counts[pair] += 2
    return found


@inner
def _split_with(counts: Array, kinds: int, pungs: int) -> int:
    """The packed sets if exactly `pungs` are pungs and all else is chows, or -1."""
    split = ending = passing = 0
    while kinds:
        kind = lowest_bit(kinds)
        kinds &= kinds - 1
        starting = counts[kind] - ending - passing
        if pungs >> kind & 1:
            starting -= 3
            split = split << CODE_BITS | 2 * kind
        if starting < 0 or (starting and not CHOW_STARTS >> kind & 1):
            return -1
        for _ in range(starting):
            split = split << CODE_BITS | (2 * kind + 1)
            kinds |= 0b110 << kind  # the rest of the chow must be looked at, held or not
        ending, passing = passing, starting
    return split
