// right: fast_sd = 0.7090 (Lyapunov equation)
model('fast-slow') {
    parameters eps: 0.001
    state 'x', initial: 1
    state 'y', initial: 0
    drift x: y - x, y: (x / 2 - y) / eps
    noise on: x, intensity: 0.1
    noise on: y, intensity: 1 / sqrt(eps)
}
experiment('fast-slow') {
    model 'fast-slow'
    paths 10000
    time until: 2, step: 0.001
    measure slow: last(x), fast: last(y)
}
