"""Means with intervals, and quantiles, in constant memory."""

import math
from collections.abc import Mapping
from statistics import NormalDist
from typing import NamedTuple

from msgspec import Struct

_Z = NormalDist().inv_cdf(0.975)
_FEW_DEGREES = {1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776}
_BINS_PER_E = 50


class Estimate(NamedTuple):
    """`ci` is the half-width of a 95% interval. It takes two walls to have one, and one to have a `mean`."""

    mean: float | None
    ci: float | None


class Ratio(Struct, array_like=True):
    """An amount per unit, such as points per hand, from walls that are independent while their hands are not."""

    walls: int = 0
    amount: float = 0.0
    units: float = 0.0
    amount_squared: float = 0.0
    product: float = 0.0
    units_squared: float = 0.0

    def add(self, amount: float, units: float = 1) -> None:
        """All that one wall gave."""
        if units:
            self.walls += 1
            self.amount += amount
            self.units += units
            self.amount_squared += amount * amount
            self.product += amount * units
            self.units_squared += units * units

    @property
    def mean(self) -> float:
        return self.amount / self.units if self.units else 0.0

    @property
    def variance(self) -> float:
        """Of `mean`, by the delta method. It needs two walls."""
        mean = self.mean
        residue = self.amount_squared - 2 * mean * self.product + mean * mean * self.units_squared
        return max(0.0, residue) * self.walls / (self.walls - 1) / self.units**2

    @property
    def estimate(self) -> Estimate:
        if self.walls < 2:
            return Estimate(self.mean if self.walls else None, None)
        return Estimate(self.mean, student(self.walls - 1) * math.sqrt(self.variance))


def student(degrees: int) -> float:
    """The 97.5% point of Student's t, to three decimals (Fisher's expansion)."""
    if degrees in _FEW_DEGREES:
        return _FEW_DEGREES[degrees]
    z = _Z
    terms = (
        z,
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160,
    )
    return sum(term / degrees**power for power, term in enumerate(terms))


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
