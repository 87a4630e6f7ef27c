"""How often each method's 95% interval covers the true slope, on simulated data.

python benchmarks/inference_coverage.py [TRIALS]
"""

import sys
import warnings

import numpy as np
from _harness import show
from scipy.signal import lfilter
from scipy.stats import norm

import qropt

ROWS, TAU, DRAWS = 500, 0.75, 100
METHODS = ("iid", "nid", "kernel", "pairs", "block")


def simulate(errors: str, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray, float]:
    """Return x, y and the true slope of the quantile."""
    x, noise = random.normal(size=(2, ROWS))
    if errors == "spread grows with x":
        x = np.exp(x / 2)
        return x, x + x * noise, 1 + norm.ppf(TAU)
    if errors == "AR(1), 0.8":
        x, noise = lfilter([0.6], [1, -0.8], [x, noise])
    return x, x + noise, 1.0


def coverage(errors: str, trials: int) -> dict[str, float]:
    random, hits = np.random.default_rng(0), dict.fromkeys(METHODS, 0)
    for _ in range(trials):
        x, y, slope = simulate(errors, random)
        fit = qropt.QuantileRegressor(TAU).fit(x[:, None], y)
        for method in METHODS:
            result = fit.inference(method=method, draws=DRAWS, random_state=random)
            hits[method] += result.lower[1] <= slope <= result.upper[1]
    return {method: 100 * count / trials for method, count in hits.items()}


if __name__ == "__main__":
    trials = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    warnings.simplefilter("ignore", qropt.ReliabilityWarning)
    rows = [{"errors": kind} | coverage(kind, trials) for kind in ("iid", "spread grows with x", "AR(1), 0.8")]
    show(f"Coverage in % of 95% intervals: quantile {TAU}, {ROWS} rows, {trials} trials", rows)
