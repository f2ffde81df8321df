// right: a bridge ends on its target, so the sd of end is 0
model('b') {
    parameters gamma: 1, a: 1, T: 10
    state 'x', initial: 0
    drift x: -gamma * x - 2 * gamma * (x - T * a * exp(gamma * (T - t))) / (exp(2 * gamma * (T - t)) - 1)
    noise on: x, intensity: 1
}
experiment('e') {
    model 'b'
    time until: T
    measure mid: at(9, x), end: last(x)
}
