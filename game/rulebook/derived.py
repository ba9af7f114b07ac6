"""Keeps what is worked out from a set of rules for as long as those rules live."""

import threading
import weakref
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

import msgspec

from game.rulebook.schema import Rules

_T = TypeVar("_T")


def per_rules(make: Callable[[Rules], _T]) -> Callable[[Rules], _T]:
    """Call `make` once for each `Rules`, whichever thread asks. It gets a copy, so the result may hold on to that."""
    made: weakref.WeakKeyDictionary[Rules, _T] = weakref.WeakKeyDictionary()
    lock = threading.Lock()

    @wraps(make)
    def get(rules: Rules) -> _T:
        with lock:
            if rules not in made:
                made[rules] = make(msgspec.structs.replace(rules))
            return made[rules]

    return get
