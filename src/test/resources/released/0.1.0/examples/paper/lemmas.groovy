include '../models/fold.groovy'

experiment('invariance') {
    model 'fold'
    sweep sigma: [0.5, 1]
    sweep N: [10, 50, 100, 150]
    paths 1000
    time until: 30, step: 0.001

    measure lowest: minimum(n1), highest: maximum(n1)
    expect lowest > 0 && highest < N, 'n1 stays inside (0, N)'
}

// As sigma runs from 0 to sigmaTilde. A function that meets each level between its two ends once is monotone.
experiment('corollaries') {
    model 'fold'
    parameters share: 0.5
    sweep N: [60, 70, 100, 150]
    sweep share: [0.0001] + linspace(0.05, 0.95, 19) + [0.98, 0.995, 0.9999]
    set sigma: share * sigmaTilde

    define xiAtEnd: R0 <= 2 ? 0 : N * (R0 - 2) / (R0 - 1)
    expect signChanges(xi - (xiAtEnd + share * (n1Steady - xiAtEnd)), sigma, 0, sigmaTilde) == 1, 'xi falls as sigma grows'
    expect share > 0.001 || abs(xi - n1Steady) < 1e-6 * N, 'xi starts at the steady state'
    expect share < 0.999 || abs(xi - xiAtEnd) < 1e-3 * N, 'xi ends at 0, or at N (R0 - 2) / (R0 - 1) if R0 > 2'

    derive average: stationaryMean(n1), spread: stationaryVariance(n1)
    expect signChanges(mu - share * n1Steady, sigma, 0, sigmaTilde) == 1, 'mu falls as sigma grows'
    expect average >= 0 && average <= n1Steady, 'the mean lies between 0 and the steady state'
    expect spread >= 0 && spread <= n1Steady**2 / 4, 'the variance is at most a quarter of the steady state squared'

    output {
        figure('corollaries', x: 'σ / σ̃') {
            panel y: 'ξ / steady state'
            line x: share, y: xi / n1Steady
            panel y: 'mean / steady state'
            line x: share, y: average / n1Steady
            panel y: 'variance / steady state²'
            line x: share, y: spread / n1Steady**2
            horizontal y: 0.25
        }
    }
}
