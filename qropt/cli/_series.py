"""What the commands that forecast one series share."""

from typing import Annotated, Any

import typer

from qropt._errors import InputError
from qropt.cli._features import _parse_fourier

Horizon = Annotated[int, typer.Option("--horizon", min=1, metavar="STEPS", help="Rows to forecast.")]
Fourier = Annotated[
    str, typer.Option("--fourier", metavar="PERIODS", help="Seasons with harmonics (day:3,year:1), auto or none.")
]


def parse_seasons(text: str) -> Any:
    """Read --fourier. A period that is a number counts rows, for a file without times."""
    if text.strip().lower() in ("auto", "none"):
        return "auto" if text.strip().lower() == "auto" else None
    periods = _parse_fourier(text) or {}
    return {float(period) if period.replace(".", "", 1).isdigit() else period: n for period, n in periods.items()}


def split_history(table: Any, target: str, exog: list[str] | None, horizon: int) -> tuple[Any, Any, Any]:
    """Return y and X up to the last value of the target, and X on the ``horizon`` rows after it."""
    import pandas as pd

    from qropt.data.calendar import future_index, refuse_duplicates
    from qropt.data.columns import find_columns, numeric_column

    refuse_duplicates(table.index)
    y = numeric_column(table, target)
    if not y.count():
        raise InputError(f"Column {y.name!r} has no values.")
    y = y.loc[: y.last_valid_index()]
    if not exog:
        return y, None, None
    X = pd.concat([numeric_column(table, name) for name in find_columns(table, exog)], axis=1)
    if y.name in X.columns:
        raise InputError(f"The target {y.name!r} cannot be in --exog: its future is what is to be forecast.")
    future = X.reindex(future_index(y.index, horizon))
    unknown = future.isna().any(axis=1)
    if unknown.any():
        name = future.loc[unknown.idxmax()].isna().idxmax()
        raise InputError(
            f"--exog column {name!r} has no value at {unknown.idxmax()}, step {unknown.argmax() + 1} of {horizon}. "
            "End the file with a row for each step that holds the --exog values and leaves the target empty."
        )
    return y, X.loc[y.index], future
