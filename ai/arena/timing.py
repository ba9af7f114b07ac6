"""Quantiles of the time that decisions take, in constant memory."""

import math
from collections.abc import Mapping

_BINS_PER_E = 50


def time_bin(nanoseconds: int) -> int:
    """Bins are 2% wide."""
    return int(math.log(nanoseconds + 1) * _BINS_PER_E)


def quantile_ms(bins: Mapping[int, int], share: float) -> float:
    """The time that `share` of those counted by `time_bin` do not pass."""
    wanted, seen = share * sum(bins.values()), 0
    for place in sorted(bins):
        seen += bins[place]
        if seen >= wanted:
            return math.exp((place + 0.5) / _BINS_PER_E) / 1e6
    return 0.0
