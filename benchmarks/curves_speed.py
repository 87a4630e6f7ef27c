"""Time extremal depth beside pairwise comparison, and a year's backtest of load curves."""

import warnings

import numpy as np
from _harness import best_time, data_file, show

import qropt


def pairwise_depth(curves: np.ndarray) -> np.ndarray:
    """Follow the definition, comparing every curve with every other."""
    imbalance = [tuple(np.sort(np.abs(np.sign(curve - curves).sum(axis=0)))[::-1]) for curve in curves]
    return np.array([sum(other >= own for other in imbalance) for own in imbalance]) / len(curves)


def main() -> None:
    curves = np.random.default_rng(0).normal(size=(20_000, 48)).cumsum(axis=1)
    slow, expected = best_time(lambda: pairwise_depth(curves[:2000]), 1)
    fast, found = best_time(lambda: qropt.extremal_depth(curves[:2000]))
    rows = [
        {"curves": 2000, "seconds": fast, "pairwise / qropt": slow / fast, "same": np.allclose(found, expected)},
        {"curves": 20_000, "seconds": best_time(lambda: qropt.extremal_depth(curves))[0]},
    ]
    show("Extremal depth of curves of 48 points", rows)

    warnings.simplefilter("ignore", qropt.QroptWarning)
    table = qropt.read_table(data_file("fr_load_hourly.csv.gz"), tz="Europe/Paris")

    def seconds(method: str) -> float:
        model = qropt.LoadCurveForecaster(method, country="FR", quantiles=None)
        return best_time(lambda: qropt.backtest(model, table["load"], table[["temperature"]], start="2024-01-01"), 1)[0]

    methods = ("pooled", "aic", "gam", "sar", "sarx")
    show("Backtest of 2024, hourly French load", [{"method": name, "seconds": seconds(name)} for name in methods])


if __name__ == "__main__":
    main()
