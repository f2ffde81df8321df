// right: x2 = 0.025273 (Boltzmann), T = 1, which the step 0.005 gives
model('w') { parameters gamma: 0.1, kT: 1
  state 'x', initial: uniform(0.3, 0.7)
  state 'v', initial: normal(0, 1)
  drift x: v, v: -12000 * (x - 0.5)**5 - gamma * v
  noise on: v, intensity: sqrt(2 * gamma * kT) }
experiment('e') { model 'w'; time until: 200
  measure x2: timeAverage((x - 0.5)**2, from: 100), T: timeAverage(v**2, from: 100) }
