"""Brian2 as C++ standalone code, one neuron for each path. Only its run loop is timed.

Brian2 refuses Euler for multiplicative noise. Its Heun method solves the Stratonovich equation, so each drift
here has the Itô correction taken out.
"""
import sys
import tempfile

import brian2 as b2
import numpy as np

import timing

FOLD = """
w = 0.01 * (100 - x) : 1
dx/dt = x * (3 * w - 1 - w * (1 - 0.02 * x) / 2) / second + x * w * xi / second**0.5 : 1
"""
HESTON = """
dS/dt = S * (0.05 - V / 2 + 0.7 * 0.3 / 4) / second + S * sqrt(abs(V) / second) * xi_1 : 1
dV/dt = (2 * (0.04 - V) - 0.3**2 / 4) / second + 0.3 * sqrt(abs(V) / second) * (0.51**0.5 * xi_2 - 0.7 * xi_1) : 1
"""


def chain_equations():
    flows = ["200 / second + sqrt(200 / second) * xi_0"]
    flows += [f"(x{i} + 0.25) / second + sqrt(abs(x{i}) / second) * xi_{i}" for i in range(1, 21)]
    return "\n".join(f"dx{i}/dt = {flows[i - 1]} - ({flows[i]}) : 1" for i in range(1, 21))


PROBLEMS = {
    "fold": (FOLD, {"x": 50}, lambda group: group.x[:]),
    "heston": (HESTON, {"S": 100, "V": 0.04}, lambda group: np.maximum(group.S[:] - 100, 0)),
    "chain": (chain_equations(), {f"x{i}": 100 for i in range(1, 21)}, lambda group: group.x5[:]),
}

equations, start, answers = PROBLEMS[sys.argv[1]]
steps, dt = timing.GRID[sys.argv[1]]
with tempfile.TemporaryDirectory() as folder:
    b2.set_device("cpp_standalone", directory=folder)
    b2.seed(1)
    b2.defaultclock.dt = dt * b2.second
    neurons = b2.NeuronGroup(int(sys.argv[2]), equations, method="heun")
    neurons.set_states(start)
    b2.run(steps * dt * b2.second)
    timing.report(b2.device._last_run_time, np.asarray(answers(neurons)), steps)
