"""What one hand shows, for fitting models and for checking them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from game.jit import Array


class Ending(NamedTuple):
    """How a hand that seat 0 dealt moved the scores, and whether the dealer `stays`."""

    changes: tuple[int, ...] = (0, 0, 0, 0)
    stays: bool = False
    drawn: bool = True


@dataclass
class Notes:
    """`cases` are by model: its features' names, and a row for each case with the outcome last.

    `sums` are ratios, as [amount, units]. `forecasts` are by what was foretold, with a row [chance, outcome] each time.
    """

    cases: dict[str, tuple[list[str], Array]] = field(default_factory=dict)
    sums: dict[str, list[float]] = field(default_factory=dict)
    forecasts: dict[str, Array] = field(default_factory=dict)
    ending: Ending = field(default_factory=Ending)


class Notebook:
    """Gathers `Notes` while the hand is played."""

    def __init__(self) -> None:
        self.forecasts: dict[str, list[tuple[float, float]]] = defaultdict(list)
        self._rows: dict[str, list[dict[str, float]]] = defaultdict(list)
        self._tables: dict[str, tuple[list[str], list[Array]]] = {}
        self._sums: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])

    def case(self, model: str, features: Mapping[str, float], outcome: float) -> None:
        self._rows[model].append({**features, "": outcome})

    def cases(self, model: str, names: list[str], rows: Array) -> None:
        self._tables.setdefault(model, (names, []))[1].append(rows)

    def add(self, name: str, amount: float, units: float) -> None:
        self._sums[name][0] += amount
        self._sums[name][1] += units

    def close(self, ending: Ending) -> Notes:
        cases = {model: (names, np.concatenate(parts)) for model, (names, parts) in self._tables.items()}
        for model, rows in self._rows.items():
            names = sorted({key for row in rows for key in row} - {""})
            cases[model] = names, np.array([[row.get(key, 0) for key in (*names, "")] for row in rows], np.float32)
        return Notes(cases, dict(self._sums), {name: np.array(rows) for name, rows in self.forecasts.items()}, ending)
