"""Find the LP bound of a CVRP or VRPTW by column generation, with SciPy.

    python3 examples/python/master.py samples/vrptw-30.vrp 7

The master covers each customer once with exactly the given number of routes.
Phase 1 finds routes that can do so, and phase 2 the cheapest. Time windows
are the pricer's business alone: every column keeps them.
"""

import argparse
import sys
from typing import Any

import numpy as np
from scipy.optimize import linprog  # type: ignore[import]

import prizetour
from prizetour import Column, Id, Pricer

TOLERANCE = 1e-9  # relative to the largest cost in the master


def price(pricer: Pricer, duals: list[float], **request: Any) -> list[Column]:
    """Return columns below the threshold, or none after a proof."""
    answer = pricer.price(duals, **request)
    if not answer.columns and not answer.proven:
        sys.exit(f"pricing stopped without a proof: {answer.stop_reason}")
    return answer.columns


def with_cost(pricer: Pricer, route: Column, ids: list[Id]) -> Column:
    """Return the best tour of a route's customers. Phase 1 gives no costs."""
    return price(pricer, [0] * len(ids), threshold=sys.float_info.max,
                 required=route.tour[1:-1],
                 forbidden=[v for v in ids if v not in route.tour])[0]


def solve_master(routes: list[Column], sides: dict[Id, int],
                 phase: int) -> tuple[float, list[float], float]:
    """Return the value, the duals, and the tolerance of both."""
    matrix = np.array([[v in r.tour for r in routes] for v in sides])
    costs = [r.cost for r in routes]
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


def generate_columns(path: str, routes: list[Column], sides: dict[Id, int],
                     phase: int) -> float:
    """Add to the routes until the phase is solved, and return its value."""
    with Pricer(path, free_travel=phase == 1) as pricer:
        if phase == 2:
            routes[:] = [with_cost(pricer, r, list(sides)) for r in routes]
        while True:
            value, duals, tolerance = solve_master(routes, sides, phase)
            if phase == 1 and value < tolerance:
                return 0
            columns = price(pricer, duals, mode="fast", threshold=-tolerance)
            print(f"phase {phase}: {value:.6f}, {len(columns)} new columns")
            if not columns:
                return value
            routes += columns


def lp_bound(path: str, vehicles: int) -> float:
    """Return the value of the LP over all elementary routes."""
    # A row for each node, in the file's order. The depot's row is the fleet's.
    instance = prizetour.read(path)
    sides = {**dict.fromkeys(instance.ids, 1), instance.depot: vehicles}

    routes: list[Column] = []
    if generate_columns(path, routes, sides, phase=1) > 0:
        sys.exit("an artificial column remains: "
                 "the fleet cannot serve every customer")
    return generate_columns(path, routes, sides, phase=2)


def main() -> None:
    parser = argparse.ArgumentParser(description="The LP bound of a fleet.")
    parser.add_argument("file")
    parser.add_argument("vehicles", type=int)
    args = parser.parse_args()
    try:
        print(f"LP bound {lp_bound(args.file, args.vehicles):.6f}")
    except prizetour.Error as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
