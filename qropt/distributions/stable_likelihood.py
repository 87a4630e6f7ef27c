"""Maximum likelihood for the stable law. A parameter vector is (alpha, beta, log scale, loc) in S0."""

import itertools
import warnings

import numpy as np
from scipy.optimize import minimize

from qropt._errors import InputError, ReliabilityWarning
from qropt.distributions.stable_integral import standard_stable

_LEAST_ALPHA = 0.1
# A tail vanishes at alpha = 2 and at beta = +-1, and the likelihood can fall off a cliff there.
# The search stays this far inside, and the edges are tried afterwards.
_INSIDE = 1e-5
_STEP = 1e-7
_CURVATURE_STEP = 1e-3


def maximise_likelihood(sample: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Return (alpha, beta, scale, loc), their covariance and the log-likelihood."""
    low, first, centre, third, high = np.quantile(sample, [0.05, 0.25, 0.5, 0.75, 0.95])
    unit = (third - first) / 2
    if unit == 0:
        raise InputError(f"Half of the sample or more equals {centre:g}, so no stable law fits it.")
    x = (sample - centre) / unit
    # The ratio of the two ranges is 2.44 for a normal law and 6.31 for a Cauchy law.
    alpha = np.clip(1 / (0.5 + 0.526 * np.log(max((high - low) / (third - first) / 2.44, 1))), 0.3, 1.9)
    beta = np.clip((high + low - 2 * centre) / (high - low), -0.8, 0.8)
    bounds = [(_LEAST_ALPHA, 2 - _INSIDE), (_INSIDE - 1, 1 - _INSIDE), (-20, 20), (None, None)]
    options = {"ftol": 1e-13, "gtol": 2e-6, "maxiter": 200}
    search = minimize(_cost, [alpha, beta, 0, 0], (x,), "L-BFGS-B", jac=True, bounds=bounds, options=options)
    found = search.x
    edges = [np.r_[2.0, 0.0, np.log(x.std() / np.sqrt(2)), x.mean()], np.r_[found[0], np.sign(found[1]), found[2:]]]
    best = max([*edges, found], key=lambda theta: _log_likelihood(theta, x))
    if best[0] <= _LEAST_ALPHA or best[2] < -15 or search.nit >= options["maxiter"]:
        message = "The stable likelihood has no clear maximum: the sample has many ties, or alpha is below 0.1."
        warnings.warn(message, ReliabilityWarning, stacklevel=3)
    scale = unit * np.exp(best[2])
    stretch = np.array([1, 1, scale, unit])
    estimate = np.array([best[0], best[1], scale, centre + unit * best[3]])
    return estimate, _covariance(best, x) * np.outer(stretch, stretch), _log_likelihood(best, x) - len(x) * np.log(unit)


def _log_density(z: np.ndarray, alpha: float, beta: float) -> np.ndarray:
    return np.log(np.maximum(standard_stable(z, alpha, beta)[0], 1e-320))


def _log_likelihood(theta: np.ndarray, x: np.ndarray) -> float:
    z = (x - theta[3]) / np.exp(theta[2])
    density = standard_stable(z, theta[0], theta[1])[0]
    return float(np.log(density).sum() - len(x) * theta[2]) if density.all() else -np.inf


def _cost(theta: np.ndarray, x: np.ndarray) -> tuple[float, np.ndarray]:
    """Return minus the mean log-likelihood and its gradient. One slope in x serves both scale and location."""
    alpha, beta, log_scale, loc = theta
    z = (x - loc) / np.exp(log_scale)
    step = _STEP * (1 + np.abs(z))
    here, beside = _log_density(np.stack([z, z + step]), alpha, beta)
    slope = (beside - here) / step
    gradient = [
        (_log_density(z, alpha + _STEP, beta) - here).mean() / _STEP,
        (_log_density(z, alpha, beta + _STEP) - here).mean() / _STEP,
        -1 - (slope * z).mean(),
        -slope.mean() / np.exp(log_scale),
    ]
    return log_scale - here.mean(), -np.array(gradient)


def _covariance(theta: np.ndarray, x: np.ndarray) -> np.ndarray:
    """Invert the observed information. A parameter on the edge of its range has no standard error."""
    room = np.array([min(2 - theta[0], theta[0] - _LEAST_ALPHA), (1 - abs(theta[1])) * (theta[0] < 2), 1, 1])
    free = np.flatnonzero(room > 2 * _INSIDE)
    sizes = np.minimum(_CURVATURE_STEP, room / 4) * [1, 1, 1, np.exp(theta[2])]
    steps, peak = np.diag(sizes)[free], _log_likelihood(theta, x)

    def drop(step: np.ndarray) -> float:
        return 2 * peak - _log_likelihood(theta + step, x) - _log_likelihood(theta - step, x)

    information = np.diag([drop(step) for step in steps])
    for i, j in itertools.combinations(range(len(free)), 2):
        information[i, j] = information[j, i] = (drop(steps[i] + steps[j]) - information[i, i] - information[j, j]) / 2
    covariance = np.full((4, 4), np.nan)
    if np.isfinite(information).all() and np.linalg.eigvalsh(information)[0] > 0:
        covariance[np.ix_(free, free)] = np.linalg.inv(information) * np.outer(sizes[free], sizes[free])
    return covariance
