import io
import warnings

import pytest

import qropt


@pytest.fixture
def read():
    """Read text or bytes, and return the table and its notices joined into one string."""

    def run(content, **options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            table = qropt.read_table(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)
        assert [warning.message for warning in caught if warning.category is not qropt.DataWarning] == []
        return table, "\n".join(str(warning.message) for warning in caught)

    return run
