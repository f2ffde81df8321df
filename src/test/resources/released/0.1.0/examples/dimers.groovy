// The chemical Langevin equation of a protein that is made, pairs up, and decays.
model('dimers') {
    parameters supply: 50, decay: 0.5, pairing: 0.01, parting: 1
    state 'P', within: [0, infinity], initial: 20
    state 'P2', within: [0, infinity], initial: 10

    def reactions = [
        transition('make', to: P, rate: supply),
        transition('lose', from: P, rate: decay * P),
        transition('pair', change: [P: -2, P2: 1], rate: pairing * P**2 / 2),
        transition('part', change: [P: 2, P2: -1], rate: parting * P2),
    ]
    reactions.each { reaction -> noise on: reaction }
    boundary P: 'reflect', P2: 'reflect'
}

experiment('dimers') {
    model 'dimers'
    paths 5000
    time until: 30, step: 0.01

    measure monomers: last(P), dimers: last(P2)
    derive fano: variance(monomers) / mean(monomers), steady: equilibrium(P)
    record P, P2, every: 0.1, keep: 5
}
