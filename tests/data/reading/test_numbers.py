import numpy as np
import pytest

from qropt import InputError


def column(values, sep=";", other="1"):
    return f"v{sep}other\n" + "".join(f'"{value}"{sep}"{other}"\n' for value in values)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (["1.234,5", "-10.185,00", "7"], [1234.5, -10185, 7]),
        (["1,234.5", "1,000,000", "2,345"], [1234.5, 1e6, 2345]),
        (["1.044.411", "2.345"], [1044411, 2345]),
        (["1\u00a0234,5", "12\u202f000", "1 000 000"], [1234.5, 12000, 1e6]),
        (["1'234.5", "12'000"], [1234.5, 12000]),
        (["0,125", "1,234"], [0.125, 1.234]),
        (["1234,567", "1,234"], [1234.567, 1.234]),
        (["−1,5", "(2,5)", "3,5-", "+4"], [-1.5, -2.5, -3.5, 4]),
        (["1,5E-3", "2e2"], [0.0015, 200]),
        (["€1.50", "-€2", "€-3"], [1.5, -2, -3]),
        (["12,5 MW", "3 MW"], [12.5, 3]),
        (["1.5", "-", "n/e", "ND", "N/A", "#DIV/0!", "", "NaN"], [1.5] + [np.nan] * 7),
        (["987", "1.230", "654", "999", "2.001"], [987, 1230, 654, 999, 2001]),
    ],
)
def test_spellings(read, values, expected):
    np.testing.assert_array_equal(read(column(values))[0]["v"], expected)


@pytest.mark.parametrize(("values", "sep"), [(["1,234", "2,345"], sep) for sep in ",;\t"] + [(["1.234", "12"], ";")])
def test_an_ambiguous_mark_names_the_option_that_settles_it(read, values, sep):
    with pytest.raises(InputError, match=r"column 'v', line 2, could be 1.234 or 1234.*--decimal"):
        read(column(values, sep))
    readings = {read(column(values, sep), decimal=mark)[0]["v"][0] for mark in ".,"}
    assert readings == {1.234, 1234}


def test_points_are_doubtful_beside_dates_with_points(read):
    with pytest.raises(InputError, match="--decimal"):
        read("Datum\tLast\n13.01.2024\t10.500\n14.01.2024\t9.950\n")


@pytest.mark.parametrize("sep", ",\t")
def test_three_decimals_are_ordinary(read, sep):
    table, notices = read(column(["1.234", "2.345"], sep))
    assert (table["v"].tolist(), notices) == ([1.234, 2.345], "")


@pytest.mark.parametrize(
    ("value", "other", "expected"), [("1,234", "2,5", 1.234), ("1,234", "2.5", 1234), ("1.234", "2,5", 1234)]
)
def test_other_columns_settle_the_mark(read, value, other, expected):
    table, notices = read(column([value], other=other))
    assert table["v"][0] == expected
    assert ("--decimal" in notices) == (expected == 1234)


def test_marks_that_contradict_are_refused(read):
    with pytest.raises(InputError, match="'1,5' on line 2, but '2.5' on line 3"):
        read(column(["1,5", "2.5"]))
    with pytest.raises(InputError, match="'2.5' in column 'v', line 2, does not fit --decimal ,"):
        read(column(["2.5"]), decimal=",")


def test_text_among_numbers_is_reported_and_can_be_named_missing(read):
    text = column(["1,5", "offline", "-999", "2"])
    table, notices = read(text)
    assert table["v"].tolist() == [1.5, "offline", -999, 2]
    assert "'offline' on line 3" in notices
    assert "--missing=-999" in read(text, missing="offline")[1]
    np.testing.assert_array_equal(read(text, missing=["offline", -999])[0]["v"], [1.5, np.nan, np.nan, 2])


def test_mixed_units_are_not_added_up(read):
    table, notices = read(column(["5 MW", "700 kW"]))
    assert table["v"].tolist() == ["5 MW", "700 kW"]
    assert "mixes the units" in notices


@pytest.mark.parametrize("spell", ["{!r}", "{:.17e}", "{:,.2f}", "{:,.12f}", "{:.25f}"])
@pytest.mark.parametrize("marks", [".,", ",."])
def test_values_are_the_nearest_floats(read, spell, marks):
    random = np.random.default_rng(0)
    written = [spell.format(v) for v in (random.normal(size=300) * 10.0 ** random.integers(-9, 9, 300)).tolist()]
    table, _ = read(column([text.translate(str.maketrans(".,", marks)) for text in written]))
    assert table["v"].tolist() == [float(text.replace(",", "")) for text in written]
