"""A quick choice of an ARMA model for regression errors, for the rivals that refit it at many origins."""

import warnings
from collections.abc import Iterable

import numpy as np
from scipy.signal import lfilter


def least_aic_arma(
    errors: np.ndarray, orders: Iterable[tuple[int, int]], *, long_order: int | None = None, burn_in: int = 0
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Fit each (p, q) by Hannan and Rissanen's method. Return the best AR and MA polynomials, and their innovations.

    White noise is always a candidate. ``long_order`` is that of the first autoregression, and AIC leaves out the first
    ``burn_in`` innovations.
    """
    from statsmodels.tsa.arima.estimators.hannan_rissanen import hannan_rissanen

    size = np.sqrt(np.mean(errors**2))
    candidates = [(np.ones(1), np.ones(1), errors)]
    if not size:
        return candidates[0]
    for p, q in orders:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # orders that fit badly complain, and lose on AIC
                first = long_order if q else None
                fit = hannan_rissanen(errors / size, p, q, demean=False, initial_ar_order=first, unbiased=False)[0]
        except (ValueError, np.linalg.LinAlgError):  # too few errors for this order
            continue
        if fit.is_stationary and fit.is_invertible:
            ar, ma = np.r_[1, -fit.ar_params], np.r_[1, fit.ma_params]
            candidates.append((ar, ma, lfilter(ar, ma, errors)))

    def aic(candidate: tuple[np.ndarray, np.ndarray, np.ndarray]) -> float:
        ar, ma, innovations = candidate
        unexplained = max(np.mean((innovations[burn_in:] / size) ** 2), 1e-24)
        return float(len(errors) * np.log(unexplained) + 2 * (len(ar) + len(ma)))

    return min(candidates, key=aic)
