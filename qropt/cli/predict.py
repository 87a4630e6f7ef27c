"""``qropt predict``: apply a stored model to a file."""

from pathlib import Path
from typing import Annotated, Any

import typer

from qropt._errors import InputError
from qropt.cli._console import say, say_json, wrote
from qropt.cli._input import reads_table
from qropt.cli._options import Json, Out

Model = Annotated[Path, typer.Argument(metavar="MODEL", help="A model.json, or the folder given to qropt fit --out.")]
Ahead = Annotated[
    int, typer.Option("--ahead", min=0, max=1_000_000, metavar="STEPS", help="Predict the steps after the file's end.")
]


@reads_table
def command(model: Model, table: Any, ahead: Ahead = 0, out: Out = None, json: Json = False) -> None:
    """Predict quantiles for the rows of a file, with a model stored by qropt fit --out."""
    import pandas as pd

    from qropt._files import write_csv
    from qropt.data.storage import load

    predictions = _predict(load(model / "model.json" if model.is_dir() else model), table, ahead)
    by_time = isinstance(predictions.index, pd.DatetimeIndex)
    if out:
        wrote(write_csv(predictions, out / "predictions.csv", index=by_time))
    if json:
        say_json(predictions.reset_index() if by_time else predictions)
    else:
        say(predictions.to_string(max_rows=24, na_rep="", float_format="{:.6g}".format))
        if len(predictions) > 24 and not out:
            say(f"{len(predictions):,} rows. Write them all with --out DIR.")


def _predict(model: Any, table: Any, ahead: int) -> Any:
    import pandas as pd

    from qropt.data.calendar import future_index
    from qropt.data.columns import numeric_column
    from qropt.regression.table_model import TableModel, predict_complete_rows

    rows = len(table)
    if ahead:
        table = table.reindex(table.index.append(future_index(table.index, ahead)))
    if isinstance(model, TableModel):
        estimator, X = model.estimator, model.recipe.transform(table)
    elif hasattr(model, "coef_") and hasattr(model, "feature_names_in_"):
        estimator, X = model, pd.DataFrame({name: numeric_column(table, name) for name in model.feature_names_in_})
    else:
        raise InputError(
            f"The stored {type(model).__name__} does not say which columns to use. This command applies models from "
            "qropt fit --out, and regressions fitted on a DataFrame. Use others from Python, with qropt.load."
        )
    return predict_complete_rows(estimator, X.iloc[rows:] if ahead else X)
