"""The hand types of some rules: every pattern that constrains the sets and the pair, and a hand with no constraint."""

from dataclasses import dataclass

import numpy as np

from ai.evaluator.catalogue import ANY_HAND, catalogue_for
from game.engine.view import View
from game.jit import Array
from game.rulebook.derived import per_rules
from game.rulebook.schema import Condition, Pattern, Rules
from game.scoring.scorer import scorer_for
from game.tiles import Meld


@dataclass(frozen=True)
class HandTypes:
    """The most valuable come first. Row n of `spans` says which `plans` belong to `names[n]`.

    `size` is the number of tiles in a complete hand. `assured` are the patterns that declared sets and bonus
    tiles earn for good.
    """

    size: int
    names: tuple[str, ...]
    plans: Array
    spans: Array
    assured: frozenset[str]

    def may_win(self, view: View, melds: tuple[Meld, ...]) -> list[int]:
        """The types that reach the minimum, with what the seat shows; all of them if it can win by declaring ready."""
        rules, is_open = view.rules, any(meld.is_claimed for meld in melds)
        if not rules.minimum or (rules.ready and not rules.ready.first_turn_only and not is_open):
            return list(range(len(self.names)))
        seat = view.seat
        shown = scorer_for(rules).shown_value(self.assured, melds, view.bonus[seat], view.wind(seat), view.round_wind)
        worths = (
            max(shown, value_of(rules, name, is_open=is_open) + shown * (name not in self.assured))
            for name in self.names
        )
        return [row for row, worth in enumerate(worths) if worth >= rules.minimum]


@per_rules
def _known(_rules: Rules) -> dict[tuple[int, int], HandTypes]:
    return {}


def hand_types(view: View) -> HandTypes:
    by_winds, winds = _known(view.rules), (view.wind(view.seat), view.round_wind)
    if winds not in by_winds:
        by_winds[winds] = _gather(view.rules, *winds)
    return by_winds[winds]


def value_of(rules: Rules, name: str, *, is_open: bool = False) -> int:
    return catalogue_for(rules).units(rules.patterns[name], is_open=is_open) if name in rules.patterns else 0


def _gather(rules: Rules, seat_wind: int, round_wind: int) -> HandTypes:
    catalogue = catalogue_for(rules)
    patterns = {name: pattern for name, pattern in catalogue.patterns.items() if not pattern.extra and pattern.value}
    found = {}
    for name in sorted(patterns, key=lambda name: -value_of(rules, name)):
        planned = catalogue.planned(name, seat_wind, round_wind)
        if not planned.free and not planned.needs_kong and planned.plans["standard"].any():
            found[name] = planned.plans
    found[ANY_HAND] = catalogue.planned(ANY_HAND, seat_wind, round_wind).plans
    plans = [each[each["standard"]] for each in found.values()]
    ends = np.cumsum([len(each) for each in plans])
    spans = np.column_stack([[0, *ends[:-1]], ends])
    assured = frozenset(name for name, pattern in patterns.items() if _asks_only_for_groups(pattern))
    return HandTypes(rules.tiles.hand + 1, tuple(found), np.concatenate(plans), spans, assured)


def _asks_only_for_groups(pattern: Pattern) -> bool:
    return not any(getattr(pattern, key) for key in Condition.__struct_fields__ if key != "groups")
