import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pyomo.environ as pyo
import pytest

import qropt

SCRIPT = Path(__file__).parents[2] / "models" / "bidding.py"
PATHS = pd.DataFrame(np.random.default_rng(0).uniform(0, 50, (3, 25)), pd.date_range("2024-01-01", periods=3))


def solved(**settings):
    model = runpy.run_path(str(SCRIPT))["bidding_model"](qropt.Scenarios(PATHS).to_frame(), **settings)
    pyo.assert_optimal_termination(pyo.SolverFactory("highs").solve(model))
    return model


def test_the_risk_neutral_bid_is_the_newsvendor_quantile():
    expected = np.quantile(PATHS, (50 - 35) / (85 - 35), axis=1, method="inverted_cdf")
    np.testing.assert_allclose([bid.value for bid in solved().bid.values()], expected)


def test_the_risk_term_is_the_mean_of_the_worst_profits():
    neutral, averse = (solved(risk_weight=weight, worst_share=0.2) for weight in (0, 1))
    worst = [np.sort([pyo.value(profit) for profit in m.profit.values()])[:5].mean() for m in (neutral, averse)]
    assert pyo.value(averse.objective) == pytest.approx(worst[1]) and worst[1] > worst[0]
