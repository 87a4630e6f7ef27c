# The public API. Each name loads on first use.
from ._errors import CollinearityWarning as CollinearityWarning
from ._errors import DataWarning as DataWarning
from ._errors import InfeasibleError as InfeasibleError
from ._errors import InputError as InputError
from ._errors import NotLinearError as NotLinearError
from ._errors import QroptError as QroptError
from ._errors import QroptWarning as QroptWarning
from ._errors import ReliabilityWarning as ReliabilityWarning
from ._errors import SolverError as SolverError
from ._errors import SolverWarning as SolverWarning
from ._errors import UnboundedError as UnboundedError
from .cli._console import show_progress as show_progress
from .report.fan import plot_fan as plot_fan

__version__: str
