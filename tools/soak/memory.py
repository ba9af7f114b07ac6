"""Whether memory levels off."""

from collections.abc import Sequence
from statistics import median

LEAST_INPUTS = 6000
"""A shorter session is still meeting screens, fonts and kernels for the first time."""
TOLERANCE = 0.05


def verdict(megabytes: Sequence[float]) -> tuple[bool, str]:
    """From a reading after each input: whether all is well, and a line that says why."""
    third = max(1, len(megabytes) // 3)
    first, middle, last = map(median, (megabytes[:third], megabytes[-2 * third :][:third], megabytes[-third:]))
    figures = f"medians of {first:.0f}, {middle:.0f} and {last:.0f} MB by thirds, and a peak of {max(megabytes):.0f}"
    if len(megabytes) < LEAST_INPUTS:
        return True, f"too short to tell whether memory levels off: {figures}"
    if last <= (1 + TOLERANCE) * middle:
        return True, f"memory levels off: {figures}"
    return False, f"memory keeps growing: {figures}"
