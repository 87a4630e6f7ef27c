import numpy as np
import pytest

import qropt


def test_the_band_and_the_outcomes_are_drawn_against_the_horizon():
    interval = qropt.aggregate_interval(np.random.default_rng(0).normal(size=100), [5, 10])
    panel = qropt.plot_aggregates(interval, actual=[0.1, 0.2]).axes[0]
    assert {*interval.lower, *interval.upper} == set(panel.collections[0].get_paths()[0].vertices[:, 1])
    assert panel.lines[-1].get_xydata().tolist() == [[5, 0.1], [10, 0.2]]
    with pytest.raises(qropt.InputError, match="each of the 2 horizons"):
        qropt.plot_aggregates(interval, actual=[1.0])
