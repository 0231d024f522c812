"""Solve a small CVRP or VRPTW with a free fleet, with SciPy and prizetour.

    python3 examples/python/branch_cut_price.py samples/vrptw-30.vrp

It prices ng-routes, adds rank-1 cuts with arc memory, eliminates arcs, and
branches on pairs of customers. The tolerance suits costs of ordinary size.
"""

import argparse
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations, count, permutations
from typing import Any

import numpy as np
from scipy.optimize import linprog  # type: ignore[import]

import prizetour

TOLERANCE = 1e-6
MULTIPLIERS = [((1, 1, 1), 2), ((2, 1, 1, 1), 3)]
CUTS_A_ROUND = 10

Route = tuple[str, ...]  # its customers, in their order
Pair = tuple[str, str]


@dataclass
class Cut:
    """A rank-1 cut whose right side is 1."""

    weights: dict[str, int]
    denominator: int
    memory: set[Pair] = field(default_factory=set)

    def coefficient(self, route: Route) -> int:
        total = state = 0
        for arc in zip(("",) + route, route):
            if arc not in self.memory:
                state = 0
            state += self.weights.get(arc[1], 0)
            total += state // self.denominator
            state %= self.denominator
        return total

    def remember(self, route: Route) -> None:
        """Let a route keep its full coefficient, in both directions."""
        visits = [k for k, v in enumerate(route) if v in self.weights]
        stretch = route[visits[0]:visits[-1] + 1]
        self.memory.update(zip(stretch, stretch[1:]))
        self.memory.update(zip(stretch[1:], stretch))

    def row(self, dual: float) -> dict[str, object]:
        return {"nodes": list(self.weights), "dual": dual,
                "weights": list(self.weights.values()),
                "denominator": self.denominator, "memory": sorted(self.memory)}


@dataclass
class Node:
    """The decisions on the way from the root, and the arcs that are left."""

    together: list[Pair]
    apart: list[Pair]
    arcs: dict[str, int]  # the field of a request, or nothing at the root

    def allows(self, route: Route) -> bool:
        return (all((i in route) == (j in route) for i, j in self.together)
                and not any(i in route and j in route for i, j in self.apart))


@dataclass
class Solution:
    value: float
    shares: dict[Route, float]
    request: dict[str, Any]  # its duals, and the node's decisions


