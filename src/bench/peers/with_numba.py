"""Euler steps in Numba, one path at a time. Compiling is not timed."""
import numpy as np
from numba import njit

import timing


@njit(fastmath=True)
def fold(paths, steps, dt):
    ends = np.empty(paths)
    for p in range(paths):
        x = 50.0
        for _ in range(steps):
            w = 0.01 * (100 - x)
            x += x * ((3 * w - 1) * dt + np.sqrt(dt) * w * np.random.standard_normal())
        ends[p] = x
    return ends


@njit(fastmath=True)
def heston(paths, steps, dt):
    r, kappa, theta, xi, rho = 0.05, 2.0, 0.04, 0.3, -0.7
    payoffs = np.empty(paths)
    for p in range(paths):
        s, v = 100.0, theta
        for _ in range(steps):
            z1, z2 = np.random.standard_normal(), np.random.standard_normal()
            spread = np.sqrt(v * dt)
            s += s * (r * dt + spread * z1)
            v = max(0.0, v + kappa * dt * (theta - v) + xi * spread * (rho * z1 + np.sqrt(1 - rho**2) * z2))
        payoffs[p] = max(s - 100, 0.0)
    return payoffs


@njit(fastmath=True)
def chain(paths, steps, dt):
    ends = np.empty(paths)
    for p in range(paths):
        x = np.full(20, 100.0)
        for _ in range(steps):
            arriving = 200 * dt + np.sqrt(200 * dt) * np.random.standard_normal()
            for i in range(20):
                leaving = x[i] * dt + np.sqrt(x[i] * dt) * np.random.standard_normal()
                x[i] = max(0.0, x[i] + arriving - leaving)
                arriving = leaving
        ends[p] = x[4]
    return ends


timing.main({"fold": fold, "heston": heston, "chain": chain})
