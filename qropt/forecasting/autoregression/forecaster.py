"""The quantile autoregression of Ruas and Street as a forecaster."""

import warnings
from collections.abc import Callable, Iterable
from typing import Any, Self

import numpy as np
import pandas as pd

from qropt._errors import DataWarning, InputError
from qropt._progress import track
from qropt.data.features import check_lags, lag_features
from qropt.data.levels import Quantiles, check_quantiles, quantile_columns
from qropt.data.storage import storable
from qropt.distributions.arguments import whole_number
from qropt.distributions.grid import Bounds, QuantileDistribution, check_bounds, check_tails
from qropt.forecasting.autoregression.history import (
    Seasons,
    choose_seasons,
    known_in_advance,
    on_even_grid,
    refuse_clashes,
    same_columns,
    trailing_gap,
)
from qropt.forecasting.autoregression.regressors import check_method, coefficient_table, fit_regressor, lag_terms
from qropt.forecasting.autoregression.scenarios import Scenarios, share_exploded, simulate_paths
from qropt.forecasting.base import Forecaster

_GRID = tuple(round(0.05 * step, 2) for step in range(1, 20))
_SEASONS = {"year": 2, "week": 3, "day": 2}
_STRATEGIES = ("direct", "recursive")
_KNOTS, _ROWS_FOR_KNOTS = 4, 1000
_FORECAST_PATHS = 5000
_MOST_VALUES = 100_000_000


