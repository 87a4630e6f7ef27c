import pandas as pd
import pytest

import qropt

FORECAST = pd.DataFrame({"mean": [2, 3], "lower": [1, 2], "upper": [3, 4], "curve0.9_1": [1, 4], "actual": [2, 5]})


def test_every_curve_is_drawn():
    lines = {line.get_label(): line.get_ydata().tolist() for line in qropt.plot_curves(FORECAST).axes[0].lines}
    assert lines == {"90% quantile curves": [1, 4], "mean": [2, 3], "actual": [2, 5]}
    with pytest.raises(qropt.InputError, match="lower"):
        qropt.plot_curves(FORECAST[["mean"]])


def test_bars_show_the_scores():
    figure = qropt.plot_curve_scores(qropt.score_curves(FORECAST.assign(origin="2024-03-01")))
    assert [ax.patches[0].get_height() for ax in figure.axes] == pytest.approx([20, 0, 50, 2])
