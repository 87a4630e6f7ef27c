"""Reading a user's file into a table."""

import sys

import pandas as pd

from qropt._files import PathLike
from qropt.data.calendar import time_zone


def read_table(path: PathLike, tz: str | None = None, **options: object) -> pd.DataFrame:
    """Read a file into a DataFrame, indexed by time where it has timestamps."""
    frame = pd.read_csv(sys.stdin if path == "-" else path, float_precision="round_trip")
    first = frame.columns[0]
    if not pd.api.types.is_numeric_dtype(frame[first]):
        try:
            times = pd.DatetimeIndex(pd.to_datetime(frame[first], format="ISO8601", utc="+" in frame[first][0]))
        except ValueError:
            return frame
        if tz:
            zone = time_zone(tz)
            times = times.tz_convert(zone) if times.tz else times.tz_localize(zone, ambiguous="infer")
        frame = frame.drop(columns=first).set_axis(times)
    return frame
