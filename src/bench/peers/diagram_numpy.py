"""The simulation behind the fundamental diagram and nothing else: 3,000 paths of 27,000 Euler steps."""
import numpy as np

rng = np.random.default_rng(1)
n = np.repeat(np.arange(1.0, 151.0), 20)
alpha, dt = 1 / (200 - n), 0.001
x = rng.uniform(1, n)
for _ in range(27_000):
    w = alpha * (n - x)
    x += x * ((3 * w - 1) * dt + np.sqrt(dt) * w * rng.standard_normal(n.size))
print(x.mean())
