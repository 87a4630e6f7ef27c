import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import qropt

LEVELS = np.arange(1, 100) / 100


def table(*rows):
    return pd.DataFrame(rows, columns=[f"q{level:g}" for level in LEVELS])


def test_the_probability_average_is_the_mixture():
    narrow, wide = stats.norm(0, 1), stats.norm(2, 3)
    mixed = qropt.average_distributions([table(law.ppf(LEVELS)) for law in (narrow, wide)], weights=[3, 1])
    exact = [optimize.brentq(lambda x, p=p: 0.75 * narrow.cdf(x) + 0.25 * wide.cdf(x) - p, -20, 20) for p in LEVELS]
    np.testing.assert_allclose(mixed.iloc[0], exact, rtol=0.01, atol=0.01)


def test_point_masses_stay_where_they_are():
    mixed = qropt.average_distributions([table(np.full(99, value)) for value in (0.0, 10.0)], weights=[0.305, 0.695])
    np.testing.assert_allclose(mixed.iloc[0], 10 * (LEVELS > 0.305), atol=1e-4)


@pytest.mark.parametrize("combine", ["probability", "quantile"])
def test_a_missing_member_leaves_the_others(combine):
    gap = np.full(99, np.nan)
    mixed = qropt.average_distributions([table(LEVELS, gap, LEVELS), table(gap, gap, LEVELS[::-1])], combine)
    np.testing.assert_allclose(mixed, [LEVELS, gap, LEVELS])


@pytest.mark.parametrize(
    ("forecasts", "options", "message"),
    [
        ([], {}, "list of DataFrames"),
        ([pd.DataFrame({"a": [1]})], {}, "no columns"),
        ([table(LEVELS), table(LEVELS).iloc[:, 1:]], {}, "same quantiles"),
        ([table(LEVELS), table(LEVELS, LEVELS)], {}, "same rows"),
        ([table(LEVELS * np.inf)], {}, "infinite"),
        ([table(LEVELS)], {"weights": [-1]}, "weights"),
        ([table(LEVELS)], {"combine": "median"}, "'probability' or 'quantile'"),
    ],
)
def test_bad_input(forecasts, options, message):
    with pytest.raises(qropt.InputError, match=message):
        qropt.average_distributions(forecasts, **options)
