"""The names that the package offers."""

from ._check import Verdict, Violation, check
from ._errors import InputError, InputWarning
from ._generate import generate
from ._instance import Instance
from ._model import Item, ItemLine, Line, Period
from ._read import read
from ._result import Result
from ._solve import Interrupted, Progress, solve

__all__ = [
    "InputError",
    "InputWarning",
    "Instance",
    "Interrupted",
    "Item",
    "ItemLine",
    "Line",
    "Period",
    "Progress",
    "Result",
    "Verdict",
    "Violation",
    "check",
    "generate",
    "read",
    "solve",
]

# Tracebacks and pickles then name the package, and not its private modules.
for _exception in (InputError, InputWarning, Interrupted):
    _exception.__module__ = "gata_solver"
