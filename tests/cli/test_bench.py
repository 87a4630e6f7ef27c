import json

import pandas as pd
import pytest


def test_bench_writes_a_checked_table_and_a_profile(cli, tmp_path):
    result = cli("bench", "subset-40x6", "--solvers", "highs-ipm", "--out", tmp_path, "--json")
    assert result.code == 0 and json.loads(result.out)["solvers"][0]["solved"] == 1
    run = pd.read_csv(tmp_path / "runs.csv").iloc[0]
    assert run["check"] == "ok" and run["gap"] < 1e-6 and "highspy" in run["versions"]
    assert min(run["setup_time"], run["solve_time"], run["nodes"]) > 0 and run["memory_mb"] > 20
    assert (tmp_path / "profile.png").read_bytes().startswith(b"\x89PNG")


def test_instances_are_listed_and_written(cli, tmp_path):
    assert len(json.loads(cli("instances", "list", "--json").out)) >= 24
    assert "proven" in cli("instances", "list", "lasso").out
    cli("instances", "write", "lasso-20x10", "--out", tmp_path)
    result = cli("instances", "write", "plain-30x3", "--format", "lp", "--out", tmp_path, "--json")
    assert json.loads(result.out)[0]["file"] == str(tmp_path / "plain-30x3.lp")
    assert "ENDATA" in (tmp_path / "lasso-20x10.mps").read_text()
    assert pd.read_csv(tmp_path / "manifest.csv")["name"].tolist() == ["plain-30x3", "lasso-20x10"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["bench", "nothing"], "no instance"),
        (["bench", "--solvers", "absent"], "cannot find absent"),
        (["bench", "--time-limit", "0"], "positive"),
        (["instances", "write", "plain-30x3", "--format", "nl"], "mps or lp"),
    ],
)
def test_bad_requests_write_nothing(cli, arguments, message, tmp_path):
    result = cli(*arguments, "--out", tmp_path)
    assert result.code == 1 and message in result.err and not list(tmp_path.iterdir())
