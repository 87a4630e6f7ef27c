"""qropt spikes: high quantiles from a stable ARMA model."""

from pathlib import Path
from typing import Annotated, Any

import typer

from qropt._errors import InputError
from qropt._files import write_csv
from qropt.cli._console import note, say, say_json, wrote
from qropt.cli._input import reads_table
from qropt.cli._options import End, Exog, Jobs, Json, Out, Quantiles, Target, parse_quantiles
from qropt.cli._series import Fourier, Horizon, parse_seasons, split_history


@reads_table
def command(
    table: Any,
    target: Target,
    quantiles: Quantiles = "0.95,0.99,0.999",
    horizon: Horizon = 7,
    exog: Exog = None,
    order: Annotated[str | None, typer.Option(metavar="P,Q", help="ARMA order; chosen if not given.")] = None,
    max_order: Annotated[int, typer.Option(min=0, help="Largest p + q to try.")] = 3,
    criterion: Annotated[str, typer.Option(metavar="NAME", help="Chooses the order: bic or aicc.")] = "bic",
    method: Annotated[str, typer.Option(metavar="NAME", help="Fits trend and seasons: huber or lad.")] = "huber",
    fourier: Fourier = "auto",
    trend: Annotated[bool, typer.Option(help="Include a linear trend.")] = True,
    start: Annotated[
        str | None, typer.Option(metavar="DATE", help="Also count one-step exceedances out of sample, from this day.")
    ] = None,
    end: End = None,
    refit: Annotated[int, typer.Option(min=1, metavar="ROWS", help="Rows between refits in the backtest.")] = 30,
    jobs: Jobs = 1,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Estimate high quantiles of a spiky series with a stable ARMA model, and count their exceedances."""
    from qropt.forecasting.backtest import backtest
    from qropt.forecasting.spikes.exceedances import exceedance_table
    from qropt.forecasting.spikes.forecaster import StableARMAForecaster

    if end is not None and start is None:
        raise InputError("--end closes a backtest, so it needs --start.")
    y, X, X_future = split_history(table, target, exog, horizon)
    settings = {"max_order": max_order, "criterion": criterion, "method": method, "trend": trend}
    model = StableARMAForecaster(parse_quantiles(quantiles), order=_parse_order(order), seasons=parse_seasons(fourier))
    model.set_params(**settings).fit(y, X)
    forecast = model.predict(horizon, X_future).rename_axis("timestamp")
    unconditional = model.predict_unconditional(horizon, X_future).rename_axis("timestamp")
    if start is None:
        checked = model.fitted_quantiles()
        note("Exceedances are counted in sample. Add --start DATE to count them out of sample too.")
    else:
        checked = backtest(model, y, X, start=start, end=end, horizon=1, refit=refit, n_jobs=jobs).forecasts
    exceedances = exceedance_table(checked)
    where = "in sample" if start is None else "out of sample"

    tables = {"forecast": forecast.reset_index(), "unconditional": unconditional.reset_index()}
    tables |= {"exceedances": exceedances, "orders": model.orders_}
    if as_json:
        say_json(_parameters(model) | tables | {"exceedances_counted": where})
    else:
        say(model.summary())
        tests = exceedances.to_string(index=False, float_format="{:.4g}".format)
        say(f"\nTests of the one-step quantiles, {where}\n{tests}")
        both = forecast.join(unconditional.add_prefix("uncond. ")).rename_axis(None)
        say(f"\nForecast\n{both.to_string(float_format='{:.5g}'.format, max_rows=30)}")
    if out is not None:
        _write(out, model, tables, checked, f"One step ahead, {where}", str(y.name))


def _parse_order(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    try:
        p, q = map(int, text.split(","))
    except ValueError:
        raise InputError(f"Cannot read --order {text!r}. Give p and q, such as 1,2.") from None
    return p, q


def _parameters(model: Any) -> dict[str, Any]:
    return {
        "ar": model.process_.ar,
        "ma": model.process_.ma,
        "noise": model.process_.noise.to_frame().to_dict("index"),
        "trend": model.trend_coef_.to_dict(),
        "unit_root_pvalues": {test.name: test.pvalue for test in model.unit_root_tests_},
    }


def _write(out: Path, model: Any, tables: dict[str, Any], checked: Any, title: str, target: str) -> None:
    from qropt.data.storage import save
    from qropt.report.figure import save_figure
    from qropt.report.spikes import plot_exceedances, plot_spike_diagnostics

    wrote(
        *(write_csv(frame, out / f"{name}.csv") for name, frame in tables.items()),
        write_csv(checked.rename_axis("timestamp"), out / "quantiles.csv", index=True),
        save_figure(plot_exceedances(checked, title=title, ylabel=target), out / "exceedances.png"),
        save_figure(plot_spike_diagnostics(model), out / "diagnostics.png"),
        save(model, out / "model.json"),
    )
