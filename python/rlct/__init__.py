"""Exact real log canonical thresholds in two variables, with certificates.

>>> import rlct
>>> rlct.prove("y^2 - x^3").rlct
Fraction(5, 6)

Every call runs the `rlct` command, so neither a limit nor Ctrl-C can end the interpreter.
"""

from ._calls import check, expand, prove
from ._command import Error, InputError, InputWarning, LimitError, Rejected
from ._result import Result, Verdict
from ._subjects import Subject, ideal, model, network

__all__ = [
    "Error",
    "InputError",
    "InputWarning",
    "LimitError",
    "Rejected",
    "Result",
    "Subject",
    "Verdict",
    "check",
    "expand",
    "ideal",
    "model",
    "network",
    "prove",
]
