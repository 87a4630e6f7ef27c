import numpy as np
import pandas as pd
import pytest

import qropt
from qropt import DataWarning, InputError, PriceModel, price_pool
from qropt.forecasting.price_models.families import MODELS

TRUE = {"lag_1": 0.5, "lag_2": -0.15, "lag_7": 0.2, "min_1": 0.15, "monday": 0.08, "saturday": -0.1, "sunday": -0.15}
JUMPS = {"sigma": 0.05, "jump_rate": 0.1, "jump_mean": 0.3, "jump_sd": 0.2}


def simulate(model, days=3000, periods=4, seed=0):
    """Return prices whose logarithms follow the model, the load, and the true coefficients in the last regime."""
    rng, family = np.random.default_rng(seed), model.removesuffix("X")
    true = TRUE | {"exog_load": 0.4 if model.endswith("X") else 0.0}
    size = (days, periods)
    z, noise = (
        rng.normal(0, 0.2, size),
        0.05 * (rng.standard_t(3, size) if family[0] in "IS" else rng.normal(size=size)),
    )
    if family == "MRJD":
        true |= {"lag_2": 0, "lag_7": 0, "min_1": 0} | JUMPS
        noise += (rng.random(size) < JUMPS["jump_rate"]) * rng.normal(JUMPS["jump_mean"], JUMPS["jump_sd"], size)
    p = np.zeros((days + 1, periods))
    for day in range(8, days + 1):
        now = true | {"lag_1": 0.1} if family == "TAR" and p[day - 1].mean() < p[day - 8].mean() else true
        if day < days:
            p[day] = sum(now[f"lag_{lag}"] * p[day - lag] for lag in (1, 2, 7)) + now["min_1"] * p[day - 1].min()
            p[day] += now.get({0: "monday", 5: "saturday", 6: "sunday"}.get(day % 7), 0) + now["exog_load"] * z[day]
            p[day] += noise[day]
    index = pd.date_range("2001-01-01", periods=days * periods, freq=f"{24 // periods}h")
    return pd.Series(40 * np.exp(p[:-1].ravel()), index), pd.DataFrame({"load": 900 * np.exp(z.ravel())}, index), now


@pytest.mark.parametrize(("model", "seed"), [*((model, 0) for model in MODELS), ("TAR", 1), ("TAR", 2), ("TARX", 3)])
def test_simulated_parameters_are_recovered(model, seed):
    y, X, true = simulate(model, seed=seed)
    found = PriceModel(model, window=None, transform="log").fit(y, X).coef_.mean().drop("intercept")
    assert found.to_dict() == pytest.approx({name: true[name] for name in found.index}, abs=0.035)
    assert ("exog_load" in found) == model.endswith("X") and ("sigma" in found) == model.startswith("MRJD")


def test_p_ar_is_ar_on_damped_prices():
    y = simulate("AR", days=200)[0]
    y.iloc[[50, 400, -2]] *= 12
    limit = y.mean() + 3 * y.std(ddof=0)
    damped = y.where(y <= limit, limit * (1 + np.log10(y / limit)))
    forecast = PriceModel("p-AR").fit(y).predict().to_numpy()
    assert forecast == pytest.approx(PriceModel("AR").fit(damped).predict().to_numpy())
    assert forecast != pytest.approx(PriceModel("AR").fit(y).predict().to_numpy(), rel=1e-3)


def test_arx_is_the_papers_regression():
    y, X, _ = simulate("ARX", days=101)
    past = y.iloc[:-4]
    p, z = np.log(y) - np.log(past).mean(), np.log(X["load"]) - np.log(X["load"].iloc[:-4]).median()
    least = p.groupby(p.index.date).transform("min").shift(4)
    dummies = [pd.Series(1.0 * (y.index.day_of_week == day), y.index) for day in (0, 5, 6)]
    rows = pd.concat([p.shift(4), p.shift(8), p.shift(28), least, z, *dummies], axis=1).at_time("12:00").dropna()
    beta = np.linalg.lstsq(rows[:-1], p[rows.index[:-1]])[0]
    errors = np.quantile(p[rows.index[:-1]] - rows[:-1] @ beta, [0.05, 0.95], method="hazen")
    expected = np.exp(rows.iloc[-1] @ beta + np.log(past).mean() + np.append(errors, 0))
    model = PriceModel("ARX", [0.05, 0.95], window="expanding", transform="log", intercept=False).fit(past, X)
    assert model.predict(4, X).iloc[2].tolist() == pytest.approx(expected)


