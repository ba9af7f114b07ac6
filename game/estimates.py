"""Means and shares with their 95% intervals, in constant memory."""

import math
from statistics import NormalDist
from typing import NamedTuple

from msgspec import Struct

_Z = NormalDist().inv_cdf(0.975)
_FEW_DEGREES = {1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776}


class Estimate(NamedTuple):
    """`ci` is the half-width of a 95% interval. It takes two samples to have one, and one to have a `mean`."""

    mean: float | None
    ci: float | None


class Ratio(Struct, array_like=True):
    """An amount per unit, such as points per hand, from walls that are independent while their hands are not.

    Any other independent sample, such as a whole game, can stand for a wall.
    """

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


def wilson(hits: float, trials: float) -> tuple[float, float]:
    """The interval of a share. Unlike that of a mean, it stays wide when a few trials all go one way.

    >>> [round(end, 3) for end in wilson(0, 10)]
    [0.0, 0.278]
    """
    middle = (hits + _Z**2 / 2) / (trials + _Z**2)
    half = _Z * math.sqrt(hits * (trials - hits) / trials + _Z**2 / 4) / (trials + _Z**2)
    return max(0.0, middle - half), min(1.0, middle + half)
