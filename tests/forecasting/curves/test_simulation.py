import numpy as np
import pytest

import qropt
from qropt.forecasting.curves.simulation import cosine_basis


@pytest.mark.parametrize(
    ("structure", "noise", "acting"),
    [
        ("far1", "t5", np.ones((4, 4))),
        ("lag-sparse", "exponential", np.kron([0, 0, 1], np.ones((4, 4)))),
        ("diagonal", "normal", np.kron([1, 1, 1], np.eye(4))),
        ("far3", "normal", np.ones((4, 12))),
    ],
)
def test_least_squares_finds_the_structure_and_the_noise(structure, noise, acting):
    X, Y = qropt.simulate_curves(20_000, structure=structure, noise=noise, points=9, random_state=0)
    to_scores = np.linalg.pinv(cosine_basis(4, 9)).T
    past, now = (X @ to_scores).reshape(len(X), -1), Y @ to_scores
    coef = np.linalg.lstsq(past, now)[0].T
    assert np.abs(coef[acting == 0]).max(initial=0) < 0.04 < np.abs(coef).max()
    assert (now - past @ coef.T).std(axis=0) == pytest.approx(0.25, rel=0.04)
    assert np.abs(Y.mean()) < 0.02
