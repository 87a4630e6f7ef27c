"""Warning of a doubtful result, at the line of the user's code that asked for it."""

import inspect
import warnings

from qropt._errors import SolverWarning


def warn_of_result(message: str) -> None:
    """Give a SolverWarning. A solve is reached at many depths, so no fixed stack level would do."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith(("qropt.", "contextlib")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SolverWarning, stacklevel=level)
