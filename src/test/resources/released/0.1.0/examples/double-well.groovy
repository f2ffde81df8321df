// A particle hops between two wells. The equations give the mean time of a hop, and the law in the long run.
model('double-well') {
    parameters temperature: 0.25
    state 'x', initial: -1
    drift x: x - x**3
    noise on: x, intensity: sqrt(2 * temperature)
}

experiment('double-well') {
    model 'double-well'
    sweep temperature: [0.15, 0.25, 0.5, 1]
    paths 4000
    time until: 300, step: 0.02

    measure hop: firstTime(x >= 1), position: last(x)
    derive exactHop: meanFirstTime(x >= 1)

    output {
        figure('law', panels: temperature, x: 'position') { histogram x: position, exact: true }
        figure('hop', x: '1 / temperature', y: 'mean time to the other well', logY: true) {
            line x: 1 / temperature, y: exactHop, label: 'exact'
            points x: 1 / temperature, y: mean(hop), error: 2 * se(hop), label: 'simulated'
        }
    }
}
