// right: avg_mean = 0.5 at every time (stationary reflected Brownian motion)
model('record-queue') {
    state 'q', within: [0, infinity], initial: -0.5 * log(uniform(0, 1))
    drift q: -1
    noise on: q, intensity: 1
    boundary q: 'reflect'
}
experiment('record-queue') {
    model 'record-queue'
    time until: 100
    record avg: timeAverage(q), every: 10
}
