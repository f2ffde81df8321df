// right: 0.2890 (Fourier). Andersen's QE scheme at this step: 0.286 +- 0.007
model('heston-1y') {
    state 'S', within: [0, infinity], initial: 100
    state 'V', within: [0, infinity], initial: 0.04
    drift V: 0.5 * (0.04 - V)
    noise on: S, intensity: sqrt(V) * S, source: 'w'
    noise on: V, intensity: sqrt(V), source: 'z'
    correlate 'w', 'z', -0.9
}
experiment('heston-1y') {
    model 'heston-1y'
    paths 20000
    time until: 1, step: 0.01
    measure otm: last(max(S - 110, 0))
}
