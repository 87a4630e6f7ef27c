import gzip
import io
import json

import pandas as pd
import pytest

import qropt


@pytest.fixture
def export(tmp_path):
    times = pd.date_range("2024-10-26", periods=73, freq="h", tz="Europe/Berlin").delete([5, 6])
    path = tmp_path / "export.csv"
    path.write_text("Zeit;=Preis;Zone\n" + "".join(f"{t:%d.%m.%Y %H:%M};{t.hour},5;DE\n" for t in times))
    return path


def test_the_report_tells_span_step_zone_gaps_and_clock_changes(cli, export):
    result = cli("inspect", export, "--tz", "Europe/Berlin")
    assert result.code == 0
    for text in ("semicolon", "2024-10-28 23:00:00+01:00", "1 hour", "2 timestamps absent", "2024-10-27 (25 hours)"):
        assert text in result.out


def test_json_from_packed_standard_input(cli, export, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(export.read_bytes()))))
    report = json.loads(cli("inspect", "-", "--json").out)
    assert (report["rows"], report["time"]["duplicates"], report["time"]["zone"]) == (71, 1, None)
    assert report["time"]["gaps"] == [{"after": "2024-10-26T04:00:00", "before": "2024-10-26T07:00:00", "absent": 2}]
    assert [(column["name"], column["kind"]) for column in report["columns"]] == [
        ("=Preis", "number"),
        ("Zone", "text"),
    ]


def test_the_written_table_reads_back_the_same(cli, export, tmp_path):
    cli("inspect", export, "--tz", "Europe/Berlin", "--gaps", "previous", "--out", tmp_path)
    assert (tmp_path / "table.csv").read_text().startswith("timestamp,'=Preis,Zone")
    expected = qropt.inspect_table(export, "Europe/Berlin", gaps="previous").table
    pd.testing.assert_frame_equal(qropt.read_table(tmp_path / "table.csv", "Europe/Berlin"), expected, check_freq=False)


def test_an_ambiguous_file_ends_in_one_message(cli, tmp_path):
    (tmp_path / "a.csv").write_text("date,v\n03/04/2021,1\n")
    result = cli("inspect", tmp_path / "a.csv")
    assert (result.code, result.out) == (1, "")
    assert "--date-order" in result.err
    assert "2021-04-03" in cli("inspect", tmp_path / "a.csv", "--date-order", "dmy").out
