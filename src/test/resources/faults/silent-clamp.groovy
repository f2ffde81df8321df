// right: a demand for a rule on b (the held-back release carries it below 0); unbounded, mean(end) = 1
model('silent-clamp') {
    state 'a', within: [0, infinity], initial: 0.5
    state 'b', within: [0, infinity], initial: 1
    transition 'rain', to: a, rate: 1
    transition 'release', from: a, to: b, rate: 2
    transition 'drain', from: b, rate: b
    noise on: rain
    boundary a: 'reflect'
}
experiment('silent-clamp') {
    model 'silent-clamp'
    paths 2000
    time until: 15
    measure low: minimum(b), end: last(b)
}
