"""Tune the weights of the pooled load model on early years, and show them beside the rounded ones that qropt ships.

It reads French hourly load up to 2023 and half-hourly load up to 2014, and nothing later. Gradient descent from equal
weights lowers the absolute error of the day-ahead forecasts.
"""

import numpy as np
from _harness import data_file, show
from scipy.linalg import cholesky, solve_triangular

import qropt
from qropt.forecasting.curves.days import YEAR, cut_into_days
from qropt.forecasting.curves.kernel import WEIGHTS, likeness, load_transform, regressors

TERMS = [(shared, block) for shared, blocks in WEIGHTS.items() for block in blocks]
STEPS = 80


class Study:
    """One file's days, with the kernel of each term."""

    def __init__(self, name: str, temperature: str, last_year: str, slots: int, tz: str | None) -> None:
        table = qropt.read_table(data_file(name), tz=tz).loc[:last_year]
        days = cut_into_days(table["load"], table[[temperature]], table.index[-slots], slots // 2, slots, "FR", [])
        forward, self.back = load_transform(days, slice(YEAR))
        rows = np.flatnonzero(days.usable)
        blocks = regressors(days, forward(days.load), slice(YEAR))
        terms = (likeness(shared, blocks) * (blocks[block] @ blocks[block].T) for shared, block in TERMS)
        self.kernels = np.array([term[np.ix_(rows, rows)] for term in terms])
        self.name, self.load, self.curves = name, days.load[rows], forward(days.load[rows])
        ordinary = days.flags[rows] == ""
        self.scored = ordinary & (rows > YEAR)
        importance = np.where(ordinary, 1, 0.5) * np.where(rows > YEAR, 1, 0.3 * (rows > 45))
        self.importance = importance / importance.sum() / slots

    def evaluate(self, weights: np.ndarray) -> tuple[float, np.ndarray]:
        """Return the MAPE of ordinary days after the first year, and the loss's gradient in the log weights."""
        identity = np.eye(len(self.curves))
        factor = cholesky(np.tensordot(weights, self.kernels, 1) + identity, lower=True)
        inverse = solve_triangular(factor, identity, lower=True)
        innovations, spread = inverse @ self.curves, factor.diagonal()[:, None]
        errors = innovations * spread
        slopes = self.importance[:, None] * errors / np.hypot(errors, 0.02)  # of a smoothed absolute value
        by_kernel = -inverse.T @ np.tril((slopes * spread) @ innovations.T, -1) @ inverse
        mape = 100 * np.abs(self.back(self.curves - errors) / self.load - 1)[self.scored].mean()
        return mape, weights * np.tensordot(self.kernels, by_kernel, 2)


def main() -> None:
    studies = [
        Study("fr_load_hourly.csv.gz", "temperature", "2023", 24, "Europe/Paris"),
        Study("rte_fr_load_halfhourly.csv.gz", "temperature_daily", "2014", 48, None),
    ]
    logs, momentum, size = np.zeros((3, len(TERMS)))
    for step in range(1, STEPS + 1):  # Adam
        gradient = sum(study.evaluate(np.exp(logs))[1] for study in studies)
        momentum, size = 0.7 * momentum + 0.3 * gradient, 0.9 * size + 0.1 * gradient**2
        logs -= 0.3 * momentum / (np.sqrt(size / (1 - 0.9**step)) + 1e-5)
    choices = {
        "equal": np.ones(len(TERMS)),
        "tuned": np.exp(logs),
        "shipped": np.array([WEIGHTS[shared][block] for shared, block in TERMS], float),
    }
    weights = zip(TERMS, choices["tuned"], choices["shipped"], strict=True)
    show("Weights", [{"shared by": a, "regressors": b, "tuned": new, "shipped": old} for (a, b), new, old in weights])
    scores = [{"file": s.name} | {name: s.evaluate(each)[0] for name, each in choices.items()} for s in studies]
    show("MAPE on the tuning years, in percent", scores)


if __name__ == "__main__":
    main()
