include '../models/fold.groovy'

// Simulated over predicted moments, and Table 3 in overall.csv.
experiment('stationary-moments') {
    model 'fold'
    sample 300, N: integers(50, 150), c1: uniform(1, 6), c2: uniform(1, 6), sigma: uniform(0.2, 1.2),
            where: R0s > 1.15
    paths 100
    time until: 30, step: 0.001

    measure slow: at(uniform(29, 29.5), n1)
    derive meanRatio: mean(slow) / stationaryMean(n1), varianceRatio: variance(slow) / stationaryVariance(n1)
    [means: meanRatio, variances: varianceRatio].each { name, ratio ->
        overall "${name}Mean": mean(ratio), "${name}Sd": sd(ratio), "${name}Min": minimum(ratio)
        [25, 50, 75].each { percent -> overall "${name}P$percent": quantile(ratio, percent / 100) }
        overall "${name}Max": maximum(ratio)
    }

    output {
        figure('ratios', x: 'R₀ˢ', logX: true) {
            ['mean': meanRatio, 'variance': varianceRatio].each { name, ratio ->
                panel y: "simulated / predicted $name"
                points x: R0s, y: ratio
                horizontal y: 1
            }
        }
    }
}
