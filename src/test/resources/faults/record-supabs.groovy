// right: sup_mean = sqrt(pi / 2) = 1.2533 at t = 1
model('record-supabs') {
    state 'x', initial: 0
    noise on: x, intensity: 1
}
experiment('record-supabs') {
    model 'record-supabs'
    paths 10000
    time until: 1
    record sup: maximum(abs(x)), every: 0.25
}
