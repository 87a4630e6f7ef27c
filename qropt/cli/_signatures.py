"""Let a group of options stand in for one parameter of a command, which Typer reads from the signature."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any, get_args, get_type_hints

from qropt.cli._options import option

_KEYWORD = inspect.Parameter.KEYWORD_ONLY


def optional(panel: str, flag: str, metavar: str, text: str, kind: Any = str) -> Any:
    """Annotate an option that is None unless it is given."""
    return Annotated[kind | None, option(flag, panel, text, metavar)]


def expand(
    command: Callable[..., Any], name: str, make: Callable[..., Any], options: dict[str, Any], argument: Any = None
) -> Callable[..., Any]:
    """Replace the parameter ``name`` by the ``options`` and an ``argument``, and pass it ``make(argument, **options)``.

    Annotate that parameter as ``Any``. An option is False by default if it is a switch, and otherwise None.
    """
    hints = get_type_hints(command, include_extras=True)
    parameters = [
        own.replace(kind=_KEYWORD, annotation=argument if own.name == name else hints[own.name])
        for own in inspect.signature(command).parameters.values()
        if own.name != name or argument is not None
    ]
    # The prefix keeps the options apart from the command's own parameters.
    parameters += [
        inspect.Parameter(f"{name}_{key}", _KEYWORD, default=False if bool in get_args(hint) else None, annotation=hint)
        for key, hint in options.items()
    ]

    @functools.wraps(command)
    def run(**given: Any) -> Any:
        first = [] if argument is None else [given.pop(name)]
        value = make(*first, **{key: given.pop(f"{name}_{key}") for key in options})
        return command(**{name: value}, **given)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    del run.__wrapped__
    return run
