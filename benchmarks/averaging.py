"""Score the averaging methods on real pools, beside the published figures.

python benchmarks/averaging.py           the published values and the auto targets
python benchmarks/averaging.py --all     every method on the German pool as well
"""

import argparse
import time
from typing import Any

import numpy as np
import pandas as pd
from _harness import data_file, show

import qropt

DECILES = [round(0.1 * step, 1) for step in range(1, 10)]
INTERVALS = {"50% covers": ("q0.25", "q0.75"), "90% covers": ("q0.05", "q0.95")}
# PostForecasts.jl, all hours of 2023, window 56.
PUBLISHED = {"qra": 9.986, "conformal": 9.822, "idr": 9.752, "qra+conformal+idr": 9.248}
OTHERS = ["qrm", "lasso", "isotonic", "convex", "factor", "simple", "lad"]


def score(table: pd.DataFrame, start: str, end: str, intervals: bool = True, **options: Any) -> dict[str, Any]:
    """Backtest one method. CRPS is twice the mean pinball loss of the nine deciles."""
    levels = DECILES + [0.05, 0.25, 0.75, 0.95] * intervals
    forecaster, began = qropt.AveragingForecaster(quantiles=levels, **options), time.process_time()
    made = qropt.backtest(forecaster, table["price"], table.drop(columns="price"), start=start, end=end).forecasts
    row = {"method": ", ".join(f"{name}={value}" for name, value in options.items()), "from": start}
    row["CRPS"] = f"{qropt.crps(made['actual'], made[[f'q{level}' for level in DECILES]]):.3f}"
    for name, (lower, upper) in INTERVALS.items():
        row[name] = 100 * made["actual"].between(made[lower], made[upper]).mean() if intervals else np.nan
    return row | {"CPU seconds": round(time.process_time() - began, 1)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--all", action="store_true")
    every_method = parser.parse_args().all
    german, nordic = (
        pd.read_csv(data_file(name), index_col=0, parse_dates=True)
        for name in ("qra_pool_epex_de.csv.gz", "qra_pool_epf_np.csv.gz")
    )
    year, evening = ("2023-01-01", "2023-12-31"), german[german.index.hour == 19]
    rows = [
        score(evening, "2020-12-31", "2021-12-31", False, method=method, window=365) | {"published": published}
        for method, published in (("qra", "10.464"), ("qrm", "10.229"))
    ]
    rows.append(score(german, *year, False, method="qra", window=56) | {"published": PUBLISHED["qra"]})
    show("Published values, German pool", rows)
    show("auto, German pool", [score(german, *year, method="auto")])
    spans = [("2017-01-24", "2018-12-24"), ("2018-01-01", "2018-12-24")]
    show("auto, Nord Pool", [score(nordic, *span, method="auto") for span in spans])
    if every_method:
        rows = [
            score(german, *year, method=method, window=56) | {"published": PUBLISHED.get(method)}
            for method in [*PUBLISHED, *OTHERS]
        ]
        rows.append(score(german, *year, method="qra", window=56, recalibrate=True))
        rows += [score(german, *year, method="qra", window=window) for window in (182, [56, 182, 364])]
        show("Other methods, German pool", rows)


if __name__ == "__main__":
    main()
