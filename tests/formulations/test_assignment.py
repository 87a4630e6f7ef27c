import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import qropt


@pytest.mark.parametrize(("size", "solver"), [(1, "highs"), (4, "scip"), (15, "highs")])
def test_the_distance_is_scipys(size, solver):
    correlation = np.random.default_rng(size).uniform(-1, 1, (size, size))
    model, pairs = qropt.assignment_model(correlation), linear_sum_assignment(1 - np.abs(correlation))
    assert qropt.solve(model, solver).objective == pytest.approx((1 - np.abs(correlation[pairs])).sum())
    assert [pair for pair in model.delta if model.delta[pair].value > 0.999] == list(zip(*pairs, strict=True))


@pytest.mark.parametrize("correlation", [[[0.1, 0.2]], [[np.nan]], [[1.5]], [], [["a"]]])
def test_what_is_no_correlation_matrix_is_refused(correlation):
    with pytest.raises(qropt.InputError, match="correlation"):
        qropt.assignment_model(correlation)
