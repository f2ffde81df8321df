"""What the Python peers share: the problems' sizes, and the line that the benchmark reads."""
import math
import sys
import time

# Steps and their length, as in ../scripts/workloads.groovy.
GRID = {"fold": (10_000, 0.001), "heston": (500, 0.002), "chain": (500, 0.01)}


def report(seconds, answers, steps):
    error = answers.std(ddof=1) / math.sqrt(answers.size) if answers.size > 1 else 0
    print(1e9 * seconds / (answers.size * steps), answers.mean(), error)


def main(solvers):
    """Times solvers[WORKLOAD](PATHS, steps, dt), after a short call that compiles it if need be."""
    workload, paths = sys.argv[1], int(sys.argv[2])
    steps, dt = GRID[workload]
    solvers[workload](2, 2, dt)
    start = time.perf_counter()
    answers = solvers[workload](paths, steps, dt)
    report(time.perf_counter() - start, answers, steps)
