"""The options that choose a target and features, shared by the commands that fit a regression."""

import functools
import inspect
from collections.abc import Callable, Hashable, Iterable
from typing import Annotated, Any, get_type_hints

import typer

from qropt._errors import InputError
from qropt.cli._console import note
from qropt.cli._options import parse_integers


def _option(flag: str, metavar: str, text: str, kind: Any = str) -> Any:
    return Annotated[kind | None, typer.Option(flag, metavar=metavar, help=text, rich_help_panel="Features")]


def _switch(flag: str, text: str) -> Any:
    return Annotated[bool, typer.Option(flag, help=text, rich_help_panel="Features")]


_OPTIONS = {
    "target": _option("--target", "COL", "Column to model."),
    "features": _option("--features", "COLS", "Columns to use; text becomes categories. Comma-separated.", list[str]),
    "lags": _option("--lags", "STEPS", "Lags of the target, such as 1-12,24."),
    "fourier": _option("--fourier", "PERIODS", "Periods with their harmonics, such as day:3,week:2,year:1."),
    "country": _option("--country", "CODE", "Add a dummy for public holidays, such as FR or DE-BY."),
    "categories": _option("--categories", "COLS", "Columns of numbers to use as categories.", list[str]),
    "formula": _option("--formula", "TEXT", "Target and features at once, such as 'price ~ load + C(weekday)'."),
}
_SWITCHES = {
    "weekdays": _switch("--weekdays", "Add weekday dummies."),
    "no_intercept": _switch("--no-intercept", "Fit without an intercept."),
}


def takes_recipe(command: Callable[..., Any]) -> Callable[..., Any]:
    """Replace a command's parameter ``recipe`` by the feature options, and pass it an unfitted ``FeatureRecipe``.

    Put it below ``@reads_table``, and annotate ``table`` and ``recipe`` as ``Any``.
    """
    keyword = inspect.Parameter.KEYWORD_ONLY
    hints = get_type_hints(command, include_extras=True)
    own = [parameter for name, parameter in inspect.signature(command).parameters.items() if name != "recipe"]
    parameters = [parameter.replace(kind=keyword, annotation=hints[parameter.name]) for parameter in own]
    for options, default in ((_OPTIONS, None), (_SWITCHES, False)):
        parameters += [inspect.Parameter(name, keyword, default=default, annotation=options[name]) for name in options]

    @functools.wraps(command)
    def run(**arguments: Any) -> Any:
        recipe = _recipe(**{name: arguments.pop(name) for name in _OPTIONS | _SWITCHES})
        return command(recipe=recipe, **arguments)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    del run.__wrapped__
    return run


def _recipe(lags: str | None, fourier: str | None, no_intercept: bool, **options: Any) -> Any:
    from qropt.data.recipe import FeatureRecipe

    steps = parse_integers(lags, "--lags") or None
    return FeatureRecipe(lags=steps, fourier=_parse_fourier(fourier), intercept=not no_intercept, **options)


def _parse_fourier(text: str | None) -> dict[str, int] | None:
    if not text:
        return None
    try:
        pairs = [part.partition(":") for part in text.split(",")]
        return {period.strip().lower(): int(harmonics or 1) for period, _, harmonics in pairs}
    except ValueError:
        raise InputError(f"Cannot read --fourier {text!r}. Give periods and harmonics, such as day:3,year:1.") from None


def make_features(recipe: Any, table: Any, reserved: Iterable[Hashable] = ()) -> tuple[Any, Any]:
    """Fit the recipe and return ``X, y``, saying what was chosen for the user. ``reserved`` columns are no features."""
    from qropt.data.columns import listing

    table = table.drop(columns=list(reserved))
    X, y = recipe.fit_transform(table)
    unused = [name for name in table.columns if name != recipe.target_ and str(name) not in X.columns]
    if not recipe._requests():
        chosen = (
            f"all other numeric columns: {listing(X.columns)}" if X.shape[1] else "none, as no other column has numbers"
        )
        left_out = f" Left out as text or empty: {listing(unused)}." if unused else ""
        note(f"The features are {chosen}.{left_out} Choose with --features, --lags or --formula.")
    if len(X) < len(table):
        note(f"Fitting on {len(X):,} of {len(table):,} rows: those with the target and every feature, lags included.")
    return X, y
