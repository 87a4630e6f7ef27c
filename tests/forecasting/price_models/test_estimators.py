"""The fast estimators against the definitions, written out over all pairs of days and solved by SciPy."""

import numpy as np
import pytest
from scipy import optimize, stats

from qropt.forecasting.price_models import semiparametric
from qropt.forecasting.price_models.jumps import fit_jumps
from qropt.forecasting.price_models.regressions import Regressions
from qropt.forecasting.price_models.transforms import Transform, damp_spikes


@pytest.fixture
def problem():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(2, 200, 3)) * [1, 100, 0.01]
    y = X @ [1, -0.02, 50] + rng.standard_t(3, (2, 200)) * [[1], [0.01]]
    y[0, :5] = np.nan
    return Regressions.of(X, y)


def each_period(problem, beta):
    for X, y, used, own in zip(problem.X, problem.y, problem.used, beta, strict=True):
        start = np.linalg.lstsq(X[used], y[used])[0]
        errors = y[used] - X[used] @ start
        h = 1.06 * min(errors.std(ddof=1), stats.iqr(errors, interpolation="hazen") / 1.34) * used.sum() ** -0.2
        # In these units a change of 1 in any coefficient moves the residuals by a bandwidth.
        units = h / X[used].std(axis=0)
        yield X[used] * units / h, errors / h, (own - start) / units


def kernel_likelihood(points, centres):
    return np.log(stats.norm.pdf(points[:, None] - centres).sum(axis=1)).sum()


def test_snar_maximises_the_exact_likelihood(problem):
    for X, e, change in each_period(problem, semiparametric.fit_snar(problem, intercept=False)):
        best = optimize.minimize(lambda b, X=X, e=e: -kernel_likelihood(e - X @ b, e - X @ b), np.zeros(3))
        assert change == pytest.approx(best.x, abs=0.003) and np.abs(best.x).max() > 0.05


def test_a_round_of_ihm_maximises_the_likelihood_under_the_frozen_density(problem, monkeypatch):
    monkeypatch.setattr(semiparametric, "IHM_ROUNDS", 1)
    for X, e, change in each_period(problem, semiparametric.fit_ihm(problem, intercept=False)):
        best = optimize.minimize(lambda b, X=X, e=e: -kernel_likelihood(e - X @ b, e), np.zeros(3))
        assert change == pytest.approx(best.x, abs=0.005) and np.abs(best.x).max() > 0.03


def test_jump_fit_is_a_maximum_and_its_quantiles_invert_the_mixture(problem):
    fit = fit_jumps(problem)
    X, y = problem.X[0, 5:], problem.y[0, 5:]

    def mixture(function, errors, rate, mean, sigma, gamma):
        return (1 - rate) * function(errors, 0, sigma) + rate * function(errors, mean, np.hypot(sigma, gamma))

    def loss(theta):
        return -np.log(mixture(stats.norm.pdf, y - X @ theta[:3], *theta[3:])).sum()

    theta = np.array([*fit.beta[0], fit.rate[0], fit.mean[0], fit.sigma[0], fit.gamma[0]])
    polished = optimize.minimize(lambda factor: loss(theta * factor), np.ones(7), bounds=[(0.5, 1.5)] * 7)
    assert loss(theta) - polished.fun < 1e-3
    quantiles = fit.error_quantiles(np.array([0.001, 0.5, 0.99]))[0]
    assert mixture(stats.norm.cdf, quantiles, *theta[3:]) == pytest.approx([0.001, 0.5, 0.99])


def test_spike_damping():
    assert damp_spikes(np.array([-500.0, 100, 1000]), 100).tolist() == [-500, 100, 200]


@pytest.mark.parametrize("values", [[-5.0, 0, 3, 900], [0.0, 0, 0, 7], [4.0, 4, 4, 4]])
def test_asinh_inverts_whatever_the_spread(values):
    transform = Transform.fit(np.array(values), is_log=False)
    assert transform.invert(transform.apply(np.array(values))) == pytest.approx(values)
