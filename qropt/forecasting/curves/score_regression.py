"""Regressions of the response's scores on the regressor's scores. Both arrive centred."""

import warnings
from typing import Any

import numpy as np

SCORE_METHODS = ("aic", "ridge", "lasso", "subset")

_COLLINEAR = 1e-9  # a unit column with less variance than this left adds nothing
_EXACT = 1e-13  # a fit that leaves less than this share of the variance is exact


def regress_scores(eta: np.ndarray, xi: np.ndarray, method: str, **subset: Any) -> tuple[np.ndarray, np.ndarray]:
    """Return the coefficients (candidates, scores), and how much of a degree of freedom each one uses."""
    if not eta.size or not xi.size:
        return np.zeros((2, eta.shape[1], xi.shape[1]))  # type: ignore[return-value]
    if method == "ridge":
        return _ridge(eta, xi)
    # Unit columns make the tolerances free of scale.
    eta_norms, xi_norms = np.linalg.norm(eta, axis=0), np.linalg.norm(xi, axis=0)
    eta, xi = eta / eta_norms, xi / xi_norms
    if method == "aic":
        gram = eta.T @ eta
        columns = [_stepwise(gram, moments, len(eta), own) for own, moments in enumerate(xi.T @ eta)]
    elif method == "lasso":
        columns = [_lasso(eta, score) for score in xi.T]
    else:
        columns = [_best_subset(eta, score, **subset) for score in xi.T]
    coef = np.column_stack(columns) * xi_norms / eta_norms[:, None]
    return coef, (coef != 0).astype(float)


def _stepwise(gram: np.ndarray, moments: np.ndarray, rows: int, own: int) -> np.ndarray:
    """Add or drop the candidate that lowers AIC most, until none does. The score's own partner always stays.

    The sweep operator keeps the effect of every possible move at hand, so no move needs a new fit.
    """
    table = np.block([[gram, moments[:, None]], [moments, 1.0]])
    pivots, covariances = table.diagonal()[:-1], table[-1, :-1]  # views; a chosen column's pivot is negative
    if own < len(gram):
        _sweep(table, own)
    price = np.exp(2 / rows)  # AIC takes a column that divides the unexplained variance by more than this
    for _ in range(10 * len(gram)):
        chosen = pivots < -_COLLINEAR
        movable = chosen | (pivots > _COLLINEAR)
        movable[own : own + 1] = False
        left = np.maximum(table[-1, -1] - covariances**2 / np.where(movable, pivots, np.nan), _EXACT)
        after = np.fmin(left * np.where(chosen, 1 / price, price), np.inf)
        best = after.argmin()
        if after[best] >= max(table[-1, -1], _EXACT) * (1 - 1e-12):
            break
        _sweep(table, best)
    return np.where(pivots < -_COLLINEAR, covariances, 0)


def _sweep(table: np.ndarray, at: Any) -> None:
    """Move a column into the regression, or out of it if it is in."""
    pivot, column = table[at, at], table[at].copy()
    table -= column[:, None] * (column / pivot)
    table[at] = table[:, at] = column / abs(pivot)
    table[at, at] = -1 / pivot


def _ridge(eta: np.ndarray, xi: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Give each score the penalty with the least leave-one-out error."""
    left, values, right = np.linalg.svd(eta, full_matrices=False)
    penalties = values[0] ** 2 * np.logspace(-9, 2, 34)
    shrinkage = values**2 / (values**2 + penalties[:, None])
    moments = left.T @ xi
    leverage = shrinkage @ (left**2).T + 1 / len(eta)
    errors = np.array(
        [
            (((xi - left @ (kept[:, None] * moments)) / np.maximum(1 - own, 1e-12)[:, None]) ** 2).sum(axis=0)
            for kept, own in zip(shrinkage, leverage, strict=True)
        ]
    )
    best = errors.argmin(axis=0)
    coef = right.T @ (moments * values[:, None] / (values[:, None] ** 2 + penalties[best]))
    return coef, (right**2).T @ shrinkage[best].T


def _lasso(eta: np.ndarray, score: np.ndarray) -> np.ndarray:
    """Return the point of the lasso path with the least AIC."""
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.linear_model import lars_path

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)  # it stops early at an exact fit, which is fine
        path = lars_path(eta, score * len(eta), method="lasso")[2] / len(eta)
    unexplained = ((score[:, None] - eta @ path) ** 2).sum(axis=0)
    return path[:, np.argmin(len(eta) * np.log(np.maximum(unexplained, _EXACT)) + 2 * (path != 0).sum(axis=0))]


def _best_subset(eta: np.ndarray, score: np.ndarray, k: int, time_limit: float | None) -> np.ndarray:
    """Return the slopes of the best median regression on at most k candidates."""
    from qropt.regression.subset import BestSubsetQuantileRegressor

    return BestSubsetQuantileRegressor(0.5, k=min(k, eta.shape[1]), time_limit=time_limit).fit(eta, score).coef_
