"""The backtest engine: forecast from one origin after another, each time with the past alone."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from qropt._errors import InputError
from qropt._files import PathLike
from qropt._progress import task
from qropt.forecasting.backtest_checkpoint import Checkpoint
from qropt.forecasting.backtest_chunks import FinishedChunk, recalibrated, repeat_notices, run_chunk
from qropt.forecasting.backtest_plan import Plan, default_start, make_plan, on_even_grid
from qropt.forecasting.backtest_workers import Task, count_workers, in_processes, on_cluster
from qropt.forecasting.base import Forecaster

if TYPE_CHECKING:
    from qropt.evaluation.evaluate import Evaluation


@dataclass(frozen=True, repr=False, eq=False)
class Backtest:
    """Forecasts beside their outcomes. ``result[name]`` gives those of one of the ``methods``.

    ``forecasts`` is indexed by ``timestamp``, with columns ``actual``, the forecaster's own, ``origin`` (the first
    instant that was unknown) and, if the forecasters came as a dict, ``method``. ``resumed`` counts the origins that
    were read from a checkpoint.

    >>> import qropt
    >>> price = qropt.simulate_market(60, random_state=0)["price"]
    >>> result = qropt.backtest({name: qropt.PriceModel(name) for name in ("AR", "TAR")}, price, window=56)
    >>> result.methods, len(result["TAR"])
    (('AR', 'TAR'), 96)
    """

    forecasts: pd.DataFrame
    methods: tuple[str, ...]
    resumed: int = 0

    def __getitem__(self, method: str) -> pd.DataFrame:
        if method not in self.methods:
            raise KeyError(f"No method {method!r}; there are {', '.join(self.methods)}.")
        if len(self.methods) == 1:
            return self.forecasts.drop(columns="method", errors="ignore")
        rows = self.forecasts[self.forecasts["method"] == method].drop(columns="method")
        return rows.loc[:, rows.notna().any() | (rows.columns == "actual")]

    def __repr__(self) -> str:
        index, origins = self.forecasts.index, self.forecasts["origin"].nunique()
        return f"Backtest({', '.join(self.methods)}; {origins} origins; {index.min()} to {index.max()})"

    def evaluate(self, coverage: Any = None, **options: Any) -> "Evaluation":
        """Score and test the forecasts. The arguments are those of ``qropt.evaluate``."""
        from qropt.evaluation.evaluate import evaluate

        return evaluate({method: self[method] for method in self.methods}, coverage=coverage, **options)

    def summary(self) -> str:
        """Return the scores and the coverage as text."""
        return self.evaluate().summary()

    def to_frame(self) -> pd.DataFrame:
        """Return a copy of ``forecasts``."""
        return self.forecasts.copy()


def backtest(
    forecaster: Forecaster | Mapping[str, Forecaster],
    y: Any,
    X: Any = None,
    *,
    start: Any = None,
    end: Any = None,
    horizon: int | str | None = None,
    step: int | str | None = None,
    window: int | str | None = None,
    refit: int = 1,
    n_jobs: int | None = 1,
    scheduler: Any = None,
    checkpoint: PathLike | None = None,
    restart: bool = False,
) -> Backtest:
    """Forecast ``y`` from each origin between ``start`` and ``end``, both included, with one forecaster or a dict.

    ``X`` holds what is known in advance. ``horizon`` and ``step`` (from one origin to the next) are rows, or durations
    such as ``"1d"`` and ``"17w"`` on the local clock. By default the horizon is one day, or one row of a slower series,
    and the step is the horizon. ``window`` is the days of history (rows of a slower series); None lets it expand.
    The forecaster is fitted at every ``refit``-th origin and updated in between.

    ``n_jobs`` processes, or the Dask cluster at ``scheduler``, share the work; the result does not depend on them.
    Finished chunks are kept in the folder ``checkpoint``, and the same call resumes from them. If data or options
    have changed it refuses, unless ``restart`` allows it to discard them.

    >>> import qropt
    >>> price = qropt.simulate_market(63, random_state=0)["price"]
    >>> result = qropt.backtest(qropt.PriceModel("AR", quantiles=[0.1, 0.9]), price, window=56)
    >>> list(result.forecasts.columns), len(result.forecasts) == 7 * 24
    (['actual', 'q0.1', 'q0.9', 'point', 'origin'], True)
    """
    named = _named(forecaster)
    if not isinstance(refit, Integral) or refit < 1:
        raise InputError(f"refit must be a whole number of origins, at least 1; got {refit!r}.")
    workers = count_workers(n_jobs)
    y, X = on_even_grid(y, X)
    window = None if isinstance(window, str) and window == "expanding" else window
    if start is None:
        start = y.index[max(default_start(each, y, window) for each in named.values())]
    options = {"start": start, "end": end, "horizon": horizon, "step": step, "window": window, "refit": refit}
    plans = {name: make_plan(each, y, X, **options) for name, each in named.items()}
    store = None if checkpoint is None else Checkpoint(checkpoint, _settings(named, y, X, options), restart)
    finished, resumed = _run(list(named.values()), list(plans.values()), workers, scheduler, store)
    repeat_notices([notice for chunks in finished for chunk in chunks for notice in chunk.notices])
    frames = []
    for name, plan in plans.items():
        frame = _joined(named[name], plan, finished.pop(0))
        frames.append(frame.assign(method=name) if isinstance(forecaster, Mapping) else frame)
    return Backtest(pd.concat(frames) if len(frames) > 1 else frames[0], tuple(named), resumed)


def _named(forecaster: Any) -> dict[str, Forecaster]:
    given = forecaster if isinstance(forecaster, Mapping) else {type(forecaster).__name__: forecaster}
    if not given or not all(isinstance(each, Forecaster) for each in given.values()):
        raise InputError(f"Give an instance of qropt.Forecaster, or a dict of them by name; got {forecaster!r}.")
    return {str(name): each for name, each in given.items()}


def _settings(named: dict[str, Forecaster], y: pd.Series, X: Any, options: dict[str, Any]) -> dict[str, Any]:
    settings = {"target data": y, "other data": X, "methods": {name: type(each) for name, each in named.items()}}
    for name, each in named.items():
        parameters = each.get_params(deep=False).items()
        settings |= {f"{key} of {name}": value for key, value in parameters if key != "n_jobs"}
    return settings | options


def _run(
    forecasters: list[Forecaster], plans: list[Plan], workers: int, scheduler: Any, store: Checkpoint | None
) -> tuple[list[list[FinishedChunk]], int]:
    """Return the chunks of each forecaster in order, and the number of origins that were already stored."""
    keys = [[(at, number) for number in range(len(plan.bounds) - 1)] for at, plan in enumerate(plans)]
    done = {key: chunk for row in keys for key in row if store and (chunk := store.read(key))}
    resumed = sum(len(chunk.sizes) for chunk in done.values())
    left = [key for row in keys for key in row if key not in done]
    tasks: Iterator[Task] = (((at, n), (forecasters[at], plans[at].chunk(n), n == 0)) for at, n in left)
    here = not left or (scheduler is None and min(workers, len(left)) == 1)
    with task(f"Backtest of {type(forecasters[0]).__name__}", sum(len(plan.spans) for plan in plans)) as advance:
        advance(resumed)
        if here:
            results: Any = ((key, run_chunk(*arguments, advance)) for key, arguments in tasks)  # type: ignore[call-arg]
        elif scheduler is None:
            results = in_processes(run_chunk, tasks, min(workers, len(left)))
        else:
            results = on_cluster(run_chunk, tasks, scheduler)
        for key, chunk in results:
            done[key] = chunk
            if store:
                store.write(key, chunk)
            advance(0 if here else len(chunk.sizes))
    return [[done[key] for key in row] for row in keys], resumed


def _joined(forecaster: Forecaster, plan: Plan, chunks: list[FinishedChunk]) -> pd.DataFrame:
    """Join the chunks and add the outcomes, which no worker has seen beside its forecasts."""
    y, sizes = plan.whole._y, [size for chunk in chunks for size in chunk.sizes]
    frame = pd.concat([chunk.forecasts for chunk in chunks]).rename_axis("timestamp")
    chunks.clear()
    edges = np.cumsum([0, *sizes])
    if type(forecaster)._actual is Forecaster._actual:
        actual = forecaster._actual(frame, y)
    else:
        pieces = zip(edges, edges[1:], plan.spans, strict=False)
        actual = np.concatenate(
            [forecaster._actual(frame.iloc[a:b], y.iloc[at:stop]) for a, b, (_, at, stop) in pieces]
        )
    if "actual" in frame:
        del frame["actual"]
    frame.insert(0, "actual", actual)
    frame["origin"] = y.index[plan.spans[:, 1]].repeat(sizes)
    return recalibrated(forecaster, frame).iloc[edges[plan.warmup] :]
