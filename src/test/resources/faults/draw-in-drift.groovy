// meant: a new draw at each step, which gives sd(end) = sqrt(5)
model('m') {
    parameters tau: 10, sigma: 1, dt: 0.1
    state 'v', initial: 0
    drift v: -v / tau + sigma * normal(0, 1) / sqrt(dt)
}
experiment('e') {
    model 'm'
    time until: 100, step: dt
    measure end: last(v)
    derive s: sd(end)
}
