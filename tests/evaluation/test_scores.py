import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.metrics import mean_pinball_loss

from qropt import InputError, crps, pinball_loss, winkler_score


def test_pinball_loss_matches_scikit_learn():
    rng = np.random.default_rng(0)
    y, forecasts, levels = rng.normal(size=50), rng.normal(size=(50, 3)), [0.9, 0.1, 0.5]
    expected = np.mean([mean_pinball_loss(y, forecasts[:, at], alpha=level) for at, level in enumerate(levels)])
    assert pinball_loss(y, forecasts, levels) == pytest.approx(expected)
    assert pinball_loss(y, pd.DataFrame(forecasts, columns=["q0.9", "q0.1", "q0.5"])) == pytest.approx(expected)


def test_crps_tends_to_the_closed_form_for_a_normal_law():
    levels, z = (np.arange(2000) + 0.5) / 2000, 0.7
    exact = z * (2 * stats.norm.cdf(z) - 1) + 2 * stats.norm.pdf(z) - 1 / np.sqrt(np.pi)
    assert crps([z], stats.norm.ppf(levels), levels) == pytest.approx(exact, rel=1e-4)


def test_winkler_score_is_the_scaled_pinball_loss_of_the_two_ends():
    y, bounds = np.random.default_rng(1).normal(size=40), np.tile([-0.5, 1.0], (40, 1))
    assert winkler_score(y, *bounds.T, coverage=0.8) == pytest.approx(20 * pinball_loss(y, bounds, [0.1, 0.9]))


@pytest.mark.parametrize(
    ("y", "forecasts", "levels", "message"),
    [
        ([1, np.nan], [1, 2], 0.5, "y is missing or infinite in row 1"),
        ([1, 2], pd.DataFrame({"q0.5": [1, np.inf]}), None, "row 1, column 'q0.5'"),
        ([1, 2], [1, 2, 3], 0.5, "must have 2 rows"),
        ([1], [1], 95, "Did you mean 0.95"),
        ([1], [1], None, "Give quantiles"),
        ([], [], 0.5, "empty"),
    ],
)
def test_bad_input_is_named(y, forecasts, levels, message):
    with pytest.raises(InputError, match=message):
        pinball_loss(y, forecasts, levels)
