"""Measure what a pricing call costs in Python beyond its time in Go.

    python3 python/benchmark.py samples/rich-100.vrp
"""

import random
import statistics
import sys
import time

import prizetour


def main() -> None:
    ids = prizetour.read(sys.argv[1]).ids
    draw = random.Random(1)
    for most in 1, 10, 50:
        extra, columns = [], []
        with prizetour.Pricer(sys.argv[1], threads=1) as pricer:
            for _ in range(1000):
                duals = [draw.uniform(0, 25) for _ in ids]
                start = time.perf_counter()
                answer = pricer.price(duals, mode="fast", max_columns=most)
                extra.append(time.perf_counter() - start - answer.seconds)
                columns.append(len(answer.columns))
        print(f"{statistics.mean(columns):4.1f} columns a call: "
              f"{1000 * statistics.median(extra):.3f} ms more than in Go")


if __name__ == "__main__":
    main()
