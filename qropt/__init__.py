"""Quantile regression as mathematical programming, and the probabilistic energy forecasts built on it.

The public API is what ``qropt`` itself exports, listed in ``__init__.pyi``. Submodules are private.
"""

import lazy_loader as _lazy_loader

__version__ = "0.1.0"

# Pyomo, scikit-learn and statsmodels take seconds to import, so each name loads on first use.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
