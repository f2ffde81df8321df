// Fits the fold model to a table of densities and flows. The table here is SIMULATED, from c2 = 8, sigma = 2,
// v2 = 70 and error = 0.04. For a real road, name your own file and its columns, and estimate Nmax too.
include 'models/fold.groovy'

fit('detector') {
    model 'fold'
    data 'data/simulated-detector.csv', density: 'Density', flow: 'Flow'
    bin flow, by: density, width: 4,
        slope: 'freeFlowSpeed', peak: 'capacity', peakAt: 'criticalDensity', drop: 'capacityDrop'

    parameters error: 0.1
    set N: density * L, v1: 0
    observe q: flow, sd: error * q
    estimate c2: [1, 30], sigma: [0, 3], v2: [40, 90], error: [0.01, 0.5]
}
