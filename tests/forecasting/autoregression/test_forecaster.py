import copy

import numpy as np
import pandas as pd
import pyomo.environ as pyo
import pytest
from scipy.signal import lfilter
from scipy.stats import norm

import qropt
from qropt import InputError, QuantileAutoregression

LEVELS = [0.1, 0.5, 0.9]
NOISE = np.random.default_rng(0).normal(size=6000)
AR1 = pd.Series(lfilter([1], [1, -0.8], NOISE))


def test_one_step_model_is_the_published_problem(data_dir):
    power = qropt.read_table(data_dir / "icaraizinho_wind_monthly.csv")["power"]
    model = QuantileAutoregression(12, [0.05, 0.1, 0.5, 0.9, 0.95], seasons=None, noncrossing=True).fit(power)
    assert model.regressor_.loss_ == pytest.approx(1542.876360, abs=1e-5)


@pytest.mark.parametrize("strategy", ["direct", "recursive"])
def test_k_step_quantiles_of_a_gaussian_autoregression(strategy):
    y = AR1.copy()
    y.iloc[-1] = 3
    model, steps = QuantileAutoregression(strategy=strategy).fit(y), np.arange(1, 6)[:, None]
    exact = 3 * 0.8**steps + np.sqrt((1 - 0.64**steps) / 0.36) * norm.ppf(LEVELS)
    np.testing.assert_allclose(model.predict(5)[["q0.1", "q0.5", "q0.9"]], exact, atol=0.2)


def test_a_seasonal_lag_stays_in_phase_at_later_steps():
    pattern = np.array([5.0, 1, 8, 2, 9, 4, 3])
    y = np.tile(pattern, 30) + 0.01 * NOISE[:210]
    np.testing.assert_allclose(QuantileAutoregression([7], 0.5).fit(y).predict(7)["q0.5"], pattern, atol=0.1)


@pytest.mark.parametrize(
    "settings",
    [
        {"method": "subset"},
        {"method": "subset", "k": 2},
        {"method": "subset", "criterion": "rolling"},
        {"method": "lasso"},
        {"method": "lasso", "criterion": "nondependent"},
        {"method": "lasso", "lam": 25},
    ],
)
def test_selection_finds_the_true_terms_and_can_be_stored(settings, tmp_path):
    X = pd.DataFrame({"wind": NOISE[1000:1303], "idle": NOISE[2000:2303]})
    y = lfilter([1], [1, 0, -0.7], 2 * X["wind"][:300] + NOISE[:300])
    model = QuantileAutoregression(3, [0.25, 0.75], **settings).fit(y, X[:300])
    expected = np.tile([0, 0.7, 0, 2, 0], (2, 1))
    np.testing.assert_allclose(model.coefficients_.iloc[:, 1:], expected, atol=0.2)
    assert (model.coefficients_ == 0).any(axis=None) or "criterion" in settings
    loaded = qropt.load(qropt.save(model, tmp_path / "model.json"))
    pd.testing.assert_frame_equal(loaded.predict(X=X[300:]), model.predict(X=X[300:]))
    assert loaded.summary() == model.summary()


def test_extend_constrains_the_fit_and_says_what_a_file_lacks(tmp_path):
    def cap(model):
        model.cap = pyo.Constraint(expr=model.beta[0.5, "lag_1"] <= 0.5)

    model = QuantileAutoregression(1, 0.5, extend=cap).fit(AR1[:200])
    forecast = model.predict(2)
    loaded = qropt.load(qropt.save(model, tmp_path / "model.json"))
    assert model.coefficients_.loc[0.5, "lag_1"] == pytest.approx(0.5)
    pd.testing.assert_frame_equal(loaded.predict(2), forecast)
    with pytest.raises(InputError, match="set_params"):
        loaded.predict(3)


@pytest.mark.parametrize("strategy", ["direct", "recursive"])
def test_backtest_does_not_see_the_future(strategy):
    def run(y):
        model = QuantileAutoregression(2, LEVELS, strategy=strategy)
        return qropt.backtest(model, y, start=200, horizon=3, refit=2).forecasts["q0.5"].to_numpy()

    first, second = run(AR1[:212]), run(AR1[:212] + 50 * (np.arange(212) >= 203))
    np.testing.assert_array_equal(first[:6], second[:6])
    assert second[6] > first[6] + 20


def test_update_keeps_the_coefficients_of_every_step():
    model = QuantileAutoregression(2, LEVELS).fit(AR1[:200])
    eager = copy.deepcopy(model)
    eager.predict(3)
    pd.testing.assert_frame_equal(model.update(AR1[:400]).predict(3), eager.update(AR1[:400]).predict(3))


def test_gaps_never_shift_a_lag_and_missing_last_values_lengthen_the_horizon():
    days = pd.date_range("2024-01-01", periods=202)
    y = AR1[:200].set_axis(days[:200])
    with pytest.warns(qropt.DataWarning) as notices:
        absent = QuantileAutoregression(2, LEVELS).fit(y.drop(days[50]))
        empty = QuantileAutoregression(2, LEVELS).fit(y.mask(y.index == days[50]))
    assert any("Skipped 3 row" in str(notice.message) for notice in notices)
    pd.testing.assert_frame_equal(absent.coefficients_, empty.coefficients_)
    forecast, paths = empty.update(y).predict(5), empty.simulate(5, 9, random_state=0).paths
    empty.update(y.reindex(days))
    np.testing.assert_allclose(empty.predict(3), forecast[2:])
    np.testing.assert_allclose(empty.simulate(3, 9, random_state=0).paths, paths[2:])
    with pytest.warns(qropt.DataWarning, match="Interpolated 1"):
        assert empty.update(y.mask(y.index == days[198])).predict(1).notna().all(axis=None)


def test_negative_values_and_a_clock_change():
    hours = pd.date_range("2024-10-17", periods=240, freq="h", tz="Europe/Berlin")
    forecast = QuantileAutoregression(1, LEVELS).fit((AR1[:240] - 50).set_axis(hours)).predict()
    assert len(forecast) == 25 and (forecast < -40).all(axis=None)


def test_a_constant_series_stays_constant():
    with pytest.warns(qropt.CollinearityWarning):
        model = QuantileAutoregression(1, LEVELS).fit(np.full(30, 4.0))
    np.testing.assert_allclose(model.simulate(5, 10, random_state=0).paths, 4)


def test_values_outside_the_bounds_are_reported():
    with pytest.warns(qropt.DataWarning, match="outside the bounds"):
        model = QuantileAutoregression(1, LEVELS, bounds=(0, None)).fit(AR1[:100])
    assert model.predict(3).min(axis=None) == 0 and model.predict_distribution(3).cdf(-1e-9).max() == 0


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"lags": 40}, "fewer or shorter lags"),
        ({"lags": [0]}, "whole numbers"),
        ({"lags": 0}, "no terms"),
        ({"k": 2}, "--method subset"),
        ({"method": "ridge"}, "plain, lasso, subset"),
        ({"strategy": "both"}, "direct, recursive"),
        ({"knots": -1}, "knots"),
    ],
)
def test_bad_settings_are_named(settings, message):
    with pytest.raises(InputError, match=message):
        QuantileAutoregression(**settings).fit(AR1[:50])


def test_a_level_beyond_the_rows_is_flagged():
    with pytest.warns(qropt.ReliabilityWarning, match="1,000 rows"):
        QuantileAutoregression(1, 0.999).fit(AR1[:100])
