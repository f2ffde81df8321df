// right: 0.69007 (noncentral chi-square)
model('v') {
    state 'V', initial: 0.04, within: [0, infinity]
    drift V: 0.5 * (0.04 - V)
    noise on: V, intensity: sqrt(V), source: 'b'
}
experiment('e') {
    model 'v'
    paths 20000
    time until: 1, step: 0.01
    measure low: last(V < 1e-4)
}
