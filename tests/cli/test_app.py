import re
import subprocess
import sys

import pytest


@pytest.mark.parametrize("command", [[], ["backtest"], ["scenarios"], ["instances", "write"]])
def test_help_shows_no_python_types(cli, command):
    run = cli(*command, "--help")
    assert run.code == 0 and not re.search(r"<(bool|str|int|float|path|list)", run.out, re.IGNORECASE)


def test_help_starts_with_the_demo_and_imports_nothing_heavy():
    script = (
        "import sys; from qropt.cli import main\n"
        "try: main(['--help'])\n"
        "finally: print({'numpy', 'pandas', 'pyomo'} & set(sys.modules))"
    )
    text = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True).stdout
    assert text.index("inspect") < text.index("evaluate") < text.index("aggregate") and text.strip().endswith("set()")
