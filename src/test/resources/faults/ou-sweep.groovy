// right: mean(xx) = 1 at k = 100 (sra1 gives 8/9 where k * step = 1)
model('ou-sweep') {
    parameters k: 1
    state 'x', initial: 0
    drift x: -k * x
    noise on: x, intensity: sqrt(2 * k)
}
experiment('ou-sweep') {
    model 'ou-sweep'
    paths 5000
    sweep k: [0.01, 0.1, 1, 10, 30, 100]
    time until: 2, step: 0.01
    measure xx: last(x**2)
}
