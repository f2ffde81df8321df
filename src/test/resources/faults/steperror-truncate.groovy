// right: stepError = -0.058 (0.5826 sqrt(step)), so fixed = 0.4999
model('steperror-truncate') {
    state 'q', within: [0, infinity], initial: 0
    drift q: -1
    noise on: q, intensity: 1
    boundary q: 'truncate'
}
experiment('steperror-truncate') {
    model 'steperror-truncate'
    paths 10000
    time until: 10, step: 0.01
    measure end: last(q)
    derive e: stepError(end), fixed: mean(end) - stepError(end)
}
