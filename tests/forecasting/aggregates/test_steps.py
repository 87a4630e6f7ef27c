import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.signal import lfilter

import qropt
from qropt.forecasting.aggregates.steps import CentralLimit, KernelBootstrap, RollingQuantiles, kernel_quantiles

LEVELS = np.array([0.05, 0.95])
NOISE = lfilter([1], [1, -0.6], np.random.default_rng(0).normal(size=400))


def test_rolling_quantiles_match_pandas():
    expected = [pd.Series(NOISE).rolling(m).mean().quantile(LEVELS) for m in (1, 7, 399)]
    np.testing.assert_allclose(RollingQuantiles(NOISE).quantiles(np.array([1, 7, 399]), LEVELS), expected, atol=1e-12)


def test_block_estimator_by_hand():
    # The block sums are 3, -1 and -2.
    bounds = CentralLimit(np.array([1.0, 2, -1, 0, -2]), lag_window=False, length=2).quantiles(np.array([4]), LEVELS)
    np.testing.assert_allclose(bounds[0], stats.t.ppf(LEVELS, 2) * np.sqrt(np.pi) * 6 / 5 / 2)


def test_lag_window_sums_the_autocovariances():
    from statsmodels.tsa.stattools import acovf

    covariances = acovf(NOISE, nlag=6)
    step = CentralLimit(NOISE, lag_window=True, length=6)
    assert step.deviation**2 == pytest.approx(2 * covariances.sum() - covariances[0])


def test_lag_window_stays_positive_on_an_alternating_series():
    assert CentralLimit(np.tile([1.0, -1], 20), lag_window=True, length=1).deviation > 0


def test_bootstrap_means_follow_the_law_of_arch():
    from arch.bootstrap import StationaryBootstrap

    horizons = np.array([5, 330])
    ours = KernelBootstrap(NOISE, draws=3000, seed=0, length=8).means(horizons)
    theirs = StationaryBootstrap(8, NOISE, seed=0).apply(lambda e: np.cumsum(e)[horizons - 1] / horizons, 3000).T
    assert min(stats.ks_2samp(a, b).pvalue for a, b in zip(ours, theirs, strict=True)) > 0.01


def test_kernel_quantiles_invert_the_density_of_scipy():
    bandwidth = 0.9 * min(NOISE.std(), stats.iqr(NOISE) / 1.34) * len(NOISE) ** -0.2
    density = stats.gaussian_kde(NOISE, bandwidth / NOISE.std(ddof=1))
    assert [density.integrate_box_1d(-np.inf, x) for x in kernel_quantiles(NOISE, LEVELS)] == pytest.approx(LEVELS)


@pytest.mark.parametrize(("step", "published"), [(RollingQuantiles, 0.48), (CentralLimit, 0.775)])
def test_published_undercoverage_is_reproduced(step, published):
    """Chudý, Karmakar and Wu (2020), Table 1: AR(1) with coefficient 0.6, n = 260, m = 130."""
    series = lfilter([1], [1, -0.6], np.random.default_rng(1).normal(size=(1000, 440)))[:, 50:]
    options = {"lag_window": False} if step is CentralLimit else {}
    lower, upper = np.array([step(y[:260], **options).quantiles(np.array([130]), LEVELS)[0] for y in series]).T
    actual = series[:, 260:].mean(axis=1)
    assert np.mean((lower <= actual) & (actual <= upper)) == pytest.approx(published, abs=0.04)


def test_inflating_allows_for_the_error_of_the_mean():
    plain, wide = (qropt.aggregate_interval(NOISE, 100, method="clt", inflate=flag) for flag in (False, True))
    assert (wide.upper - wide.lower) / (plain.upper - plain.lower) == pytest.approx(np.sqrt(1.25))
