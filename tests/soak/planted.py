"""A soak that costs nothing, with faults at known cases."""

import os

from tools.soak.cases import Soak


def _run(case, outcome):
    outcome.done = case.random().randint(1, case.length)
    outcome.saw("cases", str(case.number))
    if case.seed == 13 and case.number == 1:
        raise ZeroDivisionError("planted")
    if case.seed == 13 and case.number == 2:
        os._exit(7)


SOAK = Soak("hands", "hand", count=30, length=5, run=_run, wanted=dict, open_ended=True)
