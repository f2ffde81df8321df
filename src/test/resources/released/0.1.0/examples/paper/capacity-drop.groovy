include '../models/fold.groovy'

// What the paper argues but does not measure. Free flow lasts until NcPrime and peaks there. The drop is how far that
// peak stands above the congested branch at the same density.
experiment('capacity-drop') {
    model 'fold'
    sweep sigma: linspace(0.05, 1.5, 30)
    set N: NcPrime

    derive shift: signChange(growthRate(n1), N, 1, 199) - Nc
    derive capacity: k * v2, drop: capacity - equilibrium(q), dropShare: drop / capacity
    expect abs(Nc + shift - NcPrime) < 1e-6, 'the general analysis finds the closed form'

    output {
        figure('against-noise', x: 'noise σ') {
            panel y: 'shift Nc′ − Nc'
            line x: sigma, y: shift, label: 'exact'
            line x: sigma, y: NcPrimeApprox - Nc, label: 'small noise', style: 'dashed'
            panel y: 'capacity drop (%)'
            line x: sigma, y: 100 * dropShare
        }
    }
}

experiment('exact-diagram') {
    model 'fold'
    sweep N: linspace(1, 150, 299)

    derive flow: R0s > 1 ? stationaryMean(q) : k * v2, spread: R0s > 1 ? sqrt(stationaryVariance(q)) : 0

    output {
        figure('flow-density', x: 'density k', y: 'flow q') {
            band x: k, low: flow - spread, high: flow + spread, label: 'mean ± sd'
            line x: k, y: flow, label: 'exact mean'
            line x: k, y: qSteady, label: 'deterministic', color: 'black', style: 'dashed'
        }
    }
}

experiment('regimes') {
    model 'fold'
    sweep N: (2..198).step(2)
    sweep sigma: linspace(0.05, 3, 60)
    derive regime: regime

    output {
        figure('regimes', x: 'density k', y: 'noise σ') {
            colorMap x: k, y: sigma, color: regime, labels: ['free', 'congested', 'noise-induced extinction', 'no theorem']
        }
    }
}
