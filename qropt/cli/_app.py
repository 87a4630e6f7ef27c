"""Collect the commands into one Typer application."""

import importlib
import pkgutil
from typing import Annotated

import typer

import qropt


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"qropt {qropt.__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Exact quantile regression, and probabilistic energy forecasts. Start with: qropt demo"""


def build_app() -> typer.Typer:
    """Register each module's ``command``: a function, or a Typer group of subcommands."""
    app = typer.Typer(callback=_root, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    for module in pkgutil.iter_modules(importlib.import_module("qropt.cli").__path__):
        if module.name.startswith("_"):
            continue
        command = importlib.import_module(f"qropt.cli.{module.name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=module.name)
        else:
            app.command(module.name)(command)
    return app
