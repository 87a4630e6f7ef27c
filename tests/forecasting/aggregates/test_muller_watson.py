import numpy as np
import pytest
from scipy import stats
from scipy.linalg import toeplitz

import qropt
from qropt.forecasting.aggregates.low_frequency import MODELS, cosine_transforms, covariances
from qropt.forecasting.aggregates.muller_watson import Laws, laws, robust_bound

J = np.arange(1, 13)
X = (-1.0) ** J / J


@pytest.mark.parametrize("ratio", [1e-3, 0.075, 0.5, 1.5])
def test_covariances_match_the_closed_forms(ratio):
    white, walk = covariances(np.array([[0, 0, 0.0], [0, 0, 1]]), ratio)
    scale = np.sqrt(np.r_[np.ones(12), 1 + 1 / ratio])
    np.testing.assert_allclose(white / np.outer(scale, scale), np.eye(13), atol=1e-3)
    np.testing.assert_allclose(walk[:-1, :-1], np.diag((J * np.pi) ** -2), atol=1e-7)
    np.testing.assert_allclose(walk[-1], np.r_[np.sqrt(2) * (-1.0) ** J / (J * np.pi) ** 2, (1 + ratio) / 3], atol=1e-6)


def test_covariance_matches_fractional_noise_in_the_time_domain():
    n, m, d = 400, 200, 0.4
    lags = np.arange(1, n + m)
    weights = np.zeros((13, n + m))
    weights[:12, :n] = np.array([cosine_transforms(unit) for unit in np.eye(n)]).T
    weights[12] = np.r_[np.full(n, -1 / n), np.full(m, 1 / m)]
    exact = weights @ toeplitz(np.r_[1, np.cumprod((lags - 1 + d) / (lags - d))]) @ weights.T
    ours = covariances(np.array([[0, 0, d]]), m / n)[0]
    np.testing.assert_allclose(ours / ours[0, 0], exact / exact[0, 0], atol=2e-3)


def test_a_prior_on_white_noise_gives_the_student_interval():
    white = Laws(covariances(np.zeros((8, 3)), 0.5))
    assert white.bayes_quantile(X, 0.95) == pytest.approx(stats.t.ppf(0.95, 12) * np.sqrt(3 * X @ X / 12), rel=1e-3)


def test_bayes_set_matches_reference_values():
    bounds = [laws(0.5, False).bayes_quantile(X, level) for level in (0.05, 0.5, 0.95)]
    assert bounds == pytest.approx([1.31581, 3.97723, 6.55182], rel=1e-4)


def test_robust_set_covers_a_random_walk_where_the_bayes_set_does_not():
    law = laws(0.5, True)
    points = np.random.default_rng(0).normal(size=(1200, 13)) @ law.factor[MODELS.tolist().index([0, 0, 1])].T
    points /= np.linalg.norm(points[:, :-1], axis=1, keepdims=True)
    probability = law.bayes_probability(points[:, :-1], points[:, -1])
    outside = np.abs(probability - 0.5) > 0.45
    still_outside = sum(
        side * (point[-1] - robust_bound(point[:-1], 0.5, 0.5 + 0.45 * side)) > 0
        for point, side in zip(points[outside], np.sign(probability[outside] - 0.5), strict=True)
    )
    assert outside.mean() > 0.16
    assert still_outside / len(points) == pytest.approx(0.1, abs=0.02)


@pytest.mark.filterwarnings("ignore::qropt.ReliabilityWarning")
def test_robust_set_contains_the_bayes_set():
    y = np.random.default_rng(1).normal(size=200).cumsum()
    bayes, robust = (qropt.aggregate_interval(y, 100, method=name) for name in ("mw-bayes", "mw-robust"))
    assert robust.lower <= bayes.lower + 1e-6 < bayes.upper <= robust.upper + 1e-6
