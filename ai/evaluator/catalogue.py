"""What the evaluator works out once for a set of rules: each pattern's plans, and the income of each total."""

import numpy as np

from ai.evaluator.listing_records import MAX_PLANS
from ai.evaluator.plans import Planned, plan_pattern
from ai.evaluator.situation_records import FU_STEPS, MAX_TOTAL
from game.jit import Array
from game.language import mark
from game.rulebook.derived import per_rules
from game.rulebook.schema import Pattern, Rules
from game.scoring.payments import income, ordinary_win
from game.scoring.results import Score
from game.tiles import KINDS

ANY_HAND = mark("Any complete hand")
_USUAL_FACTS = {"concealed", "self-draw", "discard"}
_FU = (20, 25, *range(30, 10 * FU_STEPS + 1, 10))
_DECLARED_EXTRA = (0.55, 0.33, 0.12)
"""The chances that hidden indicators and a quick win add 0, 1 or 2 to a declared hand."""
_ONE_MORE_INDICATOR = (0.7, 0.24, 0.06)


@per_rules
def catalogue_for(rules: Rules) -> "Catalogue":
    return Catalogue(rules)


def with_hidden_extras(table: Array, indicators: int) -> Array:
    """A table by [self-drawn, total, fu step], averaged over what a declared hand may gain as it wins."""
    shares = np.array(_DECLARED_EXTRA)
    for _ in range(indicators - 1):
        shares = np.convolve(shares, _ONE_MORE_INDICATOR)
    totals = np.arange(MAX_TOTAL + 1)
    return sum(share * table[:, np.minimum(totals + extra, MAX_TOTAL)] for extra, share in enumerate(shares))


def _is_a_lone_pung(pattern: Pattern) -> bool:
    groups = (*pattern.groups, *filter(None, [pattern.each]))
    return len(groups) == 1 and groups[0].lower().startswith("pung") and not (pattern.count or pattern.only)


class Catalogue:
    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self.patterns = {name: each for name, each in rules.patterns.items() if {*each.when} <= _USUAL_FACTS}
        """Those that a player can aim for."""
        self.plain = float(ordinary_win(rules))
        """What an ordinary win brings in."""
        self._planned: dict[object, Planned] = {}
        self._plans: dict[object, Array] = {}
        self._lone_pungs = [name for name, each in self.patterns.items() if _is_a_lone_pung(each)]
        self._pungs: dict[tuple[int, int], list[int]] = {}
        self._incomes: dict[bool, Array] = {}

    def planned(self, name: str, seat_wind: int, round_wind: int) -> Planned:
        """The plans of a pattern, or of `ANY_HAND`."""
        found = self._planned.get(name) or self._planned.get((name, seat_wind, round_wind))
        if found is None:
            found = plan_pattern(self._rules, self.patterns.get(name, Pattern(value=0)), seat_wind, round_wind)
            self._planned[(name, seat_wind, round_wind) if found.by_wind else name] = found
        return found

    def plans(self, seat_wind: int, round_wind: int, *, by_worth: bool) -> Array:
        """The plans to search: any hand, and each pattern that goes a good way toward the minimum."""
        key = seat_wind, round_wind, by_worth
        if key not in self._plans:
            parts = [self.planned(ANY_HAND, seat_wind, round_wind).plans]
            for name in self._worth_a_search() if by_worth or self._rules.minimum else ():
                planned = self.planned(name, seat_wind, round_wind)
                if not (planned.free or planned.needs_kong):
                    parts.append(planned.plans[planned.main])
                    parts[-1]["promise"] = self._promise(self.patterns[name], by_worth)
            self._plans[key] = np.concatenate([parts[0], *sorted(parts[1:], key=len)])[:MAX_PLANS]
        return self._plans[key]

    def scoring_pungs(self, seat_wind: int, round_wind: int) -> list[int]:
        """By kind, how many patterns ask for nothing but its pung."""
        if (seat_wind, round_wind) not in self._pungs:
            plans = (self.planned(name, seat_wind, round_wind) for name in self._lone_pungs)
            masks = [int(plan["masks"][0]) for each in plans for plan in each.plans[each.main]]
            self._pungs[seat_wind, round_wind] = [sum(mask >> kind & 1 for mask in masks) for kind in range(KINDS)]
        return self._pungs[seat_wind, round_wind]

    def incomes(self, *, dealer: bool) -> Array:
        """The table that `situation_records` describes."""
        if dealer not in self._incomes:
            rules, last = self._rules, min(MAX_TOTAL, 2 * (self._rules.limit or MAX_TOTAL))
            fus = _FU if rules.scoring.combine == "fu-and-han" else (None,)
            table = np.empty((2, 2, MAX_TOTAL + 1, FU_STEPS))
            for drawn in (False, True):
                rows = [[self._income(total, fu, dealer, drawn) for fu in fus] for total in range(last + 1)]
                table[:, int(drawn)] = np.array(rows)[np.minimum(np.arange(MAX_TOTAL + 1), last)]
            if rules.indicators and rules.indicators.hidden:
                table[1] = with_hidden_extras(table[0], 1)
            self._incomes[dealer] = table
        return self._incomes[dealer]

    def units(self, pattern: Pattern, *, is_open: bool = False) -> int:
        if is_open and pattern.open is not None:
            return pattern.open
        return pattern.value if isinstance(pattern.value, int) else pattern.limits * (self._rules.limit or 0)

    def score_at(self, total: int, fu_step: int) -> Score:
        """A score that stands for that place in the table of incomes."""
        fu = _FU[fu_step] if self._rules.scoring.combine == "fu-and-han" else None
        return Score(valid=True, total=total, fu=fu, limits=self._limits(total))

    def _limits(self, total: int) -> int:
        limit = self._rules.limit
        return total // limit if limit and total >= 2 * limit else 0

    def _income(self, total: int, fu: int | None = None, dealer: bool = False, drawn: bool = False) -> int:
        rules, limits = self._rules, self._limits(total)
        return max(1, income(rules, total, fu, limits, dealer=dealer, self_draw=drawn or rules.players == 1))

    def _worth_a_search(self) -> list[str]:
        """A pattern that names nearly every tile is slow to plan, and turns up among the hands of wider ones."""
        return [
            name
            for name, each in self.patterns.items()
            if 3 * self.units(each) >= self._rules.minimum and not (each.limits and (each.holds or each.held))
        ]

    def _promise(self, pattern: Pattern, by_worth: bool) -> float:
        total, minimum = self.units(pattern) + 2, self._rules.minimum
        worth = self._income(max(total, minimum)) / self.plain if by_worth else 1.0
        return min(worth, 50.0) * (1.0 if total >= minimum else 0.4)
