"""qropt aggregate: intervals for the mean or the sum of the coming weeks."""

from pathlib import Path
from typing import Annotated, Any

import typer

from qropt._errors import InputError
from qropt._files import write_csv
from qropt.cli._console import note, say, say_json, wrote
from qropt.cli._input import reads_table
from qropt.cli._options import Coverage, Jobs, Json, Out, Scheduler, Seed, Target, parse_quantiles


def _text(metavar: str, text: str, panel: str | None = None) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel=panel)


_METHODS = "auto, clt, clt-lag, qtl, adj, mw-bayes, mw-robust, ets, armax or nar; a list of them; or all."
_REGRESSIONS = "auto, none, ols, lad, quantile:0.25, huber, lq:1.5, lasso or lad-lasso."


@reads_table
def command(
    table: Any,
    target: Target,
    horizons: Annotated[str, _text("SPAN", "Durations or rows: 4w, a list (24,168) or a range.")] = "1w:17w",
    exog: Annotated[list[str] | None, _text("COLS", "Weather columns, such as 'temp_*,wind_*'.")] = None,
    known: Annotated[list[str] | None, _text("COLS", "Predictors that are known in advance.")] = None,
    coverage: Coverage = 0.9,
    quantiles: Annotated[str | None, _text("LEVELS", "Further quantiles to report, such as 0.25,0.75.")] = None,
    total: Annotated[bool, typer.Option("--sum", help="Forecast the sum instead of the mean.")] = False,
    method: Annotated[str | None, _text("NAMES", _METHODS)] = None,
    regression: Annotated[str, _text("NAME", _REGRESSIONS)] = "auto",
    lam: Annotated[float | None, typer.Option(help="The lasso's penalty; cross-validated if not given.")] = None,
    calendar: Annotated[bool, typer.Option(help="Add weekly Fourier terms and weekend dummies.")] = True,
    window: Annotated[str | None, _text("LENGTH", "Fit to the latest rows only, such as 52w.")] = None,
    half_life: Annotated[str | None, _text("LENGTH", "Halve the weight of rows this much older, such as 8w.")] = None,
    climate_days: Annotated[int, _text("DAYS", "Also average past weather over these days either side.")] = 0,
    draws: Annotated[int, typer.Option(help="Bootstrap draws or simulated paths.")] = 1000,
    origin: Annotated[str | None, _text("DATE", "Forecast from this past day, and show what happened.")] = None,
    realised_weather: Annotated[
        bool, typer.Option("--realised-weather", help="Let --origin and --backtest see the weather that came.")
    ] = False,
    backtest: Annotated[bool, typer.Option("--backtest", help="Compare the methods over many origins.")] = False,
    start: Annotated[str | None, _text("DATE", "First origin of the backtest. Implies --backtest.")] = None,
    end: Annotated[str | None, _text("DATE", "Last origin of the backtest.")] = None,
    step: Annotated[str | None, _text("LENGTH", "Between origins; by default the shortest horizon.")] = None,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    seed: Seed = 0,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Give prediction intervals for the average or the sum of the coming weeks."""
    from qropt.forecasting.aggregates.horizons import longest_and_shortest

    y, X, known_columns = _columns(table, target, exog, known)
    options: dict[str, Any] = {"coverage": coverage, "aggregate": "sum" if total else "mean", "horizon": horizons}
    options |= {"quantiles": parse_quantiles(quantiles) if quantiles else None, "random_state": seed, "draws": draws}
    options |= {"regression": regression, "lam": lam, "calendar": calendar, "window": window, "half_life": half_life}
    options |= {"known": known_columns, "realised_weather": realised_weather, "climate_days": climate_days}
    if backtest or start or end or step:
        if origin is not None:
            raise InputError("--origin gives one forecast, and a backtest many. Use --start for a backtest.")
        span = {"start": start, "end": end, "step": step or longest_and_shortest(horizons)[1]}
        options |= {"n_jobs": jobs, "scheduler": scheduler} | span | ({"methods": method} if method else {})
        _compare(y, X, options, out, as_json)
    else:
        _forecast(y, X, method or "auto", origin, options, out, as_json)


def _columns(table: Any, target: str, exog: Any, known: Any) -> tuple[Any, Any, list[Any]]:
    import pandas as pd

    from qropt.data.columns import find_columns, numeric_column

    y, known_columns = numeric_column(table, target), find_columns(table, known)
    names = list(dict.fromkeys(find_columns(table, exog) + known_columns))
    if y.name in names:
        note(f"The target {y.name!r} cannot predict itself, so it is left out of the predictors.")
    X = {name: numeric_column(table, name) for name in names if name != y.name}
    return y, pd.DataFrame(X) if X else None, [name for name in known_columns if name in X]


def _split(y: Any, origin: str | None) -> int:
    """The number of rows before the origin. Without one, it follows the last value of the target."""
    import pandas as pd

    from qropt.forecasting.origins import Timeline

    last = y.index.get_loc(y.last_valid_index()) + 1
    rows = last if origin is None else Timeline(y.index, pd.Timedelta(0)).position(origin, "--origin")
    if origin is not None and not 0 < rows < last:
        raise InputError(f"--origin must lie inside the data, which run from {y.index[0]} to {y.index[last - 1]}.")
    return rows


def _forecast(
    y: Any, X: Any, method: str, origin: str | None, options: dict[str, Any], out: Path | None, as_json: bool
) -> None:
    import pandas as pd

    from qropt._progress import track
    from qropt.forecasting.aggregates.comparison import named_forecasters
    from qropt.forecasting.aggregates.forecaster import realised
    from qropt.forecasting.backtest_plan import on_even_grid

    y, X = on_even_grid(y, X)
    rows = _split(y, origin)
    past, future = (None, None) if X is None else (X.iloc[:rows], X.iloc[rows:])
    if future is not None and origin is not None and not options["realised_weather"]:
        future = future[options["known"]]
    models, tables = named_forecasters(method, **options), {}
    for name, model in track(models.items(), "Fitting"):
        tables[name] = model.fit(y.iloc[:rows], past).predict(X=future).rename_axis("until")
        if origin is not None:
            tables[name]["actual"] = realised(y.iloc[rows:], tables[name]["rows"].to_numpy(), model.aggregate)
    joined = pd.concat(tables, names=["method"]).reset_index()
    title = f"{100 * options['coverage']:g}% intervals for the {options['aggregate']} after {y.index[rows - 1]}"
    if as_json:
        about = {"target": y.name, "coverage": options["coverage"], "aggregate": options["aggregate"]}
        say_json(about | {"history_ends": y.index[rows - 1], "intervals": joined})
    else:
        say(f"{y.name}: {title}")
        for name, model in models.items():
            say(f"\n{model.summary()}\n{tables[name].reset_index().to_string(index=False, float_format=_number)}")
    if out is not None:
        from qropt.data.storage import save
        from qropt.report.aggregates import plot_aggregates
        from qropt.report.figure import save_figure

        figure = plot_aggregates(tables, title=title, ylabel=str(y.name))
        wrote(write_csv(joined, out / "intervals.csv"), save_figure(figure, out / "intervals.png"))
        if len(models) == 1:
            wrote(save(next(iter(models.values())), out / "model.json"))


def _number(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.2f}" if abs(value) >= 1 else f"{value:.3g}"


def _compare(y: Any, X: Any, options: dict[str, Any], out: Path | None, as_json: bool) -> None:
    from qropt.forecasting.aggregates.comparison import compare_aggregates

    result = compare_aggregates(y, X=X, **options)
    if options["realised_weather"]:
        note("These forecasts saw the weather that came, so their scores are better than any forecaster could reach.")
    if as_json:
        say_json({"target": y.name, "coverage": result.coverage, "scores": result.scores})
    else:
        say(result.summary())
    if out is not None:
        from qropt.report.aggregates import plot_aggregate_comparison
        from qropt.report.figure import save_figure

        wrote(
            write_csv(result.scores, out / "scores.csv"),
            write_csv(result.forecasts, out / "forecasts.csv", index=True),
            save_figure(plot_aggregate_comparison(result), out / "scores.png"),
        )
