import numpy as np
import pandas as pd
import pytest

import qropt


@pytest.fixture(scope="module")
def selection():
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(60, 3)) * [1, 100, 1], columns=["_a", "$b^$", "c"])
    y = X @ [1, -0.03, 0] + rng.normal(size=60)
    return qropt.select_model(qropt.BestSubsetQuantileRegressor([0.3, 0.7]), X, y, candidates=[0, 1, 2])


def test_paths_are_standardised_and_names_stay_text(selection):
    figure = qropt.plot_coefficient_paths(selection)
    assert figure.axes[0].lines[0].get_ydata() == pytest.approx(selection.path.coef[:, 0, 1] * selection.spread[1])
    assert [text.get_text() for text in figure.legends[0].get_texts()][:2] == [r"\$b^\$", "_a"]


def test_the_criterion_and_the_supports_are_those_of_the_result(selection):
    assert list(qropt.plot_selection(selection).axes[0].lines[0].get_ydata()) == pytest.approx(selection.scores)
    positive, negative = qropt.plot_supports(selection).axes[0].collections
    assert (positive.get_offsets().tolist(), negative.get_offsets().tolist()) == ([[0, 0], [1, 0]], [[0, 1], [1, 1]])


@pytest.mark.parametrize("plot", [qropt.plot_coefficient_paths, qropt.plot_selection, qropt.plot_supports])
def test_other_objects_are_refused(plot):
    with pytest.raises(qropt.InputError, match="takes"):
        plot(np.zeros(3))