@storable
class QuantileAutoregression(Forecaster):
    """Each quantile of the next value is linear in earlier values, in seasonal terms and in the columns of ``X``.

    ``lags`` is a list, or a number p for lags 1 to p. ``method`` is ``"plain"``, ``"lasso"`` (with ``lam``) or
    ``"subset"`` (with ``k``). Where ``lam`` or ``k`` is None, ``criterion`` chooses it: ``"sic"``, or cross-validation
    by ``"nondependent"``, ``"rolling"``, ``"kfold"`` or a splitter. ``seasons`` gives harmonics by period, such as
    ``{"day": 2}``. ``bounds`` and ``tails`` are those of ``QuantileDistribution``. ``knots`` lets the slope on the
    shortest lag change at that many quantiles of the history, so that the spread can shrink towards both bounds; the
    default is 4 given two bounds and 1,000 rows, and otherwise 0. ``predict`` fits one regression for
    each step, or with ``strategy="recursive"`` takes the quantiles of simulated paths, seeded by ``random_state``.

    Fitted attributes: ``regressor_`` and ``coefficients_`` of the one-step model, ``lags_``, ``seasons_``,
    ``knots_``, and ``k_`` or ``lam_``.

    >>> import numpy as np, qropt
    >>> power = np.clip(np.sin(np.arange(300) / 4) + np.random.default_rng(0).normal(0.3, 0.1, 300), 0, 1)
    >>> model = qropt.QuantileAutoregression(lags=4, bounds=(0, 1)).fit(power)
    >>> model.predict(2).shape
    (2, 19)
    >>> paths = model.simulate(horizon=48, paths=500, random_state=0).paths.to_numpy()
    >>> float(paths.min()), float(paths.max())
    (0.0, 1.0)
    """

    def __init__(
        self,
        lags: int | Iterable[int] = 1,
        quantiles: Quantiles = _GRID,
        *,
        method: str = "plain",
        k: int | None = None,
        lam: float | None = None,
        criterion: Any = "sic",
        noncrossing: bool = False,
        seasons: Seasons = "auto",
        knots: int | None = None,
        bounds: Bounds = None,
        tails: str = "exponential",
        strategy: str = "direct",
        extend: Callable[[Any], None] | None = None,
        time_limit: float | None = None,
        random_state: Any = 0,
    ) -> None:
        self.lags = lags
        self.quantiles = quantiles
        self.method = method
        self.k = k
        self.lam = lam
        self.criterion = criterion
        self.noncrossing = noncrossing
        self.seasons = seasons
        self.knots = knots
        self.bounds = bounds
        self.tails = tails
        self.strategy = strategy
        self.extend = extend
        self.time_limit = time_limit
        self.random_state = random_state

    def fit(self, y: Any, X: Any = None) -> Self:
        """Fit the one-step model. Those of later steps are fitted to the same history when first needed."""
        check_method(self.method, self.k, self.lam)
        check_tails(self.tails)
        if self.strategy not in _STRATEGIES:
            raise InputError(f"strategy must be {' or '.join(_STRATEGIES)}; got {self.strategy!r}.")
        self.quantiles_, self.lags_ = check_quantiles(self.quantiles), check_lags(self.lags)
        y, X = on_even_grid(*self._take_history(y, X))
        self._check_within_bounds(y)
        self.seasons_ = choose_seasons(self.seasons, y.index, _SEASONS)
        self.knots_ = self._choose_knots(y)
        self._y, self._X = self._training = y, X
        features, target = self._rows(1)
        if skipped := len(y) - max(self.lags_, default=0) - len(target):
            message = f"Skipped {skipped} row(s) in which the target, a lag or another column is missing."
            warnings.warn(message, DataWarning, stacklevel=2)
        self.regressor_, self.k_, self.lam_ = fit_regressor(self, features, target, self.k, self.lam)
        self.coefficients_ = coefficient_table(self.regressor_, features.columns, self.quantiles_)
        self.n_rows_, self._direct = len(target), {1: self.coefficients_.to_numpy()}
        return self

    def update(self, y: Any, X: Any = None) -> Self:
        """Move to a later end of history, given whole, and keep the coefficients."""
        if not hasattr(self, "coefficients_"):
            return self.fit(y, X)
        self._y, self._X = on_even_grid(*self._take_history(y, same_columns(X, self._exog_columns)))
        return self

    def predict(self, horizon: int | None = None, X: Any = None) -> pd.DataFrame:
        """Return the quantiles of each of the next ``horizon`` rows. They never cross or leave the bounds.

        A direct forecast is NaN in the rows where ``X`` is.
        """
        if self.strategy == "recursive":
            return self.simulate(horizon, _FORECAST_PATHS, X, random_state=self.random_state).quantiles(self.quantiles_)
        future, gap = self._future(horizon, X), trailing_gap(self._y)
        steps = range(gap + 1, gap + len(future) + 1)
        positions = [np.array(self._direct_lags(step), int) - step for step in steps]
        recent = self._recent(np.concatenate(positions))
        rows = [
            self._direct_coefficients(step) @ np.r_[1, lag_terms(recent[back], self.knots_), known]
            for step, back, known in zip(track(steps, "Fitting each step"), positions, future.to_numpy(), strict=True)
        ]
        values = np.clip(np.sort(rows), *check_bounds(self.bounds))
        return pd.DataFrame(values, future.index, quantile_columns(self.quantiles_))

    def predict_distribution(self, horizon: int | None = None, X: Any = None) -> QuantileDistribution:
        """Return the continuous distribution of each of the next ``horizon`` rows."""
        return QuantileDistribution.from_frame(self.predict(horizon, X), bounds=self.bounds, tails=self.tails)

    def simulate(
        self, horizon: int | None = None, paths: int = 1000, X: Any = None, *, random_state: Any = None
    ) -> Scenarios:
        """Draw paths: each step samples the one-step distribution, and the draw becomes a lag of the next."""
        future, gap = self._future(horizon, X), trailing_gap(self._y)
        lags = np.array(self.lags_, int)
        # Missing values at the end of the history are simulated too.
        known = pd.concat([known_in_advance(self._X.iloc[-gap:], self.seasons_), future]) if gap else future
        if known.isna().any(axis=None):
            when = known.isna().any(axis=1).idxmax()
            raise InputError(f"Column {known.loc[when].isna().idxmax()!r} has no value at {when}, which paths need.")
        if whole_number(paths, "paths") * (len(known) + lags.max(initial=0)) > _MOST_VALUES:
            raise InputError(f"{paths:,} paths of {len(known):,} steps exceed {_MOST_VALUES:,} values. Ask for fewer.")
        intercept, on_lags, on_known = np.split(self._direct[1], [1, 1 + len(lags) + len(self.knots_)], axis=1)
        offsets = intercept.T + known.to_numpy(float) @ on_known.T
        rng = np.random.default_rng(random_state)
        recent = self._recent(np.arange(lags.max(initial=0)))[::-1]

        def draw(step: int, lagged: np.ndarray) -> np.ndarray:
            grid = lag_terms(lagged, self.knots_) @ on_lags.T + offsets[step]
            return QuantileDistribution(self.quantiles_, grid, bounds=self.bounds, tails=self.tails).rvs(None, rng)

        values = simulate_paths(recent, lags, draw, len(known), paths)[gap:]
        table = pd.DataFrame(values, future.index, pd.RangeIndex(1, paths + 1, name="scenario"))
        return Scenarios(table, share_exploded(values, self._y))

    def summary(self) -> str:
        """Describe the one-step model, with its coefficients at up to five levels."""
        self._require_fit()
        shown = np.unique(np.linspace(0, len(self.quantiles_) - 1, 5).round().astype(int))
        table = self.coefficients_.iloc[shown].set_axis(quantile_columns(self.quantiles_[shown])).T
        size = {"plain": "", "lasso": f", lam {self.lam_ or 0:.4g}", "subset": f", k {self.k_}"}[self.method]
        head = f"Quantile autoregression ({self.method}{size}): {len(self.quantiles_)} levels, {self.n_rows_:,} rows"
        return f"{head}\n{table[table.any(axis=1)].to_string(float_format='{:.4g}'.format)}"

    def _require_fit(self) -> None:
        if not hasattr(self, "coefficients_"):
            raise InputError("This QuantileAutoregression is not fitted yet. Call fit first.")

    def _check_within_bounds(self, y: pd.Series) -> None:
        low, high = check_bounds(self.bounds)
        outside = y[(y < low) | (y > high)]
        if len(outside):
            first = f"first {outside.iloc[0]:g} at {outside.index[0]}"
            message = f"{len(outside)} value(s) of the history lie outside the bounds {low:g} to {high:g}, {first}."
            warnings.warn(message, DataWarning, stacklevel=3)

    def _choose_knots(self, y: pd.Series) -> np.ndarray:
        count = self.knots
        if count is None:
            bounded = np.isfinite(check_bounds(self.bounds)).all()
            count = _KNOTS if bounded and y.count() >= _ROWS_FOR_KNOTS else 0
        levels = np.linspace(0, 1, whole_number(count, "knots", 0) + 2)[1:-1]
        knots = np.unique(np.nanquantile(y, levels if self.lags_ else []))
        return knots[(y.min() < knots) & (knots < y.max())]

    def _future(self, horizon: int | None, X: Any) -> pd.DataFrame:
        self._require_fit()
        index, X = self._take_future(horizon, X)
        return known_in_advance(pd.DataFrame(index=index) if X is None else X, self.seasons_)

    def _direct_lags(self, step: int) -> list[int]:
        """Return the lags of the one-step model counted from the origin, and those of its own that are still known.

        The second kind keeps a seasonal lag in phase.
        """
        return sorted({lag + step - 1 for lag in self.lags_} | {lag for lag in self.lags_ if lag >= step})

    def _rows(self, step: int) -> tuple[pd.DataFrame, pd.Series]:
        """Return the complete rows of the regression ``step`` rows ahead."""
        y, X = self._training
        lagged = lag_features(y.to_numpy(), self._direct_lags(step))
        names = [*lagged.columns, *(f"{lagged.columns[0]}_knot_{at + 1}" for at in range(len(self.knots_)))]
        terms = pd.DataFrame(lag_terms(lagged.to_numpy(), self.knots_), y.index, names)
        features = pd.concat([terms, known_in_advance(X, self.seasons_)], axis=1)
        refuse_clashes(features.columns.insert(0, "intercept"))
        if not features.shape[1]:
            raise InputError("The model has no terms. Give at least one lag (--lags).")
        complete = y.notna() & features.notna().all(axis=1)
        fewest = 2 + (features.shape[1] if self.method == "plain" else 1)
        if complete.sum() < fewest:
            raise InputError(
                f"{len(y)} rows of history leave {complete.sum()} complete ones for step {step}, and the model needs "
                f"{fewest}. Use fewer or shorter lags (--lags){', or a shorter horizon' if step > 1 else ''}."
            )
        return features[complete], y[complete]

    def _direct_coefficients(self, step: int) -> np.ndarray:
        if step not in self._direct:
            features, target = self._rows(step)
            regressor, _, _ = fit_regressor(self, features, target, self.k_, self.lam_)
            self._direct[step] = coefficient_table(regressor, features.columns, self.quantiles_).to_numpy()
        return self._direct[step]

    def _recent(self, needed: np.ndarray) -> np.ndarray:
        """Return the history backwards from its last known value, with gaps bridged between known values."""
        values = self._y.to_numpy()[: len(self._y) - trailing_gap(self._y)][::-1]
        if needed.max(initial=-1) >= len(values):
            raise InputError(f"The lags reach back {needed.max() + 1} rows, but the history has {len(values)}.")
        missing, known = np.isnan(values[np.unique(needed)]).sum(), np.flatnonzero(~np.isnan(values))
        if missing:
            warnings.warn(f"Interpolated {missing} missing value(s) among the lags.", DataWarning, stacklevel=3)
        return np.interp(np.arange(needed.max(initial=-1) + 1), known, values[known])
