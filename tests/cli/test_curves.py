import json

import numpy as np
import pandas as pd
import pytest

import qropt

TABLE = qropt.simulate_load(45, random_state=0)
OPTIONS = ["--target", "load", "--exog", "temperature", "--tz", "Europe/Paris", "--country", "FR"]


@pytest.fixture
def curves(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(table, *options):
        table.to_csv("load.csv")
        return cli("curves", "load.csv", *OPTIONS, *options)

    return run


def written():
    return pd.read_csv("qropt-curves/forecasts.csv")


def test_empty_load_rows_carry_tomorrows_temperature(curves, tmp_path):
    result = curves(TABLE.assign(load=TABLE["load"][:-36]))
    assert result.code == 0
    assert "unknown" not in result.err
    forecast = written()
    assert forecast["timestamp"].iloc[[0, -1]].tolist() == ["2022-02-13T12:00:00+01:00", "2022-02-14T11:00:00+01:00"]
    assert {"mean", "lower", "upper", "curve0.4_1", "curve0.99_3", "flag"} <= set(forecast)
    assert (tmp_path / "qropt-curves/forecast.png").read_bytes().startswith(b"\x89PNG")
    again = qropt.load("qropt-curves/model.json").predict(X=TABLE.tz_localize("Europe/Paris")[-36:])
    assert again["mean"].to_numpy() == pytest.approx(forecast["mean"].to_numpy())


def test_a_file_that_ends_mid_day_without_temperature(curves):
    result = curves(TABLE[:-15], "--json")
    assert "unknown at 24 of the 24" in result.err
    assert "where the load ends, at 09:00" in result.err
    answer = json.loads(result.out)
    assert (answer["origin"], len(answer["forecasts"])) == ("2022-02-14T09:00:00+01:00", 24)


def test_an_origin_goes_back_and_shows_the_later_load(curves):
    assert "not used" in curves(TABLE, "--origin", "12:00", "--method", "sarx").err
    forecast = written()
    assert forecast["timestamp"][0] == "2022-02-14T12:00:00+01:00"
    assert forecast["actual"].dropna().tolist() == TABLE["load"][-12:].tolist()


def test_groups_from_a_column(curves):
    assert (
        curves(TABLE.assign(term=np.where(TABLE.index.day > 20, "b", "a")), "--groups", "term", "--origin", 12).code
        == 0
    )
    assert set(written()["group"]) == {"a"}


def test_a_backtest_gives_table_5(curves):
    result = curves(TABLE, "--start", "2022-02-12", "--json")
    scores = pd.DataFrame(json.loads(result.out)["scores"]).query("kind_of_day == 'all'").set_index("method")
    assert scores.index.tolist() == ["pooled", "aic chi2 5000", "aic chi2 20000", "aic ecdf-b", "gam", "sar", "sarx"]
    rescored = qropt.score_curves(pd.read_csv("qropt-curves/forecasts.csv")).to_frame()
    assert rescored["mape"].to_numpy() == pytest.approx(scores["mape"].to_numpy())
    assert "stand in for forecasts" in result.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--exog", "load"], "is the target"),
        (["--jobs", "2"], "--start"),
        (["--start", "2022-02-12", "--window", "30,40"], "window"),
        (["--end", "2022-02-01"], "--start"),
        (["--method", "arima"], "pooled, aic"),
        (["--groups", "season"], "paper, days"),
        (["--holidays", "1/2/2022"], "2024-05-10"),
        (["--coverage", "90"], "0.9"),
        (["--start", "2022-01-05"], "Too little history"),
    ],
)
def test_bad_options(curves, options, message):
    result = curves(TABLE, *options)
    assert result.code != 0
    assert message in result.err
