"""What has been released stays: every name, argument, default and flag in public_api.txt.

After adding to the API, run this file as a script to pin the additions.
"""

import dataclasses
import inspect
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main

import qropt
from qropt.cli._app import build_app

PINNED = Path(__file__).with_name("public_api.txt")


def arguments(function):
    """Positional arguments carry their place, and plain defaults their value."""
    found = []
    for place, parameter in enumerate(p for p in inspect.signature(function).parameters.values() if p.name != "self"):
        position = f"{place}:" if parameter.kind == parameter.POSITIONAL_OR_KEYWORD else ""
        plain = isinstance(parameter.default, str | int | float | None)
        found.append(position + parameter.name + (f"={parameter.default!r}".replace(" ", "") if plain else ""))
    return found


def python_api():
    for name in qropt.__all__:
        value = getattr(qropt, name)
        if not inspect.isclass(value):
            yield name, arguments(value)
        elif issubclass(value, Exception):
            yield name, [base.__name__ for base in value.__mro__[1:-2]]
        else:
            is_record = dataclasses.is_dataclass(value)
            fields = [field.name for field in dataclasses.fields(value)] if is_record else arguments(value)
            yield name, [field for field in fields if not field.startswith("_")]
            for member, attribute in inspect.getmembers(value):
                function = attribute.fget if isinstance(attribute, property) else attribute
                if not member.startswith("_") and getattr(function, "__module__", "").startswith("qropt"):
                    yield f"{name}.{member}", arguments(function) if inspect.isroutine(function) else []


def commands(command, path="qropt"):
    yield path, command
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, f"{path} {name}")


def current_api():
    flags = {
        path: [flag for option in command.params for flag in (*option.opts, *option.secondary_opts) if flag[0] == "-"]
        for path, command in commands(typer.main.get_command(build_app()))
    }
    return {name: parts or ["-"] for name, parts in (dict(python_api()) | flags).items()}


def test_the_api_is_as_pinned():
    pinned = {line.split(" | ")[0]: line.split(" | ")[1].split() for line in PINNED.read_text().splitlines()}
    current = current_api()
    lost = {name: set(parts) - {"-", *current.get(name, [])} or name not in current for name, parts in pinned.items()}
    assert {name: parts for name, parts in lost.items() if parts} == {}
    assert [name for name, parts in current.items() if set(parts) != set(pinned.get(name, [None]))] == []


def test_public_names_have_a_docstring_with_an_example():
    public = {name: getattr(qropt, name) for name in qropt.__all__}
    errors = {name for name, value in public.items() if inspect.isclass(value) and issubclass(value, Exception)}
    assert [name for name, value in public.items() if name not in errors and ">>>" not in (value.__doc__ or "")] == []


@pytest.mark.parametrize("path", [path for path, _ in commands(typer.main.get_command(build_app()))])
def test_every_command_has_help(cli, path):
    result = cli(*path.split()[1:], "--help")
    assert (result.code, "Usage" in result.out) == (0, True)


def test_help_imports_nothing_heavy():
    code = (
        "import sys; from qropt.cli._app import build_app; build_app(); "
        "print(sorted({'numpy', 'pandas', 'pyomo', 'sklearn', 'matplotlib'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "[]"


if __name__ == "__main__":
    PINNED.write_text("".join(f"{name} | {' '.join(parts)}\n" for name, parts in current_api().items()))
