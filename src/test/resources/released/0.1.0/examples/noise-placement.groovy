include 'models/fold.groovy'

// The paper puts its noise on c2, and asks what happens elsewhere. Each variant is one answer.
experiment('noise-placement') {
    model 'fold'
    sweep N: 40..80
    paths 1000
    time until: 30, step: 0.01

    variant('gain') { noise on: c2, intensity: sigma }
    variant('loss') { noise on: c1, intensity: sigma / 3 }
    variant('stratonovich') { noise on: c2, intensity: sigma, calculus: 'stratonovich' }
    variant('coloured') { noise on: c2, intensity: sigma, correlationTime: 0.5 }
    variant('counting') {
        noise on: speedUp
        noise on: slowDown
    }
    variant('none') { noise 'none' }
    boundary n1: 'reflect'

    measure flow: last(q)

    output {
        figure('flow', panels: 'variant', x: 'density k', y: 'flow q') {
            band x: k, low: quantile(flow, 0.05), high: quantile(flow, 0.95), label: '5% to 95%', color: 'sky'
            line x: k, y: mean(flow), label: 'mean', color: 'blue'
            line x: k, y: equilibrium(q), label: 'deterministic', color: 'black', style: 'dashed'
        }
    }
}
