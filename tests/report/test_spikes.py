import numpy as np
import pytest
from statsmodels.tsa.stattools import acf, pacf

import qropt


def test_panels_show_the_correlations_of_the_residuals():
    prices = qropt.StableARMA([0.7], [], qropt.StableLaw(1.4, 0.8)).simulate(120, random_state=0)
    model = qropt.StableARMAForecaster(order=(1, 0)).fit(prices)
    panels = {ax.get_title("left"): ax for ax in qropt.plot_spike_diagnostics(model, lags=5).axes}
    expected = {
        "ACF: squared residuals": acf(model.residuals_**2, nlags=5),
        "PACF: residuals": pacf(model.residuals_, nlags=5, method="ywm"),
    }
    for title, values in expected.items():
        assert [bar.get_height() for bar in panels[title].containers[0]] == pytest.approx(values[1:])
    stable = panels["QQ: residuals against fitted laws"].lines[1]
    np.testing.assert_array_equal(stable.get_ydata(), np.sort(model.residuals_))
