include '../models/fold.groovy'

// Flow, speed and density against each other: at the paper's own noise, a weaker one and a stronger one.
for (strength in [1, 0.5, 1.2]) {
    experiment("three-panels-sigma-$strength") {
        model 'fold'
        set sigma: strength
        sweep N: 1..150
        paths 20
        time until: 27, step: 0.001

        define ts: uniform(25, 27)
        measure flow: at(ts, q), speed: at(ts, v), free: at(ts, q >= 0.85 * k * v2)
        derive regime: regime

        def density = [label: 'density k', paths: k, mean: k, steady: k]
        def flows = [label: 'flow q', paths: flow, mean: mean(flow), steady: qSteady]
        def speeds = [label: 'speed v', paths: speed, mean: mean(speed), steady: qSteady / k]
        output {
            figure('three-panels') {
                [[density, flows], [speeds, flows], [speeds, density]].each { across, up ->
                    panel x: across.label, y: up.label
                    points x: across.paths, y: up.paths, color: free, labels: ['congested', 'free flow']
                    line x: across.steady, y: up.steady, label: 'deterministic'
                    line x: across.mean, y: up.mean, label: 'stochastic mean'
                }
            }
        }
    }
}
