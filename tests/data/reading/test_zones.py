"""Clock changes. Each row holds its own position in true time, so a shifted value shows."""

import numpy as np
import pandas as pd
import pytest

from qropt import InputError

BERLIN = "Europe/Berlin"
CHANGES = [
    (BERLIN, "2024-03-30"),
    (BERLIN, "2024-10-26"),
    ("America/New_York", "2024-03-09"),
    ("America/New_York", "2024-11-02"),
    ("Europe/Dublin", "2024-10-26"),
]


def three_days(first, step="1h", tz=BERLIN):
    return pd.date_range(first, pd.Timestamp(first) + pd.Timedelta("3D"), freq=step, tz=tz, inclusive="left")


def rows(header, labels, reverse=False):
    lines = [f"{label},{i}\n" for i, label in enumerate(labels)]
    return f"{header},v\n" + "".join(lines[::-1] if reverse else lines)


def assert_placed(table, instants):
    assert table.index.equals(instants.as_unit("us"))
    assert table["v"].tolist() == list(range(len(instants)))


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("step", ["1h", "30min", "15min"])
@pytest.mark.parametrize(("tz", "first"), CHANGES)
def test_local_labels_and_period_numbers(read, tz, first, step, reverse):
    instants = three_days(first, step, tz)
    periods = pd.Series(1, instants).groupby(instants.date).cumsum()
    for text in (
        rows("time", instants.strftime("%Y-%m-%d %H:%M"), reverse),
        rows("date,period", [f"{time:%Y-%m-%d},{number}" for time, number in periods.items()], reverse),
    ):
        table, notices = read(text, tz=tz)
        assert_placed(table, instants)
        assert notices == ""


@pytest.mark.parametrize("first", ["2024-03-30", "2024-10-26"])
@pytest.mark.parametrize("spelling", ["%Y-%m-%dT%H:%M%z", "%Y-%m-%d %H:%M %Z", "%d.%m.%Y %H:%M (CET/CEST)"])
def test_zones_in_the_cells(read, first, spelling):
    instants = three_days(first)
    text = rows("time", instants.strftime(spelling))
    assert_placed(read(text, tz="Europe/Lisbon")[0], instants.tz_convert("Europe/Lisbon"))
    assert_placed(read(text)[0].tz_convert(BERLIN), instants)


@pytest.mark.parametrize("header", ["HourUTC", "MTU (UTC)", "utc_timestamp"])
def test_a_utc_column_is_converted_not_relabelled(read, header):
    instants = three_days("2024-10-26")
    assert_placed(read(rows(header, instants.tz_convert("UTC").strftime("%Y-%m-%d %H:%M")), tz=BERLIN)[0], instants)


@pytest.mark.parametrize("first", ["2024-03-30", "2024-10-26"])
@pytest.mark.parametrize("style", ["{hour}", "{hour}{letter}", "H{hour:02}", "{hour:02}:00"])
def test_hours_numbered_by_the_clock(read, first, style):
    instants = three_days(first)
    clock = instants.tz_localize(None)
    letters = np.where(clock.duplicated(), "B", np.where(clock.duplicated("last"), "A", ""))
    labels = [f"{t:%Y-%m-%d}," + style.format(hour=t.hour + 1, letter=c) for t, c in zip(clock, letters, strict=True)]
    assert_placed(read(rows("date,Hour ending", labels), tz=BERLIN)[0], instants)


@pytest.mark.parametrize("zone", ["UTC", BERLIN])
def test_a_column_of_zones(read, zone):
    instants = three_days("2024-10-26")
    text = rows("Datum,von,Zeitzone von", instants.tz_convert(zone).strftime("%d.%m.%Y,%H:%M,%Z"))
    assert_placed(read(text, tz="Europe/Helsinki")[0], instants.tz_convert("Europe/Helsinki"))


@pytest.mark.parametrize("value", ["", "-", "7"])
@pytest.mark.parametrize(("header", "label"), [("time", "2024-03-31 {0:02}:00"), ("date,hour", "2024-03-31,{1}")])
def test_spring_placeholders_are_left_out_with_a_notice(read, header, label, value):
    values = [0, 1, value, *range(2, 23)]
    text = f"{header},v\n" + "".join(f"{label.format(h, h + 1)},{v}\n" for h, v in enumerate(values))
    table, notices = read(text, tz=BERLIN)
    assert_placed(table, three_days("2024-03-31")[:23])
    assert f"Left out 1 row ({int(value == '7')} with values)" in notices


def test_a_short_day_padded_at_its_end(read):
    text = rows("date,hour", [f"2024-03-31,{hour}" for hour in range(1, 24)]) + "2024-03-31,24,\n"
    assert_placed(read(text, tz=BERLIN)[0], three_days("2024-03-31")[:23])


def test_a_single_autumn_hour_leaves_a_gap(read):
    table, notices = read(rows("time", pd.date_range("2024-10-27", periods=24, freq="h")), tz=BERLIN)
    assert table["v"].tolist() == list(table.index.hour)
    assert "only once" in notices
    assert "1 timestamp absent" in notices


def test_without_a_zone_the_clock_change_is_reported(read):
    table, notices = read(rows("time", three_days("2024-10-26").strftime("%Y-%m-%d %H:%M")))
    assert (len(table), table.index.tz) == (73, None)
    assert "--tz" in notices
    with pytest.raises(InputError, match="Period 25 of 2024-10-27, on line 26.*--tz"):
        read(rows("date,hour", [f"2024-10-27,{hour}" for hour in range(1, 26)]))
    assert "--tz" in read(rows("date,hour", [f"2024-03-31,{hour}" for hour in range(1, 24)]))[1]


def test_hours_that_turn_into_quarter_hours(read):
    instants = three_days("2025-09-28").append(three_days("2025-10-01", "15min"))[:-72]
    periods = pd.Series(1, instants).groupby(instants.date).cumsum()
    for text in (
        rows("time", instants.strftime("%Y-%m-%d %H:%M")),
        rows("date,period", [f"{time:%Y-%m-%d},{number}" for time, number in periods.items()]),
    ):
        table, notices = read(text, tz=BERLIN)
        assert_placed(table, instants)
        assert "from 1 hour to 15 minutes at 2025-10-01 00:00" in notices
        assert "absent" not in notices
        assert read(text, tz=BERLIN, resample="1h")[0]["v"].tolist()[70:74] == [70, 71, 73.5, 77.5]


@pytest.mark.parametrize("by", [["area", "v"], ["v", "area"]])
def test_several_series_in_one_file(read, by):
    instants = three_days("2024-10-26")
    one = pd.DataFrame({"time": instants.tz_localize(None), "v": range(73)})
    text = pd.concat([one.assign(area="DK1"), one.assign(area="DK2")]).sort_values(by).to_csv(index=False)
    table, notices = read(text, tz=BERLIN)
    assert_placed(table[table["area"] == "DK2"], instants)
    assert "--where 'area=DK1'" in notices
    assert_placed(read(text, tz=BERLIN, where={"Area": "dk2"})[0], instants)
    with pytest.raises(InputError, match="It holds 'DK1', 'DK2'"):
        read(text, where="area=SE3")


def test_some_offsets_but_not_all(read):
    text = rows("time", ["2024-06-01T00:00+02:00", "2024-06-01T01:00"])
    with pytest.raises(InputError, match="line 3 has none.*--tz"):
        read(text)
    assert_placed(read(text, tz=BERLIN)[0], three_days("2024-06-01")[:2])
