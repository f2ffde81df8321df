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

    // Free flow peaks at NcPrime, which takes the place of the point before it. The drop is to the noise-free flow there.
    define capacity: NcPrime * v2 / L, congested: capacity - (NcPrime - c1 / c2 * (Nmax - NcPrime)) * (v2 - v1) / L
    define drop: 1 - congested / capacity, x: (N == floor(NcPrime) ? NcPrime : N) / L
    define exactMean: R0s > 1 ? (N * v2 - mu * (v2 - v1)) / L : x * v2, exactSd: R0s > 1 ? sqrt(gamma) * (v2 - v1) / L : 0
    finding 'Free flow lasts until N = {NcPrime}, not {Nc}; flow then drops by {drop:2%}.'

    output {
        table 'paths'
        figure('capacity-drop', x: 'density k', y: 'flow q', size: [860, 380]) {
            def curves = { shown ->
                band x: x, low: exactMean - exactSd, high: exactMean + exactSd, where: shown, color: 'blue', label: 'with noise: exact mean ± sd'
                line x: x, y: exactMean, where: shown, color: 'blue', width: 2.2, label: 'with noise: exact mean ± sd'
                line x: k, y: qSteady, where: shown, color: 'black', style: 'dashed', width: 1.2, label: 'without noise'
            }
            panel title: 'The fundamental diagram'
            curves(true)
            arrow x: 1.3 * Nc / L, y: 0.6 * capacity, toX: 1.01 * NcPrime / L, toY: 0.93 * capacity, color: 'red'
            text x: 1.1 * Nc / L, y: 0.56 * capacity, text: 'capacity drop', color: 'red'

            panel title: 'Near the critical density'
            curves(N >= Nc - 4 && N <= NcPrime + 4)
            vertical x: Nc / L, color: 'grey', style: 'dotted'
            vertical x: NcPrime / L, color: 'grey', style: 'dotted'
            text x: Nc / L, y: 0.9 * capacity, text: 'Nc = {Nc}', align: 'right'
            text x: NcPrime / L, y: 0.9 * capacity, text: 'Nc′ = {NcPrime}'
            arrow x: NcPrime / L, y: capacity, toX: NcPrime / L, toY: congested, color: 'red', width: 2
            text x: NcPrime / L, y: 0.93 * capacity, text: 'a drop of {drop:2%}', color: 'red'
        }
        figure('fundamental-diagram') {
            panel x: 'density k', y: 'flow q'
            points x: k, y: flow, color: free, labels: ['congested', 'free flow']
            line x: k, y: deterministicFlow, label: 'deterministic', color: 'black', style: 'dashed'
            line x: x, y: exactMean, label: 'stochastic mean', color: 'blue', style: 'solid'

            panel x: 'speed v', y: 'flow q'
            points x: speed, y: flow, color: free, labels: ['congested', 'free flow']
            line x: deterministicSpeed, y: deterministicFlow, label: 'deterministic', color: 'black', style: 'dashed'
            line x: exactMean / x, y: exactMean, label: 'stochastic mean', color: 'blue', style: 'solid'

            panel x: 'speed v', y: 'density k'
            points x: speed, y: k, color: free, labels: ['congested', 'free flow']
            line x: deterministicSpeed, y: k, label: 'deterministic', color: 'black', style: 'dashed'
            line x: exactMean / x, y: x, label: 'stochastic mean', color: 'blue', style: 'solid'
        }
        figure('regimes', x: 'density k', y: 'mean flow q') {
            points x: k, y: mean(flow), color: regime,
                    labels: ['free', 'congested', 'noise-induced extinction', 'no theorem']
        }
    }
}