class Master:
    """Set partitioning over routes, searched depth first."""

    def __init__(self, pricer: prizetour.Pricer, customers: list[str],
                 rounds: int) -> None:
        self.pricer, self.customers, self.rounds = pricer, customers, rounds
        self.costs: dict[Route, float] = {}
        self.cuts: list[Cut] = []
        self.neighbours: dict[str, list[str]] = {v: [] for v in customers}
        self.names = count()
        for v in customers:
            others = [u for u in customers if u != v]
            if not self.add_routes(duals={}, threshold=sys.float_info.max,
                                   required=[v], forbidden=others):
                sys.exit(f"no route serves customer {v} alone")
        self.best, self.upper = list(self.costs), sum(self.costs.values())

    def add_routes(self, **request: Any) -> bool:
        """Add the columns of a call. Return False after a proof of none."""
        answer = self.pricer.price(**request)
        if not answer.columns and not answer.proven:
            sys.exit(f"pricing stopped: {answer.stop_reason}")
        for column in answer.columns:
            self.costs[tuple(map(str, column.tour[1:-1]))] = column.cost
        return bool(answer.columns)

    def solve_lp(self, node: Node, penalty: float) -> tuple[Solution, bool]:
        """Return the LP's optimum, and whether it pays the penalty."""
        routes = [r for r in self.costs if node.allows(r)]
        n = len(self.customers)
        visits = [[r.count(v) for r in routes] for v in self.customers]
        cuts = [[c.coefficient(r) for r in routes] + [0] * n
                for c in self.cuts]
        lp = linprog([self.costs[r] for r in routes] + [penalty] * n,
                     A_eq=np.hstack([visits, np.eye(n)]), b_eq=[1] * n,
                     A_ub=cuts or None, b_ub=[1] * len(cuts) or None)
        if not lp.success:
            sys.exit(f"the master LP: {lp.message}")
        rows = zip(self.cuts, lp.ineqlin.marginals)
        request = {"duals": dict(zip(self.customers, lp.eqlin.marginals)),
                   "rank_one_rows": [c.row(y) for c, y in rows if y < 0],
                   "together": node.together, "apart": node.apart,
                   "ng": 8, "neighbours": self.neighbours, **node.arcs}
        shares = {r: x for r, x in zip(routes, lp.x) if x > TOLERANCE}
        return Solution(lp.fun, shares, request), sum(lp.x[-n:]) > TOLERANCE

    def relax(self, node: Node) -> Solution | None:
        """Solve the LP over all routes, unless the node cannot improve."""
        # Any penalty gives a bound. It grows until it is unpaid or prunes.
        penalty = max(self.upper, 1)
        while True:
            lp, pays = self.solve_lp(node, penalty)
            if self.add_routes(**lp.request, mode="fast"):
                continue
            if lp.value > self.upper - TOLERANCE:
                return None
            if pays:
                penalty *= 10
            elif not self.forbid_cycles(lp):
                return lp

    def forbid_cycles(self, lp: Solution) -> bool:
        """Grow the neighbours so that the LP's cycles do not come back."""
        cyclic = [r for r in lp.shares if len(set(r)) < len(r)]
        for route in cyclic:
            del self.costs[route]
            for first, last in combinations(range(len(route)), 2):
                if route[first] == route[last]:
                    for v in route[first + 1:last]:
                        self.neighbours[v].append(route[first])
        return bool(cyclic)

    def separate(self, lp: Solution) -> bool:
        """Add the most violated cuts on customers of fractional routes."""
        routes = [r for r, x in lp.shares.items() if x < 1 - TOLERANCE]
        shares = np.array([lp.shares[r] for r in routes])
        ids = sorted({v for r in routes for v in r})
        visits = np.array([[v in r for r in routes] for v in ids], dtype=int)
        found: list[tuple[float, Cut]] = []
        for pattern, denominator in MULTIPLIERS:
            sets = np.array(list(combinations(range(len(ids)), len(pattern))))
            for weights in set(permutations(pattern)) if len(sets) else ():
                sides = (weights @ visits[sets]) // denominator @ shares
                for k in np.argsort(-sides)[:CUTS_A_ROUND]:
                    chosen = {ids[v]: w for v, w in zip(sets[k], weights)}
                    found.append((sides[k], Cut(chosen, denominator)))
        found.sort(key=lambda entry: -entry[0])
        cuts = [cut for side, cut in found[:CUTS_A_ROUND] if side > 1.01]
        for cut in cuts:
            for r in routes:
                if sum(cut.weights.get(v, 0) for v in r) >= cut.denominator:
                    cut.remember(r)
        self.cuts += cuts
        return bool(cuts)

    def search(self, node: Node) -> None:
        lp = self.relax(node)
        for _ in range(0 if node.arcs else self.rounds):
            if lp and self.separate(lp):
                lp = self.relax(node)
        if not lp:
            return
        pair = branching_pair(lp)
        if not pair:
            self.note_solution(lp)
            return
        # The other routes of a solution may each be a tolerance below 0.
        gap = self.upper - lp.value + len(self.customers) * TOLERANCE
        name = next(self.names)
        answer = self.pricer.price(**lp.request, mode="pool", max_columns=1,
                                   threshold=gap, keep_arcs=name)
        print(f"bound {lp.value:.3f}, {answer.data['arcs_left']} arcs, "
              f"branching on {pair[0]} and {pair[1]}")
        self.search(Node(node.together + [pair], node.apart, {"arcs": name}))
        self.search(Node(node.together, node.apart + [pair], {"arcs": name}))
        self.pricer.release(name)

    def note_solution(self, lp: Solution) -> None:
        """Without a fractional pair, routes that meet differ only in order."""
        dearest_first = sorted(lp.shares, key=lambda r: -self.costs[r])
        self.best = list({frozenset(r): r for r in dearest_first}.values())
        self.upper = sum(self.costs[r] for r in self.best)


def branching_pair(lp: Solution) -> Pair | None:
    """Return the two customers whose sharing of a route is most in doubt."""
    shared: dict[Pair, float] = defaultdict(float)
    for route, x in lp.shares.items():
        for pair in combinations(sorted(route), 2):
            shared[pair] += x
    doubtful = [(abs(x - 0.5), pair) for pair, x in shared.items()
                if 1e-4 < x < 1 - 1e-4]
    return min(doubtful)[1] if doubtful else None


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve a CVRP or VRPTW.")
    parser.add_argument("file")
    parser.add_argument("--cut-rounds", type=int, default=3)
    parser.add_argument("--round", help="such as tenths")
    args = parser.parse_args()
    customers = [str(v) for v in prizetour.read(args.file).customers]
    with prizetour.Pricer(args.file, threads=1, round=args.round) as pricer:
        master = Master(pricer, customers, args.cut_rounds)
        master.search(Node([], [], {}))
    for route in master.best:
        print("route", *route)
    print(f"optimum {master.upper:.6f}")


if __name__ == "__main__":
    main()
