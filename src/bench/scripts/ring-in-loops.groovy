// The ring of dsl-examples/models/ring.groovy, with a named state for each car.
def n = 100
model('ring') {
    parameters a: 1.2, sigma: 0.1, headway: 2
    def gaps = (0..<n).collect { i -> state "gap$i", initial: headway }
    def speeds = (0..<n).collect { i -> state "v$i", initial: tanh(headway - 2) + tanh(2) }
    (0..<n).each { i ->
        drift((gaps[i]): speeds[(i + 1) % n] - speeds[i])
        drift((speeds[i]): a * (tanh(gaps[i] - 2) + tanh(2) - speeds[i]))
        noise on: speeds[i], intensity: sigma
    }
    define meanSpeed: speeds.sum() / n
    define spread: speeds.collect { v -> (v - meanSpeed)**2 }.sum() / n
}

experiment('ring') {
    model 'ring'
    paths 1024
    time until: 100, step: 0.05
    measure answer: last(spread)
}
