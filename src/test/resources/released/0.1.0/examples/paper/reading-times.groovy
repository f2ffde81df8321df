include '../models/fold.groovy'

// The diagram as the same paths show it at t = 5, 10, ... 30.
experiment('reading-times') {
    model 'fold'
    sweep N: 1..150
    paths 20
    time until: 30, step: 0.001
    record q, every: 5, keep: 20

    output {
        figure('over-time', panels: t, x: 'density k', y: 'flow q') {
            points x: k, y: q, where: t > 0, color: 'grey', size: 2
            line x: k, y: qSteady, where: t > 0, label: 'deterministic', color: 'blue'
            line x: k, y: mean(q), where: t > 0, label: 'stochastic mean', color: 'red', style: 'dashed'
        }
    }
}
