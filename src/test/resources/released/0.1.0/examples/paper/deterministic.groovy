include '../models/fold.groovy'

// The noise-free diagram, in units where v2 = c1 = Nmax = 1.
experiment('deterministic') {
    model 'fold'
    set Nmax: 1, Ncut: 1, v2: 1, sigma: 0
    initial n1: N / 2
    sweep v1: [0, 1 / 6]
    sweep N: linspace(0.005, 0.995, 199)

    derive flow: equilibrium(q)
    expect abs(flow - qSteady) < 1e-9, 'the steady flow is the closed form'

    output {
        figure('flow-density', x: 'density k', y: 'flow q') { line x: k, y: flow }
    }
}
