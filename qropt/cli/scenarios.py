"""qropt scenarios: paths simulated from a quantile autoregression."""

from typing import Annotated, Any

import typer

from qropt._files import write_csv
from qropt.cli._console import note, say, say_json, wrote
from qropt.cli._input import reads_table
from qropt.cli._options import Exog, Json, Out, Quantiles, Seed, Target, TimeLimit, parse_integers, parse_quantiles
from qropt.cli._series import Fourier, Horizon, parse_seasons, split_history


@reads_table
def command(
    table: Any,
    target: Target,
    lags: Annotated[str, typer.Option(metavar="STEPS", help="Lags of the target, such as 1-12,24.")] = "1-3",
    horizon: Horizon = 24,
    paths: Annotated[int, typer.Option(min=1, metavar="N", help="Number of scenarios.")] = 1000,
    exog: Exog = None,
    fourier: Fourier = "auto",
    lower: Annotated[float | None, typer.Option(help="Least possible value, such as 0.")] = None,
    upper: Annotated[float | None, typer.Option(help="Greatest possible value, such as the capacity.")] = None,
    knots: Annotated[
        int | None, typer.Option(min=0, help="Bends in the shortest lag; 4 given both bounds and 1,000 rows, else 0.")
    ] = None,
    quantiles: Quantiles = "0.05:0.95:0.05",
    tails: Annotated[str, typer.Option(metavar="KIND", help="exponential or linear.")] = "exponential",
    method: Annotated[str, typer.Option(metavar="NAME", help="plain, lasso or subset.")] = "plain",
    k: Annotated[int | None, typer.Option("--k", help="Terms of the best subset; chosen if not given.")] = None,
    groups: Annotated[int, typer.Option(min=1, help="Most different subsets among the quantiles.")] = 1,
    lam: Annotated[float | None, typer.Option(help="Penalty of the lasso; chosen if not given.")] = None,
    criterion: Annotated[
        str, typer.Option(metavar="NAME", help="Chooses --k or --lam: sic, nondependent, rolling or kfold.")
    ] = "sic",
    noncrossing: Annotated[bool, typer.Option("--noncrossing", help="Fit the quantiles jointly.")] = False,
    time_limit: TimeLimit = None,
    seed: Seed = 0,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Simulate scenario paths from a quantile autoregression, as a tidy file and a fan chart."""
    from qropt.forecasting.autoregression.forecaster import QuantileAutoregression

    y, X, X_future = split_history(table, target, exog, horizon)
    model = QuantileAutoregression(
        parse_integers(lags, "--lags"),
        parse_quantiles(quantiles),
        method=method,
        k=k,
        groups=groups,
        lam=lam,
        criterion=criterion,
        noncrossing=noncrossing,
        seasons=parse_seasons(fourier),
        knots=knots,
        bounds=(lower, upper),
        tails=tails,
        time_limit=time_limit,
        random_state=seed,
    ).fit(y, X)
    scenarios = model.simulate(horizon, paths, X_future, random_state=seed)
    negative = (scenarios.paths < 0).any().mean()
    if lower is None and negative and y.min() >= 0:
        note(f"{negative:.1%} of the paths go below 0, which the history never does. To forbid it, add --lower 0.")
    bands = scenarios.quantiles(model.quantiles_).rename_axis("timestamp").reset_index()
    if as_json:
        facts = {"paths": paths, "horizon": horizon, "exploded": scenarios.exploded, "k": model.k_, "lam": model.lam_}
        say_json(facts | {"coefficients": model.coefficients_.reset_index(), "quantiles": bands})
    else:
        say(f"{model.summary()}\n\n{scenarios.summary()}")
    if out is None:
        note("Add --out DIR to write the scenarios and their fan chart.")
        return

    from qropt.data.storage import save
    from qropt.report.figure import save_figure
    from qropt.report.scenarios import plot_scenarios

    wrote(
        write_csv(scenarios.to_frame(), out / "scenarios.csv"),
        write_csv(bands, out / "quantiles.csv"),
        save_figure(plot_scenarios(scenarios, y, ylabel=str(y.name)), out / "fan.png"),
        save(model, out / "model.json"),
    )
