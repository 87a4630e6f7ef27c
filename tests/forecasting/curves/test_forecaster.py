import numpy as np
import pandas as pd
import pytest
from sklearn.kernel_ridge import KernelRidge

import qropt
from qropt import InputError, LoadCurveForecaster
from qropt.forecasting.curves import pooled

pytestmark = pytest.mark.filterwarnings("ignore::qropt.QroptWarning")

LONG = qropt.simulate_load(560, random_state=0)[12:-12]
SHORT = LONG[: 24 * 110]


def forecast(table, model=None, future="known", rows=24):
    past, ahead = table[:-rows], table[-rows:][["temperature"]]
    model = (model or LoadCurveForecaster()).fit(past["load"], past[["temperature"]])
    return model.predict(X=ahead if isinstance(future, str) else future)


def run(table, model, start, **options):
    return qropt.backtest(model, table["load"], table[["temperature"]], start=start, **options)


def width(frame):
    return (frame["upper"] - frame["lower"]).mean()


def test_one_factorisation_equals_refitting_every_day():
    rng = np.random.default_rng(0)
    columns, curves, noise = rng.normal(size=(20, 5)), rng.normal(size=(20, 3)), rng.uniform(1, 3, 20)
    kernel = columns @ columns.T
    means, variances = pooled.sequential_forecasts(kernel, curves, noise)
    for row in (1, 7, 19):
        peer = KernelRidge(alpha=1).fit(columns[:row], curves[:row], sample_weight=1 / noise[:row])
        assert means[row] == pytest.approx(peer.predict(columns[[row]])[0])
        precision = np.eye(5) + columns[:row].T / noise[:row] @ columns[:row]
        assert variances[row] == pytest.approx(columns[row] @ np.linalg.solve(precision, columns[row]))


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (LONG[: 24 * 400], {}),
        (SHORT, {}),
        *((SHORT, {"method": method}) for method in ("aic", "sar", "sarx", "gam")),
        (SHORT, {"band": "ecdf-b", "groups": "days"}),
    ],
)
def test_a_backtest_equals_single_forecasts_and_ignores_the_future(table, options):
    model, table = LoadCurveForecaster(country="FR", **options), table.copy()
    table.iloc[-50:-47, 0] = np.nan  # a gap across the origin
    alone = forecast(table[:-24], model)
    table.iloc[-48:, 0] *= 3
    table.iloc[-24:, 1] += 20
    together = run(table, model, table.index[-72]).forecasts.loc[alone.index, alone.columns]
    pd.testing.assert_frame_equal(together, alone, check_names=False, check_freq=False, rtol=1e-7)


@pytest.mark.parametrize("noise", [0, 0.15])
def test_the_band_is_calibrated_on_clean_and_noisy_load(noise):
    table = LONG.assign(load=LONG["load"] * np.exp(noise * np.random.default_rng(0).normal(size=len(LONG))))
    scores = qropt.score_curves(run(table, LoadCurveForecaster(quantiles=None), "2023-01-05")).to_frame().iloc[0]
    assert 0.85 < scores["curve_coverage"] < 0.95
    assert scores["mape"] < 100 * noise * 0.8 + 1.3  # the noise alone gives 0.8 standard deviations


def test_width_follows_the_season_and_the_hour():
    winter, summer = (forecast(LONG[:stop]) for stop in ("2023-01-25 11:00", "2023-07-12 11:00"))
    assert width(winter) / winter["mean"].mean() > 1.2 * width(summer) / summer["mean"].mean()
    assert width(winter[:1]) < 0.7 * width(winter[-6:])


def test_the_level_of_the_band_recovers_from_a_drift_in_the_errors():
    scores = np.random.default_rng(0).rayleigh(size=1500) * np.exp(np.arange(1500) / 2500)
    assert (scores <= pooled._limits(scores, np.ones(1500, bool), 0.9))[300:].mean() == pytest.approx(0.9, abs=0.01)


@pytest.mark.parametrize("method", ["pooled", "ridge", "sarx"])
@pytest.mark.parametrize("known", [0, 8])
def test_unknown_temperature_widens_the_band(method, known):
    model = LoadCurveForecaster(method, groups=None if method == "pooled" else "none")
    with pytest.warns(qropt.DataWarning, match=f"unknown at {24 - known} of the 24"):
        blind = forecast(SHORT, model, SHORT[-24:][:known] if known else None)
    assert len(blind) == 24
    assert width(blind) > width(forecast(SHORT, model))


