"""A bootstrap particle filter in NumPy, and the simulated series that the benchmark fits."""
import sys
import time
from pathlib import Path

import numpy as np

FOLDER = Path("target/bench")
PARTICLES, STEPS_PER_ROW = 8192, 10


def move(x, random):
    """One unit of time of the double well in ../scripts/fits.groovy, by Euler's steps."""
    dt = 1 / STEPS_PER_ROW
    for _ in range(STEPS_PER_ROW):
        x = x + (x - x * x * x) * (dt / 4) + 0.4 * dt**0.5 * random.standard_normal(x.size)
    return x


def write(name, values):
    (FOLDER / name).write_text("y\n" + "".join(f"{value}\n" for value in values))


def simulate(random):
    x, well = np.ones(1), []
    for _ in range(400):
        well.append(x[0] + 0.3 * random.standard_normal())
        x = move(x, random)
    write("well.csv", well)
    scale, rates = 0.067**2 * (1 - np.exp(-0.22 / 12)) / 0.88, [0.05]
    for _ in range(4319):
        rates.append(scale * random.noncentral_chisquare(0.88 * 0.07 / 0.067**2, rates[-1] * np.exp(-0.22 / 12) / scale))
    write("rates.csv", rates[:432])
    write("rates-long.csv", rates)
    susceptible, infected, now, cases = 9980, 20, 0, []
    while len(cases) < 60:
        infection, recovery = 0.5 * susceptible * infected / 10000, 0.2 * infected
        now += random.exponential(1 / (infection + recovery)) if infected else 1
        while len(cases) < min(now, 60):
            cases.append(random.poisson(0.4 * infected))
        if infected and random.random() * (infection + recovery) < infection:
            susceptible, infected = susceptible - 1, infected + 1
        elif infected:
            infected -= 1
    write("cases.csv", cases)


def log_likelihood(rows, random):
    x, weights, total = np.ones(PARTICLES), np.full(PARTICLES, 1 / PARTICLES), 0
    for y in rows:
        weights = weights * np.exp(-0.5 * ((y - x) / 0.3) ** 2)
        mass = weights.sum()
        total += np.log(mass / (0.3 * np.sqrt(2 * np.pi)))
        weights /= mass
        if weights @ weights > 2 / PARTICLES:
            places = (random.random() + np.arange(PARTICLES)) / PARTICLES
            x = x[np.searchsorted(np.cumsum(weights), places).clip(max=PARTICLES - 1)]
            weights = np.full(PARTICLES, 1 / PARTICLES)
        x = move(x, random)
    return total


if sys.argv[1] == "simulate":
    simulate(np.random.default_rng(1))
else:
    series = np.loadtxt(FOLDER / "well.csv", skiprows=1)
    start = time.perf_counter()
    value = log_likelihood(series, np.random.default_rng(2))
    print(1e9 * (time.perf_counter() - start) / (PARTICLES * STEPS_PER_ROW * series.size), value, 0.5)
