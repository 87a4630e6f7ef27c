import numpy as np
import pytest

from qropt.distributions.tails import hill_estimates, mean_excess


def test_mean_excess_by_definition_with_ties():
    sample = np.random.default_rng(0).integers(0, 30, 200).astype(float)
    excess = mean_excess(sample)
    assert len(excess) > 20
    np.testing.assert_allclose(excess, [sample[sample > u].mean() - u for u in excess.index])


def test_hill_finds_the_index_of_a_pareto_law():
    sample = np.r_[-1, 0, (np.arange(1, 2001) / 2001) ** (-1 / 1.3)]
    assert hill_estimates(sample)[500] == pytest.approx(1.3, rel=0.01)
