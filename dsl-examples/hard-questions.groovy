include 'models/fold.groovy'

// Half of the vehicles are slow. How likely is it that the jam clears on its own within the time of 10?
experiment('clearing') {
    model 'fold'
    sweep N: [60, 70, 80, 90, 100]
    initial n1: N / 2
    time until: 10
    rare clears: n1 <= 1, relativeSe: 0.1
    output {
        figure('clearing', x: 'vehicles', y: 'chance that the jam clears', logY: true) {
            line x: N, y: clears
            points x: N, y: clears, error: se(clears)
        }
    }
}

// Free flow lasts until NcPrime, and then drops to the congested branch. Which parameter governs that drop?
experiment('drop') {
    model 'fold'
    sample 512, c1: uniform(0.8, 1.2), c2: uniform(2.4, 3.6), sigma: uniform(0.8, 1.2), method: 'saltelli'
    set N: NcPrime
    derive drop: 1 - equilibrium(q) / (k * v2)
    overall ofC1: totalOrder(drop, c1), ofC2: totalOrder(drop, c2), ofSigma: totalOrder(drop, sigma)
}
