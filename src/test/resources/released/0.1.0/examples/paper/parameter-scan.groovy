include '../models/fold.groovy'

// The scan over c1 and sigma at Nc = 50. The paper does not give its grid, so this one is ours.
experiment('parameter-scan') {
    model 'fold'
    sweep c1: [0.5, 1, 2]
    sweep sigma: [0.5, 1, 1.5]
    sweep N: 1..150
    set c2: 3 * c1
    paths 20
    time until: 27, step: 0.001

    measure flow: at(uniform(25, 27), q)
    derive regime: regime

    output {
        figure('scan', panels: [c1, sigma], x: 'density k', y: 'flow q') {
            points x: k, y: flow, color: regime, size: 2,
                    labels: ['free', 'congested', 'noise-induced extinction', 'no theorem']
            line x: k, y: qSteady, label: 'deterministic', color: 'black'
            line x: k, y: mean(flow), label: 'stochastic mean', color: 'red', style: 'dashed'
        }
    }
}
