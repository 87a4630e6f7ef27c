"""Intervals from the past errors of one point forecast: empirical, SIMPLE, LAD and conformal."""

from dataclasses import replace

import numpy as np

from qropt.forecasting.averaging.days import Days
from qropt.forecasting.averaging.fits import Design, PeriodFits, Settings
from qropt.forecasting.averaging.linear import LinearPoolRule


class Empirical:
    """The mean forecast plus the sample quantiles of its errors, by Hazen's rule as in the paper's Matlab code."""

    def __init__(self, settings: Settings) -> None:
        self.memory, self.settings = settings.window, settings

    def fit(self, days: Days) -> LinearPoolRule:
        design = Design.of(days.last(self.memory), self.settings.names)
        constant, weights = self.combine(design)
        errors = design.y - constant - (design.X @ weights.mT)[..., 0]
        offsets = self.offsets(np.where(design.live, errors, np.nan), design.count[:, None])
        offsets[design.count < 2] = np.nan
        return LinearPoolRule(constant + offsets, np.repeat(weights, offsets.shape[1], axis=1))

    def combine(self, design: Design) -> tuple[np.ndarray, np.ndarray]:
        """Return the constant (periods, 1) and the weights (periods, 1, forecasts) of the point forecast."""
        periods, _, forecasts = design.X.shape
        return np.zeros((periods, 1)), np.full((periods, 1, forecasts), 1 / forecasts)

    def offsets(self, errors: np.ndarray, count: np.ndarray) -> np.ndarray:
        return _at_ranks(errors, self.settings.levels * count + 0.5, count)


class Lad(Empirical):
    """The median regression on all forecasts, plus the sample quantiles of its residuals."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.fits = PeriodFits(replace(settings, levels=np.array([0.5]), noncrossing=False))

    def combine(self, design: Design) -> tuple[np.ndarray, np.ndarray]:
        return self.fits.solve(design)


class Conformal(Empirical):
    """The mean forecast plus or minus the ceil((n + 1) c)-th smallest absolute error, for central coverage c."""

    def offsets(self, errors: np.ndarray, count: np.ndarray) -> np.ndarray:
        signed = 2 * self.settings.levels - 1
        return np.sign(signed) * _at_ranks(np.abs(errors), np.ceil((count + 1) * np.abs(signed) - 1e-9), count)


def _at_ranks(values: np.ndarray, ranks: np.ndarray, count: np.ndarray) -> np.ndarray:
    """Interpolate each row's order statistics at ranks from 1 to its ``count`` of values that are not NaN."""
    ordered, position = np.sort(values, axis=1), np.clip(ranks, 1, np.maximum(count, 1)) - 1
    low, high = (np.take_along_axis(ordered, side(position).astype(np.intp), axis=1) for side in (np.floor, np.ceil))
    return low + (position % 1) * (high - low)
