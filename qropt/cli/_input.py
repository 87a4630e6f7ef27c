"""The FILE argument and the reading options, shared by every command that reads a table."""

import functools
import inspect
import types
from collections.abc import Callable
from typing import Annotated, Any, get_type_hints

import typer

from qropt.cli._options import File


def _option(flag: str, metavar: str, text: str, kind: Any = str) -> Any:
    return Annotated[kind | None, typer.Option(flag, metavar=metavar, help=text, rich_help_panel="Reading the file")]


# Keyed by the arguments of read_table.
_OPTIONS = {
    "tz": _option("--tz", "ZONE", "Time zone, such as Europe/Berlin. Local times are placed in it, others converted."),
    "time_column": _option("--time-column", "COLS", "The time column, or date,hour; none for no time index."),
    "date_order": _option("--date-order", "ORDER", "dmy, mdy or ymd: settles dates such as 03/04/2021."),
    "decimal": _option("--decimal", "MARK", "The decimal mark, . or , : settles numbers such as 1,234."),
    "missing": _option("--missing", "MARK", "One more mark of a missing value, such as -999. Repeatable.", list[str]),
    "sep": _option("--sep", "CHAR", "The separator: one character, tab or space."),
    "encoding": _option("--encoding", "NAME", "The text encoding, such as cp1250."),
    "header_row": _option("--header-row", "LINE", "The line that holds the column names; 0 if none does.", int),
    "sheet": _option("--sheet", "NAME", "The sheet of a workbook, by name or by number from 1."),
    "where": _option("--where", "COL=VALUE", "Keep only these rows, such as PriceArea=DK1. Repeatable.", list[str]),
    "duplicates": _option("--duplicates", "HOW", "Merge rows with the same timestamp: first, last or mean."),
    "resample": _option("--resample", "STEP", "Average finer rows into steps of this length, such as 1h."),
    "gaps": _option("--gaps", "HOW", "Treat gaps and missing values: keep, drop, previous or interpolate."),
}
_PREFIX = "reading_"  # keeps these apart from a command's own parameters


def with_reading_options(command: Callable[..., Any], read: Callable[..., Any]) -> Callable[..., Any]:
    """Replace the parameter ``table`` by FILE and the reading options, and pass it ``read(file, **options)``."""
    keyword = inspect.Parameter.KEYWORD_ONLY
    own = inspect.signature(command).parameters
    names = vars(inspect.getmodule(command))
    parameters = [
        inspect.Parameter(_PREFIX + "file", keyword, annotation=File)
        if name == "table"
        else parameter.replace(kind=keyword, annotation=_resolved(parameter.annotation, names))
        for name, parameter in own.items()
    ]
    parameters += [
        inspect.Parameter(_PREFIX + name, keyword, default=None, annotation=annotation)
        for name, annotation in _OPTIONS.items()
    ]

    @functools.wraps(command)
    def run(**arguments: Any) -> Any:
        options = {name: arguments.pop(_PREFIX + name) for name in _OPTIONS}
        return command(table=read(arguments.pop(_PREFIX + "file"), **options), **arguments)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    del run.__wrapped__
    return run


def _resolved(annotation: Any, names: dict[str, Any]) -> Any:
    """Evaluate a postponed annotation. That of ``table`` is left alone, because it would need pandas."""
    if not isinstance(annotation, str):
        return annotation
    holder = types.SimpleNamespace(__annotations__={"value": annotation})
    return get_type_hints(holder, names, include_extras=True)["value"]


def _read(file: str, **options: Any) -> Any:
    from qropt.data.table import read_table

    return read_table(file, **options)


def reads_table(command: Callable[..., Any]) -> Callable[..., Any]:
    """Give a command the file as a DataFrame in its parameter ``table``, which takes FILE's place among arguments."""
    return with_reading_options(command, _read)
