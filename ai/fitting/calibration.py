"""Sets what the models foretold beside what happened."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ai.fitting.notes import Notes
from ai.fitting.prospects import OUTCOMES
from game.estimates import Ratio

_CHANCES = (0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1)
_EDGES = {
    "deal-in": (0, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 1),
    "proven safe": (0, 1),
    "ready": _CHANCES,
    "suit": _CHANCES,
    "winning": _CHANCES,
    **dict.fromkeys(OUTCOMES, _CHANCES),
}


class Band(Struct, frozen=True):
    """The forecasts from `low` to `high`. `observed_ci` is the half-width of a 95% interval, over hands."""

    low: float
    high: float
    cases: int
    predicted: float
    observed: float
    observed_ci: float | None


def calibration(notes: Sequence[Notes]) -> dict[str, list[Band]]:
    return {name: _bands([each.forecasts.get(name, ()) for each in notes], edges) for name, edges in _EDGES.items()}


def _bands(hands: Sequence[Sequence[Sequence[float]]], edges: Sequence[float]) -> list[Band]:
    count = len(edges) - 1
    observed, predicted = [Ratio() for _ in range(count)], np.zeros(count)
    for chances, outcomes in (np.array(rows).T for rows in hands if len(rows)):
        bands = np.digitize(chances, edges[1:-1])
        predicted += np.bincount(bands, chances, count)
        hits, cases = np.bincount(bands, outcomes, count).tolist(), np.bincount(bands, None, count).tolist()
        for band in range(count):
            observed[band].add(hits[band], cases[band])
    return [
        Band(
            edges[band],
            edges[band + 1],
            int(seen.units),
            float(predicted[band]) / seen.units,
            seen.mean,
            seen.estimate.ci,
        )
        for band, seen in enumerate(observed)
        if seen.units
    ]
