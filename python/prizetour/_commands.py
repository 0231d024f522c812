"""The commands that run once."""

import json
import os
import tempfile
from collections.abc import Callable
from typing import Any, TypeVar, cast

from ._arguments import arguments
from ._program import Interrupted, run
from ._results import (Instance, Json, Plan, Tour, instance_of, plan_of,
                       tour_of)

_T = TypeVar("_T")
_SOLVING = ["--json", "--quiet", "--tethered"]


def _call(command: list[str], nodes: Any, options: dict[str, Any],
          result_of: Callable[[Json], _T]) -> _T:
    with tempfile.TemporaryDirectory(prefix="prizetour-") as folder:
        try:
            printed = run(command + arguments(folder, nodes, options))
        except Interrupted as stop:
            try:
                stop.result = result_of(json.loads(cast(bytes, stop.result)))
            except ValueError:
                stop.result = None
            raise
    return result_of(json.loads(printed))


def solve(nodes: Any = None, **options: Any) -> Tour:
    """Find the tour whose travel cost minus prizes is least, and prove it.

    nodes is a path; a frame, a mapping of columns or a list of records, with
    the headings of a CSV file; pairs of x and y; or the instance's JSON as a
    mapping. Nodes in memory are numbered from 0, unless they have ids.

    costs and times are square matrices, in which None and inf are no edge.
    ids, prizes, demands, services, earliest and latest add columns to nodes
    in memory. All other options are flags of the program.
    """
    return _call(["solve", *_SOLVING], nodes, options, tour_of)


def team(nodes: Any = None, **options: Any) -> Plan:
    """Route vehicles that choose their customers. See solve for the rest."""
    return _call(["team", *_SOLVING], nodes, options, plan_of)


def cvrp(nodes: Any = None, **options: Any) -> Plan:
    """Route vehicles to all customers. See solve for the arguments."""
    return _call(["cvrp", *_SOLVING], nodes, options, plan_of)


def verify(nodes: Any, solution: str | os.PathLike[str],
           **options: Any) -> str:
    """Check a certificate or a saved solution, and return what holds.

    solve(..., certificate=path) writes one. Unless it proves its tour optimal,
    or that there is none, this raises Error. Repeat the instance's options.
    """
    with tempfile.TemporaryDirectory(prefix="prizetour-") as folder:
        given = arguments(folder, nodes, options)
        return run(["verify", *given, os.fspath(solution)]).decode()


def read(nodes: Any = None, **options: Any) -> Instance:
    """Return the instance that solve would be given by these arguments."""
    return _call(["convert", "--format=json"], nodes, options, instance_of)
