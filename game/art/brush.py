"""A writing brush: turns the skeleton of a stroke into its outline.

A skeleton is a row of `x,y,width` points, and `;` parts strokes. A drop-shaped tip is swept along a spline through
the points. It always points to the upper left, as in regular script, which gives strokes their slanted entry and
their weighted stop. A sharp turn is written as two strokes that meet.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from game.art.svg import fill

Points = NDArray[np.float64]

_STEPS = 6
_TIP_POINTS = 28


def _make_tip() -> Points:
    angle = np.linspace(0, 2 * np.pi, _TIP_POINTS, endpoint=False)
    along, across = 0.58 * np.cos(angle), 0.44 * np.sin(angle) * (1 + 0.16 * np.cos(angle))
    along -= 0.17 * np.clip(1 - np.abs(angle - np.pi) / 0.7, 0, 1) ** 2
    return np.stack([(along - across) / np.sqrt(2), (along + across) / np.sqrt(2)], axis=1)


def _make_spline() -> Points:
    """Catmull-Rom weights of four neighbouring points, for each step between the middle two."""
    powers = np.vander(np.arange(_STEPS) / _STEPS, 4)
    weights: Points = powers @ np.array([[-1, 3, -3, 1], [2, -5, 4, -1], [-1, 0, 1, 0], [0, 2, 0, 0]]) / 2
    return weights


_TIP = _make_tip()
_SPLINE = _make_spline()


def paint(skeletons: str, colour: str, swell: float = 0) -> str:
    """Markup for the strokes in `skeletons`, each `swell` units wider than written."""
    return "".join(fill(_outline(skeleton, swell), colour) for skeleton in skeletons.split(";"))


@lru_cache(maxsize=1024)
def _outline(skeleton: str, swell: float) -> str:
    knots = np.array([[float(number) for number in point.split(",")] for point in skeleton.split()])
    padded = np.vstack([2 * knots[0] - knots[1], knots, 2 * knots[-1] - knots[-2]])
    samples = np.vstack([*(_SPLINE @ padded[first : first + 4] for first in range(len(knots) - 1)), knots[-1]])
    centres, widths = samples[:, :2], np.maximum(samples[:, 2:], 0.3) + swell
    heading = np.gradient(centres, axis=0)
    reach = heading[:, ::-1] * (1, -1) @ _TIP.T
    left, right = reach.argmax(axis=1), reach.argmin(axis=1)
    outline = np.vstack(
        [
            centres + widths * _TIP[left],
            centres[-1] + widths[-1] * _arc(left[-1], right[-1]),
            (centres + widths * _TIP[right])[::-1],
            centres[0] + widths[0] * _arc(right[0], left[0]),
        ]
    )
    return "M" + ("%.2f %.2f " * len(outline)) % tuple(outline.ravel().tolist()) + "Z"


def _arc(start: int, end: int) -> Points:
    """The points of the tip that lie between two of them, clockwise."""
    return _TIP[np.arange(start + 1, start + (end - start) % _TIP_POINTS) % _TIP_POINTS]
