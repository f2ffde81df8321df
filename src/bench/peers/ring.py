"""The ring road by Heun's steps: ring.py numpy|numba PATHS CARS STEPS. It prints the nanoseconds per car and step."""
import sys
import time

import numpy as np

import timing

A, SIGMA, HEADWAY, DT = 1.2, 0.1, 2.0, 0.05
TANH2 = np.tanh(2.0)


def with_numpy(paths, cars, steps):
    rng = np.random.default_rng(1)

    def drift(gap, v):
        return np.roll(v, -1, axis=1) - v, A * (np.tanh(gap - 2) + TANH2 - v)

    gap = np.full((paths, cars), HEADWAY)
    v = np.full((paths, cars), np.tanh(HEADWAY - 2) + TANH2)
    for _ in range(steps):
        kick = SIGMA * np.sqrt(DT) * rng.standard_normal(v.shape)
        dgap, dv = drift(gap, v)
        dgap2, dv2 = drift(gap + DT * dgap, v + DT * dv + kick)
        gap += 0.5 * DT * (dgap + dgap2)
        v += 0.5 * DT * (dv + dv2) + kick
    return v.var(axis=1)


def in_loops(paths, cars, steps):
    spreads = np.empty(paths)
    gap1, v1, kick = np.empty(cars), np.empty(cars), np.empty(cars)
    for p in range(paths):
        gap = np.full(cars, HEADWAY)
        v = np.full(cars, np.tanh(HEADWAY - 2) + TANH2)
        for _ in range(steps):
            for i in range(cars):
                kick[i] = SIGMA * np.sqrt(DT) * np.random.standard_normal()
                gap1[i] = gap[i] + DT * (v[i + 1 if i + 1 < cars else 0] - v[i])
                v1[i] = v[i] + DT * A * (np.tanh(gap[i] - 2) + TANH2 - v[i]) + kick[i]
            for i in range(cars):
                gap[i] = 0.5 * (gap[i] + gap1[i] + DT * (v1[i + 1 if i + 1 < cars else 0] - v1[i]))
                v[i] = 0.5 * (v[i] + v1[i] + DT * A * (np.tanh(gap1[i] - 2) + TANH2 - v1[i]) + kick[i])
        spreads[p] = v.var()
    return spreads


def main(way, paths, cars, steps):
    solve = with_numpy
    if way == "numba":
        from numba import njit
        solve = njit(fastmath=True)(in_loops)
    solve(2, 2, 2)
    start = time.perf_counter()
    answers = solve(paths, cars, steps)
    timing.report(time.perf_counter() - start, answers, cars * steps)


main(sys.argv[1], *map(int, sys.argv[2:]))
