"""Random numbers inside kernels. The state is one integer that the caller holds, so threads share nothing."""

import numpy as np

from game.jit import inner

_MULTIPLIER, _INCREMENT = np.uint64(6364136223846793005), np.uint64(1442695040888963407)  # Knuth's, for MMIX
_HALF = np.uint64(32)


@inner
def below(state: int, bound: int) -> tuple[int, int]:
    """The next state, and a number from 0 to `bound` - 1."""
    following = np.uint64(state) * _MULTIPLIER + _INCREMENT
    return np.int64(following), np.int64((following >> _HALF) * np.uint64(bound) >> _HALF)  # type: ignore[return-value]
