"""Euler steps in NumPy, vectorised over paths."""
import numpy as np

import timing

rng = np.random.default_rng(1)


def fold(paths, steps, dt, n=100.0, c1=1.0, c2=3.0, sigma=1.0, alpha=0.01):
    x = np.full(paths, 50.0)
    for _ in range(steps):
        w = alpha * (n - x)
        x += x * ((c2 * w - c1) * dt + sigma * np.sqrt(dt) * w * rng.standard_normal(paths))
    return x


def heston(paths, steps, dt, r=0.05, kappa=2.0, theta=0.04, xi=0.3, rho=-0.7):
    s, v = np.full(paths, 100.0), np.full(paths, theta)
    for _ in range(steps):
        z = rng.standard_normal((2, paths))
        spread = np.sqrt(v * dt)
        s += s * (r * dt + spread * z[0])
        v += kappa * dt * (theta - v) + xi * spread * (rho * z[0] + np.sqrt(1 - rho**2) * z[1])
        np.maximum(v, 0, out=v)
    return np.maximum(s - 100, 0)


def chain(paths, steps, dt, supply=200.0, k=1.0):
    x = np.full((20, paths), 100.0)
    mean = np.full((21, paths), supply * dt)
    for _ in range(steps):
        mean[1:] = k * dt * x
        flow = mean + np.sqrt(mean) * rng.standard_normal(mean.shape)
        x += flow[:-1] - flow[1:]
        np.maximum(x, 0, out=x)
    return x[4]


timing.main({"fold": fold, "heston": heston, "chain": chain})
