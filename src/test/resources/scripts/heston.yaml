script: heston.groovy
experiment: call
set:
  r: 1e-2
  kappa: 100 * r
sweep:
  xi: [0.2, 0.4]
  rho: linspace(-0.5, 0, 3)
paths: 1_000
seed: 7
time: {until: 2, step: 0.01}
scheme: 'euler'
