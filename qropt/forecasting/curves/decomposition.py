"""The singular value decomposition of the cross-covariance, and the rules for the dimension."""

import numpy as np

_NEGLIGIBLE = 1e-9  # a singular value below this share of the largest is rounding


def cross_covariance_bases(X: np.ndarray, Y: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the bases phi of Y and psi of X as columns, and the non-zero singular values. X and Y are centred.

    The decomposition fixes only as many directions as its rank. The rest of each basis are the principal components
    of what those leave unexplained, so that noise which X cannot see still has its directions.
    """
    left, values, right = np.linalg.svd(Y.T @ X / len(X), full_matrices=False)
    rank = int((values > _NEGLIGIBLE * np.linalg.norm(X) * np.linalg.norm(Y) / len(X)).sum())
    return _completed(left[:, :rank], Y), _completed(right[:rank].T, X), values[:rank]


def _completed(basis: np.ndarray, curves: np.ndarray) -> np.ndarray:
    rest = curves - curves @ basis @ basis.T
    negligible = _NEGLIGIBLE * np.linalg.norm(curves)
    if np.linalg.norm(rest) <= negligible:
        return basis
    _, values, directions = np.linalg.svd(rest, full_matrices=False)
    return np.hstack([basis, directions[values > negligible].T])


def dimension_by_ratio(singular_values: np.ndarray, most: int) -> int:
    """Return the j, up to ``most``, after which the singular values fall most steeply."""
    if not len(singular_values):
        return 0
    ratios = np.append(singular_values[1:], 0) / singular_values
    return int(np.argmin(ratios[:most])) + 1


def dimension_by_variance(scores: np.ndarray, share: float) -> int:
    """Return the fewest leading scores that hold this share of the variation."""
    held = np.cumsum((scores**2).sum(axis=0))
    return int(np.searchsorted(held, share * held[-1])) + 1 if len(held) else 0
