include 'models/fold.groovy'

// The stochastic fundamental diagram of de Melo, Valencia and Qian (2025), arXiv:2503.15717.
experiment('fundamental-diagram') {
    model 'fold'
    sweep N: 1..150
    paths 20
    time until: 27, step: 0.001
    seed 2025

    define ts: uniform(25, 27)
    measure flow: at(ts, q), speed: at(ts, v)
    measure free: at(ts, q >= 0.85 * k * v2)
    derive density: k, deterministicFlow: equilibrium(q), deterministicSpeed: equilibrium(v), regime: regime

    output {
        table 'paths'
        figure('fundamental-diagram') {
            panel x: 'density k', y: 'flow q'
            points x: k, y: flow, color: free, labels: ['congested', 'free flow']
            line x: k, y: deterministicFlow, label: 'deterministic'
            line x: k, y: mean(flow), label: 'stochastic mean'

            panel x: 'speed v', y: 'flow q'
            points x: speed, y: flow, color: free, labels: ['congested', 'free flow']
            line x: deterministicSpeed, y: deterministicFlow, label: 'deterministic'
            line x: mean(speed), y: mean(flow), label: 'stochastic mean'

            panel x: 'speed v', y: 'density k'
            points x: speed, y: k, color: free, labels: ['congested', 'free flow']
            line x: deterministicSpeed, y: k, label: 'deterministic'
            line x: mean(speed), y: k, label: 'stochastic mean'
        }
        figure('regimes', x: 'density k', y: 'mean flow q') {
            points x: k, y: mean(flow), color: regime,
                    labels: ['free', 'congested', 'noise-induced extinction', 'no theorem']
        }
    }
}
