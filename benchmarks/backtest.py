"""The backtest engine: two workers against one, and memory against the length of the test period.

    python benchmarks/backtest.py [workers] [memory] [--days 365 730]

Each run has a fresh process, so the workers' start is part of their time. Two workers need two idle cores.
"""

import argparse
import hashlib
import json
import resource
import subprocess
import sys
import time

import numpy as np
from _harness import show

import qropt

WINDOW, PERCENTILES = 364, np.arange(1, 100) / 100
MEMORY_DAYS = (183, 732, 2928)


def measure(method: str, days: int, history: int, n_jobs: int) -> dict[str, float | str]:
    """Backtest the first ``days`` after the window of a simulated market of ``history`` days."""
    market = qropt.simulate_market(WINDOW + history, random_state=0)
    forecaster, run = qropt.AveragingForecaster(method, PERCENTILES, WINDOW), qropt.backtest
    y, X, end = market["price"], market.drop(columns="price"), market.index[24 * (WINDOW + days) - 1]
    began = time.perf_counter()
    forecasts = run(forecaster, y, X, end=end, n_jobs=n_jobs).forecasts
    seconds = time.perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    digest = hashlib.sha256(forecasts.drop(columns="origin").to_numpy().tobytes()).hexdigest()[:12]
    return {
        "seconds": seconds,
        "peak MB": peak / 1e6,
        "output MB": forecasts.memory_usage().sum() / 1e6,
        "digest": digest,
    }


def in_fresh_process(*arguments: str | int) -> dict:
    command = [sys.executable, __file__, "--measure", json.dumps(arguments)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def workers(days: int) -> None:
    one, two = (in_fresh_process("qra", days, days, n_jobs) for n_jobs in (1, 2))
    rows = [
        {
            "workers": count,
            "seconds": run["seconds"],
            "speed-up": one["seconds"] / run["seconds"],
            "digest": run["digest"],
        }
        for count, run in enumerate((one, two), 1)
    ]
    show(f"QRA, window {WINDOW}, 99 quantiles, {days} days of 24 hours", rows)
    if one["digest"] != two["digest"]:
        sys.exit("The forecasts differ.")


def memory() -> None:
    # A quick method leaves the engine's own memory in view; the data are the same in every run.
    runs = [in_fresh_process("conformal", days, max(MEMORY_DAYS), 1) for days in MEMORY_DAYS]
    rows = [
        {
            "test days": days,
            "peak MB": run["peak MB"],
            "output MB": run["output MB"],
            "peak less output MB": run["peak MB"] - run["output MB"],
        }
        for days, run in zip(MEMORY_DAYS, runs, strict=True)
    ]
    show(f"Conformal intervals, window {WINDOW}, 99 quantiles", rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", default=["workers", "memory"])
    parser.add_argument("--days", type=int, nargs="+", default=[365, 730])
    parser.add_argument("--measure", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.measure:
        print(json.dumps(measure(*json.loads(options.measure))))
    else:
        for days in options.days if "workers" in options.parts else ():
            workers(days)
        if "memory" in options.parts:
            memory()
