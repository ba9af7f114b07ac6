"""From the notes of many hands to a set of models."""

import itertools
from collections.abc import Sequence

import numpy as np

from ai.evaluator.models import TILE_CLASSES, Models, Pace, Weights
from ai.fitting.notes import Notes
from ai.fitting.placing import deal_worth, firmness_table
from game.jit import Array
from game.rulebook.schema import Rules

_RIDGE = {"ready": 3.0, "suit": 3.0, "waits": 5.0, "cost": 30.0, "winning": 20.0}
_RIDGE |= {"horizon": 3.0, "washout": 5.0, "tenpai": 5.0, "losing": 10.0, "ends_ready": 20.0}
"""How hard each model's weights are pulled toward the defaults. The cases of one hand are far from independent."""
_PRIOR_UNITS = 10.0
_FEWEST_FOR_A_TURN = 150
_DIGITS = 3


def fit_models(rules: Rules, notes: Sequence[Notes], player: str, seed: int) -> Models:
    guess, endings = Models(), [each.ending for each in notes]
    worth = round(deal_worth(rules, endings), _DIGITS)
    pace, placement = _pace(notes, worth), firmness_table(rules, endings, worth) or guess.placement
    fitted = {name: _fit(name, notes, getattr(guess, name)) for name in _RIDGE}
    return Models(hands=len(notes), player=player, seed=seed, pace=pace, placement=placement, **fitted)  # type: ignore[arg-type]


def regress(features: Array, outcomes: Array, prior: Array, ridge: float, *, log_link: bool = False) -> Array:
    """The weights of a logistic regression, or of a Poisson one, by Newton's method with a penalty around `prior`."""
    weights = prior.astype(float)
    for _ in range(100):
        sums = np.clip(features @ weights, -30, 30)
        means = np.exp(sums) if log_link else 1 / (1 + np.exp(-sums))
        spread = means if log_link else means * (1 - means)
        slope = features.T @ (outcomes - means) - ridge * (weights - prior)
        step = np.linalg.solve(features.T @ (features * spread[:, None]) + ridge * np.eye(len(prior)), slope)
        largest = np.abs(step).max()
        weights += step / max(1.0, largest)
        if largest < 1e-5:
            break
    return weights


def _fit(model: str, notes: Sequence[Notes], guess: Weights) -> Weights:
    parts = [each.cases[model] for each in notes if model in each.cases]
    if not parts:
        return guess
    names = sorted({name for part, _ in parts for name in part})
    table, row = np.zeros((sum(len(rows) for _, rows in parts), len(names) + 1)), 0
    for part, rows in parts:
        table[row : row + len(rows), [*map(names.index, part), -1]] = rows
        row += len(rows)
    prior = np.array([guess.get(name, 0.0) for name in names])
    weights = regress(table[:, :-1], table[:, -1], prior, _RIDGE[model], log_link=model == "cost")
    rounded = ((name, round(float(weight), _DIGITS)) for name, weight in zip(names, weights, strict=True))
    return guess | {name: weight for name, weight in rounded if weight or name in guess}


def _pace(notes: Sequence[Notes], worth: float) -> Pace:
    guess = Pace()

    def total(name: str) -> Array:
        return np.sum([each.sums.get(name, (0.0, 0.0)) for each in notes], axis=0)

    def ratio(name: str, prior: float) -> float:
        amount, units = total(name)
        return round(float((amount + prior * _PRIOR_UNITS) / (units + _PRIOR_UNITS)), _DIGITS)

    def odds(name: str, priors: Sequence[float]) -> tuple[float, ...]:
        return tuple(ratio(f"{name} {each}", prior) for each, prior in zip(TILE_CLASSES, priors, strict=True))

    def curve(name: str) -> list[float]:
        turns = itertools.takewhile(lambda turn: total(f"{name} {turn}")[1] >= _FEWEST_FOR_A_TURN, itertools.count())
        return [ratio(f"{name} {turn}", 0.0) for turn in turns]

    def by_stance(name: str, priors: tuple[float, float]) -> tuple[float, float]:
        return min(ratio(f"{name} 0", priors[0]), 1.0), min(ratio(f"{name} 1", priors[1]), 1.0)

    declares = tuple(curve("declares")) or guess.declares_by_turn
    wary = np.array([total(f"wary {turn}") for turn in range(len(declares))])
    wariness = (wary[:, 0].sum() + guess.wariness * _PRIOR_UNITS) / (wary[:, 1] @ declares + _PRIOR_UNITS)
    risk, foretold = total("fold")
    return Pace(
        ready_by_turn=tuple(itertools.accumulate(curve("ready"), max)) or guess.ready_by_turn,
        declares_by_turn=declares,
        wariness=round(min(float(wariness), 1.0), _DIGITS),
        wins_per_ready=by_stance("wins", guess.wins_per_ready),
        self_draws=by_stance("self-draws", guess.self_draws),
        hits=by_stance("hits", guess.hits),
        fold_share=round(float((risk + guess.fold_share) / (foretold + 1)), _DIGITS),
        deal_worth=worth,
        claim_odds=odds("claim", guess.claim_odds),
        silent_odds=odds("silent", guess.silent_odds),
        declared_odds=odds("declared", guess.declared_odds),
        bystander_loss=ratio("bystander", guess.bystander_loss),
    )
