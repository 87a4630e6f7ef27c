"""The options that ``backtest`` and ``forecast`` share, and the forecasters and data that they name."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Any

import typer

from qropt._errors import InputError
from qropt.cli._console import note
from qropt.forecasting.averaging.names import METHODS, split_method

if TYPE_CHECKING:
    import pandas as pd

    from qropt.forecasting.base import Forecaster

QUANTILES = "0.05:0.95:0.05"


def _option(flag: str, metavar: str | None, text: str, panel: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, rich_help_panel=panel)


_POOL, _METHOD = "The pool of point forecasts", "The method"

Forecasts = Annotated[
    list[str] | None, _option("--forecasts", "COLS", "Columns that hold point forecasts. Comma-separated.", _POOL)
]
Pool = Annotated[
    str | None, _option("--pool", "SOURCE", "columns, or models to build the price models (as --exog does).", _POOL)
]
Transform = Annotated[
    str | None, _option("--transform", "NAME", "For the price models: asinh (default) or log.", _POOL)
]
ModelWindow = Annotated[
    str | None, _option("--model-window", "DAYS", "For the price models: days (default 364) or expanding.", _POOL)
]
Method = Annotated[
    list[str] | None,
    _option(
        "--method",
        "NAMES",
        f"{', '.join(METHODS)}; or a price model such as SNARX. Commas compare them; + averages. Default: auto.",
        _METHOD,
    ),
]
Window = Annotated[
    str | None, _option("--window", "DAYS", "Days to calibrate on: 56, several (56,182) or expanding.", _METHOD)
]
NoIntercept = Annotated[
    bool, _option("--no-intercept", None, "Fit without intercepts, as the QRA paper does.", _METHOD)
]
Noncrossing = Annotated[bool, _option("--noncrossing", None, "Fit all quantiles jointly, without crossing.", _METHOD)]
Combine = Annotated[str, _option("--combine", "HOW", "Average distributions by probability or quantile.", _METHOD)]
Recalibrate = Annotated[bool, _option("--recalibrate", None, "Correct the coverage from recent misses.", _METHOD)]
Lam = Annotated[float | None, _option("--lam", "PENALTY", "For lasso: the penalty. Default: chosen by BIC.", _METHOD)]
Factors = Annotated[int | None, _option("--k", "COUNT", "For factor: the number. Default: chosen by SIC.", _METHOD)]


def parse_window(text: str | None, option: str) -> Any:
    """Read ``56``, ``56,182`` or ``expanding``."""
    if text is None:
        return None
    if text.strip().lower() == "expanding":
        return "expanding"
    parts = [part.strip().removesuffix("d") for part in text.split(",")]
    if not all(part.isdecimal() and 0 < int(part) < 10**6 for part in parts):
        raise InputError(f"Cannot read {option} {text!r}. Give a number of days, such as 56, or expanding.")
    return int(parts[0]) if len(parts) == 1 else [int(part) for part in parts]


def model_options(transform: str | None, model_window: str | None, no_intercept: bool) -> dict[str, Any]:
    """Return the arguments of the price models that differ from their defaults."""
    given = {"transform": transform, "window": parse_window(model_window, "--model-window")}
    return {name: value for name, value in given.items() if value is not None} | {"intercept": not no_intercept}


def make_forecasters(
    methods: list[str] | None, quantiles: list[float], models: dict[str, Any], **averaging: Any
) -> dict[str, Forecaster]:
    """Return a forecaster for each name."""
    from qropt.forecasting.averaging.forecaster import AveragingForecaster
    from qropt.forecasting.price_models.families import model_name
    from qropt.forecasting.price_models.forecaster import PriceModel

    forecasters: dict[str, Forecaster] = {}
    for name in ",".join(methods or ["auto"]).split(","):
        try:
            model = model_name(name)
        except InputError:
            method = "+".join(split_method(name))
            forecasters[method] = AveragingForecaster(method, quantiles, intercept=models["intercept"], **averaging)
        else:
            forecasters[model] = PriceModel(model, quantiles, **models)
    return forecasters


def other_numbers(table: pd.DataFrame, target: Any) -> list[Any]:
    """Return the numeric columns beside the target that hold any value."""
    return [name for name in table.select_dtypes("number") if name != target and table[name].notna().any()]


def choose_columns(
    table: pd.DataFrame,
    target: str,
    forecasts: list[str] | None,
    exog: list[str] | None,
    pool: str | None,
    forecasters: dict[str, Forecaster],
) -> dict[str, Any]:
    """Return ``y``, the ``pool`` (None to build it) and ``exog``, and say what was assumed."""
    import pandas as pd

    from qropt.data.calendar import refuse_duplicates, time_index
    from qropt.data.columns import find_columns, listing, numeric_column
    from qropt.forecasting.price_models.forecaster import PriceModel

    reads_pool = not all(isinstance(each, PriceModel) for each in forecasters.values())
    refuse_duplicates(time_index(table.index))
    y = numeric_column(table, target)
    if y.isna().all():
        raise InputError(f"Column {y.name!r} has no values.")
    if pool not in (None, "columns", "models"):
        raise InputError(f"--pool must be columns or models; got {pool!r}. To name columns, use --forecasts.")
    if (forecasts and (exog or pool == "models")) or (exog and pool == "columns"):
        raise InputError(
            "Give your own point forecasts (--forecasts), or build them (--pool models, --exog), not both."
        )
    names = find_columns(table, forecasts or exog)
    if y.name in names:
        raise InputError(f"{y.name!r} is the target. It is not known in advance, so it cannot be an input too.")
    if not names and pool != "models" and reads_pool:
        names = other_numbers(table, y.name)
        if names:
            note(f"The pool is all other numeric columns: {listing(names)}.")
            _doubt_columns(y, table[names])
        elif pool == "columns":
            raise InputError(f"There is no numeric column beside {y.name!r}. Use --pool models.")
    columns = pd.concat([numeric_column(table, name) for name in names], axis=1) if names else None
    for name in names:
        if table[name].isna().all():
            raise InputError(f"Column {name!r} has no values.")
    if names and not exog:
        return {"y": y, "pool": columns, "exog": None}
    if reads_pool:
        models = f"12 price models, half of them with {listing(names)}" if names else "6 price models without inputs"
        note(f"The pool is built from the {models}.")
    return {"y": y, "pool": None, "exog": columns}


def _doubt_columns(y: pd.Series, pool: pd.DataFrame) -> None:
    """Point out columns that are taken for forecasts but are nowhere near the target, or that repeat it."""
    from qropt.data.columns import listing

    errors = pool.sub(y, axis=0).abs()
    if far := list(pool.columns[errors.median() > 3 * (y - y.median()).abs().mean()]):
        note(f"These do not look like forecasts of {y.name!r}: {listing(far)}. For inputs such as load, use --exog.")
    if copies := list(pool.columns[errors.max() == 0]):
        note(f"These equal the target, so they cannot have been known in advance: {listing(copies)}.")


def note_clock(index: pd.Index) -> None:
    """Warn that days and hours follow UTC, which is seldom the market's clock."""
    if str(getattr(index, "tz", None)) == "UTC" and len(index.normalize().unique()) < index.nunique():
        note("Days and hours follow UTC. For the market's own days, give its zone, such as --tz Europe/Berlin.")


def quantile_table(frames: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Join the forecasts as they are written to a file: timestamp, actual, quantiles and, if several, method."""
    import pandas as pd

    from qropt.data.levels import quantile_columns_in

    parts = []
    for name, frame in frames.items():
        part = frame[[*(["actual"] if "actual" in frame else []), *quantile_columns_in(frame.columns).values()]]
        parts.append(part.assign(method=name) if len(frames) > 1 else part)
    return pd.concat(parts).rename_axis("timestamp").reset_index()
