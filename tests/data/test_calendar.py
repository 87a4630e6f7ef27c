import numpy as np
import pandas as pd
import pytest

import qropt
from qropt.data.calendar import future_index, shift_index

BERLIN = "Europe/Berlin"


def series(first, days, minutes, tz=BERLIN):
    last = pd.Timestamp(first) + pd.Timedelta(days=days)
    index = pd.date_range(first, last, freq=f"{minutes}min", tz=tz, inclusive="left")
    return pd.Series(np.random.default_rng(0).normal(size=len(index)), index)


@pytest.mark.parametrize("minutes", [60, 30, 15])
def test_spring_is_interpolated_and_maps_back_exactly(minutes):
    values, n = series("2024-03-30", 3, minutes), 60 // minutes
    days = qropt.to_days(values)
    assert days.shape == (3, 24 * n)
    before, after = values.iloc[26 * n - 1 : 26 * n + 1]
    np.testing.assert_allclose(days.iloc[1, 2 * n - 1 : 3 * n + 1], np.linspace(before, after, n + 2))
    pd.testing.assert_series_equal(qropt.from_days(days, BERLIN), values, check_freq=False, check_index_type=False)


@pytest.mark.parametrize("minutes", [60, 30, 15])
def test_autumn_is_averaged_and_maps_back_to_both_hours(minutes):
    values, n = series("2024-10-26", 3, minutes), 60 // minutes
    days = qropt.to_days(values)
    expected = values.to_numpy().copy()
    expected[26 * n : 28 * n] = np.tile(expected[26 * n : 28 * n].reshape(2, n).mean(axis=0), 2)
    back = qropt.from_days(days, BERLIN)
    assert back.index.equals(values.index)
    np.testing.assert_allclose(back, expected)


def test_gaps_stay_empty_and_shift_nothing():
    values = series("2024-03-29", 4, 60)
    full, holed = qropt.to_days(values), qropt.to_days(values.drop(values.index[[*range(24, 48), 50]]))
    assert holed.isna().sum(axis=1).tolist() == [0, 24, 2, 0]  # the skipped hour lost its neighbour
    pd.testing.assert_frame_equal(holed, full.where(holed.notna()))


def test_hours_before_quarter_hours_are_neither_spread_nor_lost():
    hours, quarters = series("2025-09-20", 11, 60), series("2025-10-01", 1, 15)
    both = pd.concat([hours, quarters])
    assert qropt.to_days(both).count(axis=1).tolist() == [24] * 11 + [96]
    np.testing.assert_allclose(qropt.to_days(both, "1h").iloc[-1], quarters.to_numpy().reshape(24, 4).mean(axis=1))


def test_what_cannot_be_cut_into_days():
    with pytest.raises(qropt.InputError, match="--tz"):
        qropt.to_days(series("2024-10-27", 1, 60).tz_localize(None))
    with pytest.raises(qropt.InputError, match="7 minutes"):
        qropt.to_days(series("2024-01-01", 1, 7))
    with pytest.raises(qropt.InputError, match="no timestamps"):
        qropt.to_days(pd.Series([1.0, 2.0]))


@pytest.mark.parametrize("tz", [None, BERLIN])
@pytest.mark.parametrize("freq", ["15min", "h", "24h", "W", "MS", "ME", "QS", "YS"])
def test_steps_continue_through_gaps_and_clock_changes(freq, tz):
    full = pd.date_range("2024-03-20", periods=30, freq=freq, tz=tz if freq in ("15min", "h") else None)
    full = full.tz_localize(tz) if full.tz is None else full
    known = full[:10].delete([3, 4])
    assert future_index(known, 20).equals(full[10:])
    assert shift_index(full[2:], -2).equals(full[:-2])
