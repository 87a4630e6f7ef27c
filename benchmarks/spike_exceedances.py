"""Out-of-sample exceedances of daily Singapore prices in 2018-19: stable ARMA, Gaussian ARMA, quantile autoregression.

Each is refitted every 30 days on all earlier data and updated daily. The defaults were chosen on 2015-17.
"""

from typing import Any, Self

import numpy as np
import pandas as pd
from _harness import data_file, show

import qropt

LEVELS = (0.95, 0.99, 0.999)


class GaussianARMA(qropt.StableARMAForecaster):
    """The same trend, seasons and Gaussian-likelihood ARMA coefficients, with normal innovations."""

    def fit(self, y: Any, X: Any = None) -> Self:
        super().fit(y, X)
        normal = qropt.StableLaw(2, 0, self.residuals_.std() / np.sqrt(2), self.residuals_.mean())
        self.process_ = qropt.StableARMA(self.process_.ar, self.process_.ma, normal)
        return self


def main() -> None:
    price = qropt.read_table(data_file("usep_daily.csv"))["price"]
    models = {
        "stable ARMA": qropt.StableARMAForecaster(LEVELS),
        "Gaussian ARMA": GaussianARMA(LEVELS),
        "quantile autoregression": qropt.QuantileAutoregression(7, LEVELS),
    }
    forecasts = qropt.backtest(models, price, start="2018-01-01", horizon=7, step=1, refit=30).forecasts
    for step in (1, 7):
        rows = forecasts[forecasts.index - forecasts["origin"] == pd.Timedelta(days=step - 1)]
        table = qropt.exceedance_table(rows, lag=step).drop(columns=["rate", "p_kupiec", "p_conditional"])
        show(f"{step} day(s) ahead", table.to_dict("records"))


if __name__ == "__main__":
    main()
