"""The default interval step: it allows for persistence, heavy tails, cycles and every estimated parameter."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.special import ndtr, ndtri, stdtrit

from qropt.data.storage import storable
from qropt.forecasting.aggregates.cycles import Cycles
from qropt.forecasting.aggregates.persistence import MOST_BLOCKS, Posterior, block_means
from qropt.forecasting.aggregates.tails import MASSES, TailFit

# The variance that other estimates add to the error of a weighted sum of rows. Row 0 is the first after the history.
ErrorVariance = Callable[[np.ndarray, np.ndarray], float]


@storable
class Adaptive:
    """Quantiles of a mixture of Student laws, over models of persistence and over the size of future shocks."""

    def __init__(self, residuals: np.ndarray) -> None:
        self.cycles = Cycles(residuals)
        self.remainder = residuals - self.cycles.at(np.arange(-len(residuals), 0))

    def quantiles(self, horizons: np.ndarray, levels: np.ndarray, extra: ErrorVariance | None = None) -> np.ndarray:
        fits: dict[int, tuple[Posterior, TailFit]] = {}
        seasonal = np.cumsum(self.cycles.at(np.arange(horizons.max())))[horizons - 1] / horizons
        table = np.empty((len(horizons), len(levels)))
        for row, horizon in enumerate(horizons):
            # Blocks span the history unless that would make them too coarse for the horizon.
            size = max(1, min(int(np.ceil(len(self.remainder) / MOST_BLOCKS - 0.1)), horizon // 2))
            if size not in fits:
                posterior = Posterior(block_means(self.remainder, size))
                fits[size] = posterior, TailFit(posterior.innovations)
            table[row] = seasonal[row] + self._quantiles(*fits[size], size, horizon, levels, extra)
        return table

    def _quantiles(
        self,
        posterior: Posterior,
        tails: TailFit,
        size: int,
        horizon: int,
        levels: np.ndarray,
        extra: ErrorVariance | None,
    ) -> np.ndarray:
        weights, shocks, level = posterior.predict(horizon / size)
        # The forecast's error is this weighted sum of rows, so errors in the fitted terms count through it.
        rows = np.arange(-size * len(posterior.means), horizon)
        contrast = np.r_[-np.repeat(posterior.probability @ weights, size) / size, np.full(horizon, 1 / horizon)]
        level = level + self.cycles.error_variance(rows, contrast) + (extra(rows, contrast) if extra else 0.0)
        variances = shocks[:, None] * tails.multipliers(horizon / size) + level[:, None]
        kept = posterior.probability > 1e-4 * levels.min() * (1 - levels.max())
        return mixture_quantiles(
            np.outer(posterior.probability[kept], MASSES).ravel(),
            np.repeat(weights[kept] @ posterior.means, len(MASSES)),
            np.sqrt(variances[kept]).ravel(),
            len(posterior.means) - 1,
            levels,
        )


def mixture_quantiles(
    mass: np.ndarray, centre: np.ndarray, scale: np.ndarray, degrees: int, levels: np.ndarray
) -> np.ndarray:
    """Quantiles of a mixture of Student laws, interpolated on the normal scale between a few evaluations."""
    mass = mass / mass.sum()
    middle = mass @ centre
    unit = np.sqrt(np.exp(2 * mass @ np.log(scale)) + mass @ (centre - middle) ** 2)
    furthest = np.abs(centre - middle).max() - scale.max() * stdtrit(degrees, min(levels.min(), 1 - levels.max(), 0.1))
    reach = np.arcsinh(furthest / unit)
    grid = np.linspace(-reach, reach, 2 * int(3 * reach) + 7)
    t = ((middle + unit * np.sinh(grid))[:, None] - centre) / scale
    # Wallace's normal approximation to Student's law: ten times quicker than stdtr, and within 0.2% of its quantiles.
    z = np.sign(t) * np.sqrt(degrees * np.log1p(t**2 / degrees)) * (8 * degrees + 1) / (8 * degrees + 3)
    scores, first = np.unique(ndtri(np.clip(ndtr(z) @ mass, 1e-15, 1 - 1e-15)), return_index=True)
    return middle + unit * np.sinh(PchipInterpolator(scores, grid[first])(ndtri(levels)))
