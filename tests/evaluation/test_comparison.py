import numpy as np
import pytest
from scipy import stats
from statsmodels.tsa.stattools import acovf

from qropt import InputError, diebold_mariano


def test_daily_form_is_a_z_test_of_the_daily_mean_losses():
    a, b = np.random.default_rng(0).exponential(size=(2, 60, 24))
    expected = stats.ttest_rel(a.mean(axis=1), b.mean(axis=1)).statistic * np.sqrt(60 / 59)
    test = diebold_mariano(a, b)
    assert (test.statistic, test.pvalue) == pytest.approx((expected, stats.norm.sf(expected)))


def test_overlapping_horizons_use_the_autocovariances():
    difference = np.convolve(np.random.default_rng(1).normal(0.1, size=102), np.ones(3), "valid")
    gamma = acovf(difference, nlag=2)
    expected = difference.mean() / np.sqrt((gamma[0] + 2 * gamma[1:].sum()) / 100) * np.sqrt((95 + 0.06) / 100)
    test = diebold_mariano(difference, np.zeros(100), horizon=3)
    assert (test.statistic, test.pvalue) == pytest.approx((expected, stats.t.sf(expected, 99)))


def test_degenerate_losses():
    same = diebold_mariano([1, 2, 3], [1, 2, 3])
    assert (same.statistic, same.pvalue, same.degenerate) == (0, 1, True)
    assert diebold_mariano([2, 3, 4], [1, 2, 3]).pvalue == 0
    assert np.isfinite(diebold_mariano([2, 0] * 10, [0, 1] * 10, horizon=2).statistic)
    with pytest.raises(InputError, match="same shape"):
        diebold_mariano([1, 2], [1, 2, 3])
