// right: exp(1) = 2.718
model('gbm-heavy') {
    state 'S', within: [0, infinity], initial: 1
    drift S: 0.05 * S
    noise on: S, intensity: S
}
experiment('gbm-heavy') {
    model 'gbm-heavy'
    paths 10000
    time until: 20, step: 0.05
    measure end: last(S)
}
