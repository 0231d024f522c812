"""Exact profitable tours and vehicle routing, by the program cptp.

    >>> import prizetour
    >>> places = [(0, 0), (3, 4), (0, 90)]
    >>> prizetour.solve(places, prizes=[0, 15, 20]).tour
    [0, 1, 0]

Keywords that a function does not name are the program's flags:
time_limit=10 is --time-limit=10.
"""

from ._commands import cvrp, read, solve, team, verify
from ._pricer import Pricer
from ._program import Error, InputWarning, Interrupted, UsageError, version
from ._results import (Column, Conflict, Id, Instance, Omission, Plan, Priced,
                       Stop, Tour)

__all__ = [
    "Column", "Conflict", "Error", "Id", "InputWarning", "Instance",
    "Interrupted", "Omission", "Plan", "Priced", "Pricer", "Stop", "Tour",
    "UsageError", "cvrp", "read", "solve", "team", "verify", "version",
]
