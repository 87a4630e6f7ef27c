import numpy as np
import pandas as pd
import pytest

from qropt import InputError, exceedance_table


def test_counts_and_exact_pvalue_by_method():
    calm = pd.DataFrame({"actual": [0.0] * 19 + [np.nan], "q0.9": 0.0, "method": "calm"})
    wild = pd.DataFrame({"actual": [2.0] * 3, "q0.9": 1.0, "method": "wild"})
    table = exceedance_table(pd.concat([calm, wild])).set_index("method")
    assert table["n"].tolist() == [19, 3] and table["exceeded"].tolist() == [0, 3]
    assert table.loc["wild", ["p_binomial", "pinball"]].tolist() == pytest.approx([0.1**3, 0.9])
    assert np.isfinite(table.to_numpy()).all()


def test_clustered_exceedances_fail_on_independence_alone():
    row = exceedance_table(pd.DataFrame({"actual": [0] * 90 + [1] * 10 + [0] * 100, "q0.95": 0.5})).iloc[0]
    assert row.p_kupiec > 0.99 and row.p_independence < 1e-6


def test_needs_outcomes_and_quantiles():
    with pytest.raises(InputError, match="actual"):
        exceedance_table(pd.DataFrame({"q0.9": [1]}))
