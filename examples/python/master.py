"""Find the LP bound of a CVRP by column generation, with SciPy and cptp price.

    python3 examples/python/master.py samples/small-12.json 4

The master covers each customer once with exactly the given number of routes.
Phase 1 finds routes that can do so, and phase 2 the cheapest.
The program cptp must be on the PATH.
"""

import argparse
import json
import subprocess
import sys
from typing import TypedDict

import numpy as np
from scipy.optimize import linprog  # type: ignore[import]

TOLERANCE = 1e-9  # relative to the largest cost in the master


class Column(TypedDict):
    tour: list[int | str]
    cost: float


def price(pricer: subprocess.Popen[str], **request: object) -> list[Column]:
    """Return columns below the threshold, or none after a proof."""
    assert pricer.stdin and pricer.stdout
    print(json.dumps(request), file=pricer.stdin, flush=True)
    answer = json.loads(pricer.stdout.readline())
    if "error" in answer:
        sys.exit(answer["error"])
    columns: list[Column] = answer["columns"]
    if not columns and not answer["proven"]:
        sys.exit(f"pricing stopped without a proof: {answer['stop_reason']}")
    return columns


def with_cost(pricer: subprocess.Popen[str], route: Column,
              ids: list[int | str]) -> Column:
    """Return the best tour of a route's customers. Phase 1 gives no costs."""
    return price(pricer, duals=[0] * len(ids), threshold=sys.float_info.max,
                 required=route["tour"][1:-1],
                 forbidden=[v for v in ids if v not in route["tour"]])[0]


def solve_master(routes: list[Column], sides: dict[int | str, int],
                 phase: int) -> tuple[float, list[float], float]:
    """Return the value, the duals, and the tolerance of both."""
    matrix = np.array([[v in r["tour"] for r in routes] for v in sides])
    costs = [r["cost"] for r in routes]
    if phase == 1:  # Routes are free, and artificial columns fill the rows.
        matrix = np.hstack([matrix, np.eye(len(sides))])
        costs = [0.0] * len(routes) + [1.0] * len(sides)
    # The LP solver's tolerances are absolute, so it gets costs of at most 1.
    scale = max(abs(c) for c in costs) or 1.0
    master = linprog([c / scale for c in costs], A_eq=matrix,
                     b_eq=list(sides.values()), method="highs",
                     options={"dual_feasibility_tolerance": 1e-10})
    if not master.success:
        sys.exit(f"the master LP: {master.message}")
    duals = scale * master.eqlin.marginals
    return scale * master.fun, duals.tolist(), scale * TOLERANCE


def generate_columns(path: str, routes: list[Column],
                     sides: dict[int | str, int], phase: int) -> float:
    """Add to the routes until the phase is solved, and return its value."""
    command = ["cptp", "price", path] + ["--free-travel"] * (phase == 1)
    with subprocess.Popen(command, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, encoding="utf-8") as pricer:
        if phase == 2:
            routes[:] = [with_cost(pricer, r, list(sides)) for r in routes]
        while True:
            value, duals, tolerance = solve_master(routes, sides, phase)
            if phase == 1 and value < tolerance:
                return 0
            columns = price(pricer, duals=duals, mode="fast",
                            threshold=-tolerance)
            print(f"phase {phase}: {value:.6f}, {len(columns)} new columns")
            if not columns:
                return value
            routes += columns


def lp_bound(path: str, vehicles: int) -> float:
    """Return the value of the LP over all elementary routes."""
    convert = ["cptp", "convert", path, "--format", "json"]
    converted = subprocess.run(convert, stdout=subprocess.PIPE)
    if converted.returncode != 0:
        sys.exit(converted.returncode)
    instance = json.loads(converted.stdout)

    # A row for each node, in the file's order. The depot's row is the fleet's.
    sides = {node["id"]: 1 for node in instance["nodes"]}
    sides[instance["source"]] = vehicles

    routes: list[Column] = []
    if generate_columns(path, routes, sides, phase=1) > 0:
        sys.exit("an artificial column remains: "
                 "the fleet cannot serve every customer")
    return generate_columns(path, routes, sides, phase=2)


def main() -> None:
    parser = argparse.ArgumentParser(description="The LP bound of a CVRP.")
    parser.add_argument("file")
    parser.add_argument("vehicles", type=int)
    args = parser.parse_args()
    print(f"LP bound {lp_bound(args.file, args.vehicles):.6f}")


if __name__ == "__main__":
    main()
