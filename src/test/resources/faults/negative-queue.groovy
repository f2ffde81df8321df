// right: mean(b) = 0.5 (q1 and q1 + q2 are reflected Brownian motions, with means 0.5 and 1)
model('negative-queue') {
    state 'q1', within: [0, infinity], initial: 1
    state 'q2', within: [0, infinity], initial: 1
    transition 'arrive', to: q1, rate: 1
    transition 's1', from: q1, to: q2, rate: 2
    transition 's2', from: q2, rate: 1.5
    boundary q1: 'reflect', q2: 'reflect'
    noise on: arrive
}
experiment('negative-queue') {
    model 'negative-queue'
    paths 5000
    time until: 50
    measure a: last(q1), b: last(q2)
}
