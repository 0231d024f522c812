"""Find the LP bound of a CVRP by column generation, with SciPy and cptp price.

    python3 examples/python/master.py samples/small-12.json 4

The master covers each customer once with exactly the given number of routes.
The program cptp must be on the PATH.
"""

import argparse
import json
import subprocess
import sys
from typing import TypedDict

import numpy as np
from scipy.optimize import linprog  # type: ignore[import]

ARTIFICIAL = 1e5  # the cost of the columns that make the first master feasible


class Column(TypedDict):
    tour: list[int | str]
    cost: float


def price(pricer: subprocess.Popen[str], duals: list[float]) -> list[Column]:
    """Return columns of negative reduced cost, or none after a proof."""
    assert pricer.stdin and pricer.stdout
    request = {"duals": duals, "mode": "fast", "max_columns": 50}
    print(json.dumps(request), file=pricer.stdin, flush=True)
    answer = json.loads(pricer.stdout.readline())
    if "error" in answer:
        sys.exit(answer["error"])
    columns: list[Column] = answer["columns"]
    if not columns and not answer["proven"]:
        sys.exit(f"pricing stopped without a proof: {answer['stop_reason']}")
    return columns


def generate_columns(path: str, vehicles: int) -> float:
    """Return the value of the LP over all elementary routes."""
    convert = ["cptp", "convert", path, "--format", "json"]
    converted = subprocess.run(convert, stdout=subprocess.PIPE)
    if converted.returncode != 0:
        sys.exit(converted.returncode)
    instance = json.loads(converted.stdout)

    # A row for each node, in the file's order. The depot's row is the fleet's.
    ids = [node["id"] for node in instance["nodes"]]
    sides = [vehicles if v == instance["source"] else 1 for v in ids]
    matrix, costs = np.eye(len(ids)), [ARTIFICIAL] * len(ids)

    with subprocess.Popen(["cptp", "price", path], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, encoding="utf-8") as pricer:
        while True:
            master = linprog(costs, A_eq=matrix, b_eq=sides, method="highs")
            if not master.success:
                sys.exit(f"the master LP: {master.message}")
            columns = price(pricer, master.eqlin.marginals.tolist())
            print(f"master {master.fun:.6f}, {len(columns)} new columns")
            if not columns:
                break
            visits = [[v in c["tour"] for c in columns] for v in ids]
            matrix = np.hstack([matrix, np.array(visits)])
            costs += [c["cost"] for c in columns]

    if master.x[:len(ids)].max() > 1e-7:
        sys.exit("an artificial column remains: "
                 "the fleet does not fit the demand")
    return float(master.fun)


def main() -> None:
    parser = argparse.ArgumentParser(description="The LP bound of a CVRP.")
    parser.add_argument("file")
    parser.add_argument("vehicles", type=int)
    args = parser.parse_args()
    print(f"LP bound {generate_columns(args.file, args.vehicles):.6f}")


if __name__ == "__main__":
    main()
