import json

import numpy as np
import pytest

from ai.evaluator.models import Models, read_models
from ai.fitting.calibration import calibration
from ai.fitting.notes import Notes
from ai.fitting.regression import regress
from tests.command import sparrow


def fit(*words):
    return sparrow("fit", *words, "--jobs", 1)


@pytest.mark.parametrize("log_link", [False, True])
def test_regression_recovers_the_weights_that_made_the_cases(log_link):
    chance, weights = np.random.default_rng(1), np.array([-1.0, 0.8, -0.5])
    features = np.column_stack([np.ones(20_000), chance.normal(size=(20_000, 2))])
    odds = np.exp(features @ weights)
    outcomes = chance.poisson(odds) if log_link else chance.binomial(1, odds / (1 + odds))
    assert regress(features, outcomes, np.zeros(3), 1.0, log_link=log_link) == pytest.approx(weights, abs=0.05)


def test_calibration_sorts_forecasts_into_bands():
    hands = [[(0.03, 0), (0.04, 1), (0.15, 1)], [(0.02, 0), (0.03, 0)]]
    low, high = calibration([Notes(forecasts={"deal-in": np.array(rows)}) for rows in hands])["deal-in"]
    assert (low.low, low.cases, low.predicted, low.observed) == (0.02, 4, pytest.approx(0.03), 0.25)
    assert (high.low, high.cases, high.observed, high.observed_ci) == (0.1, 1, 1, None)


def test_a_fit_writes_the_same_models_for_the_same_seed(tmp_path):
    for name in ("a.json", "b.json"):
        fit(tmp_path / name, "--rules", "singapore", "--hands", 2)
    models = read_models(tmp_path / "a.json")
    assert models == read_models(tmp_path / "b.json")
    assert models.hands == 2 and models.ready != Models().ready


@pytest.mark.parametrize("variant", ["riichi", "singapore"])
def test_no_rival_can_win_on_a_tile_that_is_proven_safe(variant):
    (band,) = json.loads(fit("--check", "--rules", variant, "--hands", 5, "--json")[1])["forecasts"]["proven safe"]
    assert band["cases"] > 50 and band["observed"] == 0


@pytest.mark.parametrize(("words", "cause"), [((), "--check"), (("--check", "--rules", "solo"), "no rivals")])
def test_fit_refuses_what_it_cannot_do(words, cause):
    status, _, message = fit(*words)
    assert (status, cause in message) == (2, True)
