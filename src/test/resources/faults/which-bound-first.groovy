// right: (1 - exp(-0.4)) / (1 - exp(-1.6)) = 0.41308
model('ddm') {
    state 'x', initial: 0.2
    drift x: 1
    noise on: x, intensity: 1
}
experiment('e') {
    model 'ddm'
    paths 10000
    time until: 3, step: 0.002
    measure upper: firstTime(x >= 0.8) < firstTime(x <= 0)
    measure workaround: firstTime(x >= 0.8) == firstTime(x >= 0.8 || x <= 0)
}
