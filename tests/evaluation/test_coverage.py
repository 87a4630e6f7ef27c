import numpy as np
import pytest
from scipy import stats

from qropt import InputError, christoffersen, kupiec


def statistics(hits, **options):
    return christoffersen(hits, 0.9, **options).to_frame()["statistic"].tolist()


def test_reference_values():
    hits = np.ones(20)
    hits[[4, 5, 12]] = 0
    assert statistics(hits) == pytest.approx([0.61288, 0.69844, 1.31132], abs=1e-5)
    assert statistics(np.ones(114)) == pytest.approx([23.81148, 0, 23.81148], abs=1e-5)


@pytest.mark.parametrize("lag", [1, 2, 7])
def test_statistics_are_scipys_g_tests(lag):
    hits = np.random.default_rng(lag).random(300) < 0.8
    table = stats.contingency.crosstab(hits[:-lag], hits[lag:]).count
    independence = stats.chi2_contingency(table, correction=False, lambda_="log-likelihood")
    rate = stats.power_divergence(np.bincount(hits), [30, 270], lambda_="log-likelihood")
    tests = christoffersen(hits, 0.9, lag=lag)
    assert (tests.independence.statistic, tests.independence.pvalue) == pytest.approx(independence[:2])
    assert (kupiec(hits).statistic, kupiec(hits).pvalue) == pytest.approx(tuple(rate))
    assert tests.conditional.pvalue == pytest.approx(stats.chi2.sf(tests.conditional.statistic, 2))


@pytest.mark.parametrize("hits", [[1] * 30, [0] * 30, [1, 1, 0] * 10, [1] * 29 + [0], [True, False]])
def test_extreme_sequences_give_finite_statistics(hits):
    frame = christoffersen(hits).to_frame()
    assert np.isfinite(frame["statistic"]).all() and frame["pvalue"].between(0, 1).all()
    assert np.isfinite(kupiec(hits).statistic)


def test_independence_is_flagged_when_it_cannot_be_tested():
    test = christoffersen([1] * 30).independence
    assert (test.statistic, test.pvalue, test.degenerate) == (0, 1, True)
    assert not christoffersen([1, 1, 0] * 10).independence.degenerate


def test_pairs_across_a_gap_do_not_count():
    assert christoffersen([1, 0, np.nan, 0, 1, 1]).independence.n == 3
    assert kupiec([1, 0, np.nan]).n == 2


def test_simulated_pvalue_matches_the_binomial_law():
    sequences = [[0] * misses + [1] * (40 - misses) for misses in range(41)]
    values = np.array([kupiec(hits, 0.95).statistic for hits in sequences])
    exact = stats.binom.pmf(np.arange(41), 40, 0.05)[values >= values[0]].sum()
    assert kupiec(sequences[0], 0.95, simulations=20_000).pvalue == pytest.approx(exact, abs=0.01)
    assert abs(kupiec(sequences[0], 0.95).pvalue - exact) > 0.05


@pytest.mark.parametrize(
    ("hits", "options", "message"),
    [
        ([1], {}, "at least 2"),
        ([1, 2], {}, "row 1 is 2"),
        ([1, 0], {"lag": 0}, "lag"),
        ([1, 0], {"coverage": 90}, "0.9"),
    ],
)
def test_bad_input_is_named(hits, options, message):
    with pytest.raises(InputError, match=message):
        christoffersen(hits, **options)
