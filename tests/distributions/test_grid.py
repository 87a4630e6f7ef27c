import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qropt
from qropt import InputError, QuantileDistribution

LEVELS = np.arange(1, 20) / 20


def test_exponential_tails_are_exact_for_a_laplace_law():
    law, far = QuantileDistribution(LEVELS, stats.laplace.ppf(LEVELS)), np.array([1e-8, 0.01, 0.99, 1 - 1e-8])
    np.testing.assert_allclose(law.ppf(far), stats.laplace.ppf(far))
    np.testing.assert_allclose(law.cdf(stats.laplace.ppf(far)), far)
    assert law.ppf([0, 1]).tolist() == [-np.inf, np.inf]


def test_linear_tails_are_exact_for_a_uniform_law():
    law, x = QuantileDistribution(LEVELS, 2 + 3 * LEVELS, tails="linear"), np.linspace(1, 6, 41)
    np.testing.assert_allclose(law.cdf(x), stats.uniform(2, 3).cdf(x), atol=1e-12)
    np.testing.assert_allclose(law.ppf([0, 1]), [2, 5])


@pytest.mark.parametrize("tails", ["exponential", "linear"])
def test_each_row_inverts_and_crossing_values_are_sorted(tails):
    rng = np.random.default_rng(0)
    values, u = rng.normal(size=(7, 19)), rng.random((200, 1))
    laws = QuantileDistribution(LEVELS, values, tails=tails)
    np.testing.assert_allclose(laws.ppf(LEVELS[:, None]).T, np.sort(values))
    np.testing.assert_allclose(laws.cdf(laws.ppf(u)), np.tile(u, 7))
    assert laws.rvs(random_state=0).shape == (7,) and laws.rvs(5, random_state=0).shape == (5, 7)


def test_bounds_hold_the_mass_beyond_them():
    law = QuantileDistribution(LEVELS, 2 * LEVELS - 0.6, bounds=(0, 1))
    draws = law.rvs(50_000, random_state=0)
    assert (draws.min(), draws.max()) == (0, 1)
    np.testing.assert_allclose([(draws == 0).mean(), (draws == 1).mean()], [0.3, 0.2], atol=0.01)
    np.testing.assert_allclose(law.cdf([-1e-9, 0, 1 - 1e-9, 1]), [0, 0.3, 0.8, 1], atol=1e-8)


def test_tied_quantiles_are_a_point_mass():
    law = QuantileDistribution([0.1, 0.5, 0.9], [[0, 0, 4], [3, 3, 3]])
    assert law.ppf(0).tolist() == [0, 3] and law.ppf(1).tolist() == [np.inf, 3]
    assert law.cdf([-0.1, 2.9]).tolist() == [0, 0] and law.cdf([0, 3]).tolist() == [0.5, 1]
    assert np.isnan(law.cdf(np.nan)).all() and np.isnan(law.ppf(np.nan)).all()


def test_reads_forecasts_and_can_be_stored(tmp_path):
    law = QuantileDistribution.from_frame(pd.DataFrame({"actual": [9], "q0.9": [3], "q0.1": [1]}), bounds=(0, None))
    assert qropt.load(qropt.save(law, tmp_path / "law.json")).sf(2) == pytest.approx([0.5])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: QuantileDistribution([0.5], [1]), "two quantiles"),
        (lambda: QuantileDistribution([0.1, 0.9], [1, 2, 3]), "one column for each"),
        (lambda: QuantileDistribution([0.1, 0.9], [1, np.nan]), "missing"),
        (lambda: QuantileDistribution([0.1, 0.9], [1, 2], bounds=(1, 0)), "lower bound"),
        (lambda: QuantileDistribution([0.1, 0.9], [1, 2], tails="pareto"), "exponential or linear"),
        (lambda: QuantileDistribution([0.1, 0.9], [[1, 2]] * 3).cdf([1, 2]), "as a column"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
