"""The options and output of a quantile regression, shared by ``fit``, ``export`` and ``select``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from qropt.cli._features import make_features

Noncrossing = Annotated[bool, typer.Option(help="Keep the quantiles ordered at the training rows.")]
Box = Annotated[bool, typer.Option("--box", help="Keep them ordered wherever each feature is in its training range.")]
Weights = Annotated[str | None, typer.Option("--weights", metavar="COL", help="Column of row weights.")]


def weighted_features(recipe: Any, table: Any, weights: str | None) -> tuple[Any, Any, Any]:
    """Return ``X``, ``y`` and the weights of their rows, which are None without a weight column."""
    from qropt.data.columns import numeric_column

    if weights is None:
        return *make_features(recipe, table), None
    column = numeric_column(table, weights)
    X, y = make_features(recipe, table, reserved=[column.name])
    # Timestamps may repeat, so find the rows that were kept by position.
    complete = recipe.transform(table).notna().all(axis=1).to_numpy() & table[recipe.target_].notna().to_numpy()
    return X, y, column[complete]


def write_fit(estimator: Any, recipe: Any, out: Path) -> list[Path]:
    """Write the coefficients, and the model with its feature recipe."""
    from qropt._files import write_csv
    from qropt.data.levels import quantile_columns
    from qropt.data.storage import save
    from qropt.regression.table_model import TableModel

    coefficients = estimator.to_frame().set_axis(quantile_columns(estimator.quantiles_), axis=1)
    save(TableModel(recipe, estimator), out / "model.json")
    return [out / "model.json", write_csv(coefficients, out / "coefficients.csv", index=True)]


def fit_record(estimator: Any) -> dict[str, Any]:
    """Describe a fit for ``--json``. Each term has one coefficient for each quantile."""
    solution, coefficients = estimator.solution_, estimator.to_frame()
    fields = "status", "objective", "bound", "gap", "solver", "route", "setup_time", "solve_time"
    return {
        **{name: getattr(solution, name) for name in fields},
        "check": solution.check and vars(solution.check),
        "loss": estimator.loss_,
        "rows": estimator.n_rows_,
        "quantiles": estimator.quantiles_,
        "intercept": coefficients.iloc[0].to_numpy(),
        "coefficients": {name: row.to_numpy() for name, row in coefficients.iloc[1:].iterrows()},
    }
