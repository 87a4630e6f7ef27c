import json

import numpy as np
import pandas as pd
import pytest

import qropt


@pytest.fixture
def prices(tmp_path):
    values = 80 + qropt.StableARMA([0.6], [], qropt.StableLaw(1.5, 0.7, 3)).simulate(200, random_state=0)
    pd.Series(values, pd.date_range("2024-01-01", periods=200, name="date"), name="price").to_csv(tmp_path / "p.csv")
    return tmp_path / "p.csv"


def test_writes_the_forecast_of_the_stored_model(cli, prices, tmp_path):
    result = cli("spikes", prices, "--target", "price", "--horizon", "1w", "--order", "1,0", "--out", tmp_path)
    assert result.code == 0 and "Phillips-Perron" in result.out and "in sample" in result.out
    forecast = pd.read_csv(tmp_path / "forecasts.csv", index_col="timestamp")
    np.testing.assert_allclose(forecast, qropt.load(tmp_path / "model.json").predict(7))
    assert {path.name for path in tmp_path.glob("*.png")} == {"diagnostics.png", "exceedances.png", "forecast.png"}


def test_start_counts_exceedances_out_of_sample(cli, prices):
    options = ["--quantiles", "0.9", "--order", "1,0", "--start", "2024-07-01", "--json"]
    report = json.loads(cli("spikes", prices, "--target", "price", *options).out)
    assert report["exceedances_counted"] == "out of sample" and report["exceedances"][0]["n"] == 18


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--order", "1"], "such as 1,2"),
        (["--quantiles", "99"], "0.99"),
        (["--end", "2024-03-01"], "--start"),
        (["--refit", 7], "--start"),
        (["--order", "1,0", "--max-order", 2], "--order"),
    ],
)
def test_bad_input_is_one_message(cli, prices, options, message):
    result = cli("spikes", prices, "--target", "price", *options)
    assert result.code != 0 and message in result.err and "Traceback" not in result.err