@pytest.fixture(scope="module")
def market():
    y, X, _ = simulate("SNARX", days=60)
    return y - 35, X


def test_the_pool_equals_the_single_models_and_ignores_the_future(market):
    y, X = market
    pool = price_pool(y, X, window=40)
    assert list(pool.columns) == list(MODELS) and pool.notna().all(axis=None) and (y < 0).any()
    day = pool.index[-8:-4]
    for name in MODELS:
        alone = PriceModel(name, window=40).fit(y.iloc[:-8], X).predict(4, X)["point"]
        assert alone.tolist() == pytest.approx(pool.loc[day, name].tolist())
    later_y, later_X = y.mask(y.index >= day[0], 999), X.mask(X["load"].where(X.index > day[-1]).notna(), 1)
    changed = price_pool(later_y, later_X, window=40, start=day[0])
    assert changed.loc[day].equals(pool.loc[day]) and not changed.iloc[-4:].equals(pool.iloc[-4:])


def test_forecasts_follow_a_change_of_units(market):
    y, X = market
    pool, scaled = (price_pool(y * factor, X / factor, start=y.index[-4]) / factor for factor in (1, 1e6))
    assert scaled.to_numpy() == pytest.approx(pool.to_numpy(), rel=1e-4)


@pytest.mark.parametrize(
    "change",
    [
        lambda y: 0 * y + 7,
        lambda y: y.where(y.index.hour > 0, 0),
        lambda y: y.round(-1),
        lambda y: y - 1e3,
        lambda y: y.at_time("06:00"),
    ],
    ids=["constant", "zero at night", "ties", "all negative", "daily"],
)
def test_awkward_prices_give_finite_forecasts(market, change):
    y = change(market[0])
    pool = price_pool(y, pd.DataFrame({"flat": 1.0, "load": market[1]["load"]}), start=y.index[-1].date())
    assert pool.sub(y.median()).abs().le(3 * np.ptp(y) + 1e-6).all(axis=None)


@pytest.mark.parametrize(("last", "freq", "rows"), [("2023-03-26", "h", 23), ("2023-10-29", "15min", 100)])
def test_days_of_a_clock_change(last, freq, rows):
    stop = pd.Timestamp(last) + pd.Timedelta(days=2)
    index = pd.date_range(stop - pd.Timedelta(days=40), stop, freq=freq, tz="Europe/Berlin", inclusive="left")
    y = pd.Series(50.0 + 3 * index.hour + np.random.default_rng(0).normal(0, 0.1, len(index)), index)
    result = qropt.backtest(PriceModel("AR", 0.5), y, start=last).forecasts
    assert len(result.loc[last]) == rows and (result["q0.5"] - result["actual"]).abs().max() < 1


def test_gaps_cost_only_what_depends_on_them(market):
    y, X = market[0].copy(), market[1].copy()
    y.iloc[[40, 41, -6]], X.iloc[-1] = np.nan, np.nan
    with pytest.warns(DataWarning, match="1 price.* missing"):
        pool = price_pool(y, X, start=y.index[-4])
    assert pool.isna().sum().tolist() == [0, 1] * 6


def test_a_saved_model_forecasts_the_same(market, tmp_path):
    y, X = market
    model = PriceModel("MRJDX").fit(y.iloc[:-4], X)
    assert qropt.load(qropt.save(model, tmp_path / "model.json")).predict(4, X).equals(model.predict(4, X))
    assert "jump_rate" in model.summary()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"transform": "log"}, "log transform needs positive prices"),
        ({"transform": "sqrt"}, "asinh or log"),
        ({"model": "ARX"}, "--exog"),
        ({"model": "GARCH"}, "Choose from AR, ARX"),
        ({"window": 12}, "needs at least 23 days"),
        ({"window": "long"}, "number of days"),
    ],
)
def test_bad_input_is_named(market, options, message):
    with pytest.raises(InputError, match=message):
        PriceModel(**options).fit(market[0])


def test_two_days_ahead_is_refused(market):
    with pytest.raises(InputError, match="forecast one day"):
        PriceModel().fit(market[0]).predict(5)


def test_inputs_that_begin_late_cost_only_the_models_that_read_them(market):
    y, X = market
    with pytest.warns(DataWarning, match="no forecast from ARX"):
        pool = price_pool(y, X.iloc[-40:], models=["AR", "ARX"])
    assert pool.notna().mean().tolist() == [1, 0]
