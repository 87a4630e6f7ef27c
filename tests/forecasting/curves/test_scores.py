import numpy as np
import pandas as pd
import pytest

import qropt

TABLE = pd.DataFrame(
    {
        "origin": pd.to_datetime(["2024-01-01", "2024-01-02", "2024-02-05"]).repeat(2),
        "actual": [100, 200, 100, 100, 125, np.nan],
        "mean": 100,
        "lower": 90,
        "upper": [110, 110, 130, 130, 130, 130],
        "flag": ["holiday", "holiday", "", "", "", ""],
    }
)


def test_scores_worked_by_hand():
    with pytest.warns(qropt.DataWarning, match="1 of 6"):
        scores = qropt.score_curves(TABLE)
    names = ["days", "mape", "curve_coverage", "point_coverage", "width"]
    assert scores.to_frame()[names].iloc[0].tolist() == pytest.approx([2, 10, 1, 1, 40])
    assert scores.to_frame(days="all")[names].iloc[0].tolist() == pytest.approx([3, 15, 2 / 3, 5 / 6, 100 / 3])
    assert scores.to_frame("month")["mape"]["forecast"].to_dict() == pytest.approx({"Jan": 0, "Feb": 20})
    assert scores.to_frame("weekday", days="all")["days"]["forecast"].to_dict() == {"Mon": 2, "Tue": 1}


def test_zero_outcomes_are_counted_and_missing_columns_named():
    with pytest.warns(qropt.DataWarning, match="zero"):
        assert qropt.score_curves(TABLE[2:4].assign(actual=[0, 80])).to_frame()["mape"].item() == 25
    with pytest.raises(qropt.InputError, match="upper"):
        qropt.score_curves(TABLE.drop(columns="upper"))
