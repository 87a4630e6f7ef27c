import pandas as pd
import pytest

from qropt import InputError
from qropt.data.columns import find_column, find_columns, numeric_column

FRAME = pd.DataFrame(
    columns=["Netzlast [MWh] Original", "Netzlast inkl. [MWh]", "Prévision J-1", "x", "X", "a, b", "a"]
)


@pytest.mark.parametrize(
    ("typed", "position"), [("netzlast", 0), ("Netzlast [MWh]", 0), (" prevision  j-1 ", 2), ("x", 3), ("X ", 4)]
)
def test_forgiving_names(typed, position):
    assert find_column(FRAME, typed) == FRAME.columns[position]


def test_near_misses_are_suggested_and_never_taken():
    with pytest.raises(InputError, match=r"Did you mean 'Netzlast \[MWh\] Original'"):
        find_column(FRAME, "netzlst")
    with pytest.raises(InputError, match="could mean any of"):
        find_column(pd.DataFrame(columns=["Load [MW]", "Load [MWh]"]), "load")


def test_lists_patterns_and_names_with_commas():
    assert find_columns(FRAME, ["a, b,x", "netz*,a,x"]) == ["a, b", "x", *FRAME.columns[:2], "a"]
    assert find_columns(FRAME, None) == []


def test_text_is_not_taken_for_numbers():
    with pytest.raises(InputError, match="'off' in row 1"):
        numeric_column(pd.DataFrame({"v": [1.5, "off"]}), "v")
