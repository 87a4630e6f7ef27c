import numpy as np
import pandas as pd
import pytest

import qropt

NAN = np.nan
HOLED = pd.Series([1, NAN, 7, 9, NAN], pd.Timestamp("2024-01-01") + pd.to_timedelta([0, 1, 3, 4, 5], "h"), name="v")


@pytest.mark.parametrize(
    ("gaps", "expected", "notice"),
    [
        ("keep", [1, NAN, NAN, 7, 9, NAN], "Added 1 row"),
        ("previous", [1, 1, 1, 7, 9, NAN], "Filled 2 missing"),
        ("interpolate", [1, 3, 5, 7, 9, NAN], "Filled 2 missing"),
        ("drop", [1, 7, 9, NAN], "Dropped 1 row"),
    ],
)
def test_gap_choices_are_counted_and_spare_the_rows_to_forecast(gaps, expected, notice):
    with pytest.warns(qropt.DataWarning) as caught:
        np.testing.assert_allclose(qropt.regularise(HOLED, gaps=gaps), expected)
    assert notice in str(caught[-1].message)


@pytest.mark.parametrize(("how", "expected"), [("first", 2), ("last", 4), ("mean", 3)])
def test_duplicates_need_a_choice(how, expected):
    frame = pd.DataFrame({"v": [1, 2, 4], "area": "a"}, pd.to_datetime(["2024-01-01", "2024-01-02", "2024-01-02"]))
    with pytest.raises(qropt.InputError, match="--duplicates"):
        qropt.regularise(frame)
    with pytest.warns(qropt.DataWarning, match="Merged 1 row"):
        assert qropt.regularise(frame, duplicates=how).to_dict("list") == {"v": [1, expected], "area": ["a", "a"]}


@pytest.mark.parametrize("step", ["30min", "1h", "1D"])
def test_averaging_keeps_the_autumn_hours_apart(step):
    values = pd.Series(np.arange(196.0), pd.date_range("2024-10-27", periods=196, freq="15min", tz="Europe/Berlin"))
    with pytest.warns(qropt.DataWarning, match="Averaged 196 rows"):
        averaged = qropt.regularise(values, step=step)
    pd.testing.assert_series_equal(averaged, values.resample(step).mean(), check_freq=False)


def test_nothing_is_split_or_moved():
    with pytest.raises(qropt.InputError, match="cannot be averaged into steps of 15 minutes"):
        qropt.regularise(HOLED, step="15min")
    uneven = pd.Series(1.0, pd.Timestamp("2024-01-01") + pd.to_timedelta([0, 60, 120, 180, 240, 307], "min"))
    with pytest.raises(qropt.InputError, match="between the steps.*05:07"):
        qropt.regularise(uneven)
