import numpy as np
import pandas as pd
import pytest

import qropt
from qropt import InputError, QuantileAutoregression


@pytest.fixture(scope="module")
def model():
    return QuantileAutoregression(2, bounds=(0, 55)).fit(qropt.simulate_wind())


def autocorrelation(values, lag):
    deviation = values - np.nanmean(values)
    return np.nanmean(deviation[lag:] * deviation[:-lag]) / np.nanvar(values)


def test_paths_are_seeded(model):
    first, again, other = (model.simulate(5, 20, random_state=seed).paths for seed in (1, 1, 2))
    assert first.equals(again) and not first.equals(other)


def test_first_step_follows_the_fitted_quantiles(model):
    drawn = model.simulate(1, 40_000, random_state=0).paths.to_numpy().T
    np.testing.assert_allclose((drawn <= model.predict(1).to_numpy()).mean(0), model.quantiles_, atol=0.01)


def test_tidy_table_holds_every_path(model):
    scenarios = model.simulate(3, 4, random_state=0)
    table = scenarios.to_frame()
    np.testing.assert_array_equal(table.pivot(index="timestamp", columns="scenario", values="value"), scenarios.paths)
    np.testing.assert_allclose(table.groupby("timestamp")["probability"].sum(), 1)


@pytest.mark.filterwarnings("ignore::qropt.DataWarning")
@pytest.mark.parametrize(
    ("name", "season", "period", "upper"),
    [("icaraizinho_wind_monthly.csv", "month", 12, None), ("gefcom2014_wind_zone1.csv.gz", "hour", 24, 1)],
)
def test_paths_keep_shape_autocorrelation_and_bounds_of_real_wind(data_dir, name, season, period, upper):
    y = qropt.read_table(data_dir / name)["power"].iloc[:8783]
    paths = QuantileAutoregression(3, bounds=(0, upper)).fit(y).simulate(360, 500, random_state=0).paths[48:]
    shapes = [series.groupby(getattr(series.index, season)).mean() for series in (y, paths.mean(axis=1))]
    assert shapes[0].corr(shapes[1]) > 0.9
    assert paths.to_numpy().std() == pytest.approx(y.std(), rel=0.05)
    for lag in (1, 6, period):
        assert autocorrelation(paths.to_numpy(), lag) == pytest.approx(autocorrelation(y.to_numpy(), lag), abs=0.05)
    assert paths.min(axis=None) >= 0 and paths.max(axis=None) <= (upper or np.inf)


def test_exploding_paths_are_reported_and_stay_finite():
    y = 1.5 ** np.arange(30) + np.random.default_rng(0).normal(size=30)
    with pytest.warns(qropt.ReliabilityWarning, match="10 of 10 paths explode"):
        scenarios = QuantileAutoregression(1, [0.25, 0.75]).fit(y).simulate(2000, 10, random_state=0)
    assert scenarios.exploded == 1 and np.isfinite(scenarios.paths).all(axis=None)


def test_paths_need_the_future_of_every_column():
    rng = np.random.default_rng(0)
    model = QuantileAutoregression(1, [0.1, 0.9]).fit(rng.normal(size=50), pd.DataFrame({"wind": rng.normal(size=50)}))
    future = pd.DataFrame({"wind": [1, np.nan]})
    assert model.predict(X=future)["q0.1"].isna().tolist() == [False, True]
    model.set_params(strategy="recursive")
    assert model.predict(X=future)["q0.1"].isna().tolist() == [False, True]
    assert model.predict(X=future[::-1]).isna().all(axis=None)
    with pytest.raises(InputError, match="'wind' has no value at 51"):
        model.simulate(X=future)


@pytest.mark.parametrize(("paths", "message"), [(0, "at least 1"), (2.5, "whole number"), (10**9, "fewer")])
def test_bad_path_counts(model, paths, message):
    with pytest.raises(InputError, match=message):
        model.simulate(2, paths)
