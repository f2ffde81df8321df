// right: b = 0 (both queues have drained by t = 4)
model('negative-queue-ode') {
    state 'q1', within: [0, infinity], initial: 1
    state 'q2', within: [0, infinity], initial: 1
    transition 'arrive', to: q1, rate: 1
    transition 's1', from: q1, to: q2, rate: 2
    transition 's2', from: q2, rate: 1.5
    boundary q1: 'reflect', q2: 'reflect'
}
experiment('negative-queue-ode') {
    model 'negative-queue-ode'
    paths 1
    time until: 10, step: 0.01
    measure b: last(q2)
}
