// The fold model for a road whose density k changes in time, in minutes. p is the share of slow vehicles, and those
// that enter or leave are taken to have that share too. c0 lets a vehicle slow down by itself: with c0 = 0, as in the
// paper, a road that has once flowed freely for long can never jam again.
model('fold-share') {
    parameters c0: 0.01, c1: 1, c2: 5, sigma: 1, k: 20, kMax: 240, v1: 0, v2: 65

    state 'p', within: [0, 1], initial: uniform(0, 1)
    transition 'speedUp', from: p, rate: c1 * p
    transition 'slowDown', to: p, rate: (c0 + c2 * k / (kMax - k) * p) * (1 - p)

    define v: p * v1 + (1 - p) * v2
}