@pytest.mark.parametrize(("first", "hours"), [("2023-03-25", 23), ("2022-10-29", 25)])
@pytest.mark.parametrize("step", [60, 15])
def test_clock_changes_keep_every_true_instant(first, hours, step):
    origin = pd.Timestamp(f"{first} 12:00", tz="Europe/Paris")
    index = pd.date_range(origin - pd.Timedelta(days=40), periods=42 * 1440 // step, freq=f"{step}min")
    y = pd.Series(100.0 + index.hour, index)
    made = LoadCurveForecaster().fit(y[index < origin]).predict()
    assert made.index.equals(index[index >= origin][: hours * 60 // step])
    assert made["mean"].to_numpy() == pytest.approx(y[made.index].to_numpy())


def test_small_groups_fall_back_and_holidays_are_forecast():
    with pytest.warns(qropt.ReliabilityWarning, match="coarser"):
        assert forecast(LONG[:"2022-04-06 11:00"], LoadCurveForecaster("aic"))["group"].iloc[0] == "Tue-Thu"
    made = forecast(LONG[:"2022-04-19 11:00"], LoadCurveForecaster("aic", country="FR"))
    assert set(made["flag"]) == {"holiday"}
    assert (made["lower"] < made["upper"]).all()


def test_own_groups_by_function_or_by_date():
    def kind(date):
        return "weekend" if date.day_of_week > 4 else "week"

    labels = {date: kind(date) for date in pd.date_range("2022-01-01", periods=120)}
    by_function, by_date = (forecast(SHORT, LoadCurveForecaster(groups=groups)) for groups in (kind, labels))
    assert by_function.equals(by_date)
    assert set(by_date["group"]) == {"week"}


def test_own_holidays_are_learned():
    dates = pd.date_range("2022-01-12", "2022-04-20", freq="14D")
    table = SHORT.assign(load=SHORT["load"] * np.where(SHORT.index.normalize().isin(dates), 0.8, 1))[:-12]
    made = forecast(table, LoadCurveForecaster(holidays=dates))
    assert made["flag"].iloc[0] == "holiday"
    assert made["mean"].mean() == pytest.approx(table["load"][-24:].mean(), rel=0.04)


@pytest.mark.parametrize("method", ["pooled", "aic", "sarx", "gam"])
def test_units_negative_values_and_constants(method):
    model, table = LoadCurveForecaster(method, quantiles=None), SHORT[: 24 * 50]
    scaled = forecast(table * [-1e-9, 1e6], model)
    assert -1e9 * scaled["upper"].to_numpy() == pytest.approx(forecast(table, model)["lower"].to_numpy(), rel=1e-5)
    for level in (0, 7.1):
        flat = forecast(table.assign(load=level, temperature=3.3), model)
        assert flat[["mean", "lower", "upper"]].to_numpy() == pytest.approx(level, abs=1e-3)


def test_gaps_are_counted_and_one_before_the_origin_is_flagged():
    table = SHORT.copy()
    table.iloc[500:700, 0] = table.iloc[-40:-24, 0] = table.iloc[:300, 1] = np.nan
    with pytest.warns(qropt.DataWarning, match="216 of the load, 300 of 'temperature'"):
        made = forecast(table)
    assert set(made["flag"]) == {"after gap"}
    assert made["mean"].to_numpy() == pytest.approx(table["load"][-24:].to_numpy(), rel=0.15)


def test_an_old_glitch_does_little_harm():
    table = SHORT.copy()
    table.iloc[1500:1503, 0] = 0
    assert forecast(table)["mean"].to_numpy() == pytest.approx(forecast(SHORT)["mean"].to_numpy(), rel=0.015)


def test_a_long_history_is_cut_to_whole_years(monkeypatch):
    monkeypatch.setattr(pooled, "_MOST_YEARS", 2)
    table = qropt.simulate_load(740, random_state=1)[::6]
    assert forecast(table, rows=4)["mean"].to_numpy() == pytest.approx(
        forecast(table[4 * 364 :], rows=4)["mean"].to_numpy()
    )


def test_rolling_windows_and_other_steps():
    result = run(SHORT, LoadCurveForecaster(), SHORT.index[-48], window=60).forecasts
    assert result["mean"][-24:].to_numpy() == pytest.approx(forecast(SHORT[-24 * 61 :])["mean"].to_numpy())
    result = run(SHORT, LoadCurveForecaster(), SHORT.index[-12], horizon=6).forecasts
    assert result["origin"].dt.hour.unique().tolist() == [0, 6]


def test_saved_and_loaded(tmp_path):
    model = LoadCurveForecaster(country="FR", groups=pd.Series("a", pd.date_range("2022-01-01", periods=120)))
    expected = forecast(SHORT, model)
    loaded = qropt.load(qropt.save(model, tmp_path / "model.json"))
    assert loaded.predict(X=SHORT[-24:]).equals(expected)
    assert "temperature" in loaded.summary()


@pytest.mark.parametrize(
    ("options", "y", "message"),
    [
        ({}, SHORT["load"][:400], "Too little history"),
        ({}, SHORT["load"][::24], "4 rows a day"),
        ({}, SHORT["load"].to_numpy(), "no timestamps"),
        ({}, SHORT["load"] * np.nan, "no values"),
        ({"origin": "25:00"}, SHORT["load"], "time of day"),
        ({"country": "XX"}, SHORT["load"], "ISO code"),
        ({"holidays": ["soon"]}, SHORT["load"], "list of dates"),
        ({"method": "sarx"}, SHORT["load"], "--exog"),
        ({"method": "pooled", "band": "chi2"}, SHORT["load"], "aic"),
        ({"groups": "weeks"}, SHORT["load"], "paper, days"),
        ({"groups": {0: "Monday"}}, SHORT["load"], "dates"),
    ],
)
def test_bad_input(options, y, message):
    with pytest.raises(InputError, match=message):
        LoadCurveForecaster(**options).fit(y).predict()


def test_more_than_a_day_is_refused():
    with pytest.raises(InputError, match="one day"):
        LoadCurveForecaster().fit(SHORT["load"]).predict(25)


def test_french_load_in_2024(data_dir):
    table = qropt.read_table(data_dir / "fr_load_hourly.csv.gz", tz="Europe/Paris")
    scores = qropt.score_curves(run(table, LoadCurveForecaster(country="FR", quantiles=None), "2024-01-01"))
    for days in ("ordinary", "all"):
        figures = scores.to_frame(days=days).iloc[0]
        assert 0.87 <= figures["curve_coverage"] <= 0.93
        assert figures["width"] < 6400
        assert figures["mape"] <= 1.10
