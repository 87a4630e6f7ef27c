"""Run the examples in the README and the docs.

The ``python`` blocks of a page run in order in one namespace, and ``pycon`` blocks run as doctests. In ``console``
blocks, each line that starts with ``$ qropt`` runs; those that name ``$QROPT_DATA`` need the real data. ``sh`` blocks
hold installs and long studies, and do not run.
"""

import doctest
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(python|pycon|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def name_of(page):
    return page.name


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=name_of)
def test_examples_run(page, cli, request, tmp_path, monkeypatch):
    blocks = BLOCK.findall(page.read_text("utf-8"))
    data = request.getfixturevalue("data_dir") if any("QROPT_DATA" in code for _, code in blocks) else ""
    monkeypatch.setenv("QROPT_DATA", str(data))
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    for language, code in blocks:
        if language == "python":
            exec(compile(code, page.name, "exec"), names)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
            assert runner.run(example, clear_globs=False).failed == 0
            names.update(example.globs)
        else:
            for line in re.findall(r"^\$ qropt (.*)", code.replace("\\\n", " "), re.MULTILINE):
                result = cli(*(word.replace("$QROPT_DATA", str(data)) for word in shlex.split(line, comments=True)))
                assert result.code == 0, f"qropt {line}\n{result.err}"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
