include '../models/fold.groovy'

// Both extinction theorems. The paper keeps away from their edges by a margin that it does not give; ours is 10%.
def theorems = [
    'free-flow'    : [holds: R0s < 0.9 && sigma**2 < 0.9 * c2 / (alpha * N), rate: freeRate, axis: R0, label: 'R₀'],
    'noise-induced': [holds: sigma**2 > 1.1 * strongNoise, rate: noiseRate, axis: strongNoise,
                      label: 'max(c₂ / αN, c₂² / 2c₁)'],
]

theorems.each { name, theorem ->
    def drawSets = { sets ->
        model 'fold'
        sample sets, N: integers(50, 150), c1: uniform(1, 6), c2: uniform(1, 6), sigma: uniform(0.2, 1.2),
                where: theorem.holds
    }

    experiment("$name-convergence") {
        drawSets(1000)
        paths 100
        time until: 30, step: 0.001

        measure settled: settlingTime(n1 < exp(-0.1 * t), factor: 3), exponent: (last(log(n1)) - at(0, log(n1))) / 30
        derive convergence: mean(settled)
        overall medianTime: quantile(convergence, 0.5), settledShare: mean(count(settled)) / 100
        // The noise of log(n1) is at most sigma * alpha * N, which bounds the sampling error.
        expect mean(exponent) <= theorem.rate + 5 * sigma * alpha * N / sqrt(30 * count(exponent)),
                'n1 dies out at least as fast as the theorem says'

        output {
            figure('convergence') {
                panel x: theorem.label, y: 'noise σ', color: 'time of convergence'
                colorMap x: theorem.axis, y: sigma, color: convergence
                panel x: 'time of convergence', y: 'share of parameter sets'
                cdf x: convergence
            }
        }
    }

    // Tables 1 and 2, in one reading of the text: 2,000 paths are 20 at each of 100 sets. A set gives a percentile of
    // n1, and the interval is Student's 95% one for the mean of that percentile across the sets.
    experiment("$name-intervals") {
        drawSets(100)
        parameters p: 0.5
        for (level in [0.5, 0.75, 0.85, 0.9, 0.95, 0.99, 0.995, 0.999]) {
            variant("p($level)") { set p: level }
        }
        paths 20
        time until: 99.5, step: 0.001

        measure earlyN1: at(uniform(12.5, 14.5), n1), lateN1: at(uniform(97.5, 99.5), n1)
        [early: earlyN1, late: lateN1].each { when, slow ->
            def percentile = quantile(slow, p)
            def halfWidth = 1.984 * se(percentile)
            overall "${when}Estimate": mean(percentile), "${when}Low": mean(percentile) - halfWidth,
                    "${when}High": mean(percentile) + halfWidth, "${when}Width": 2 * halfWidth
        }
        overall holdZero: earlyLow <= 0 && lateLow <= 0, shrink: lateWidth < earlyWidth

        output {
            figure('medians', x: 'bound on the exponent', y: 'median of n₁', logY: true) {
                points x: theorem.rate, y: quantile(earlyN1, 0.5), variant: 'p(0.5)', label: 't ≈ 13.5'
                points x: theorem.rate, y: quantile(lateN1, 0.5), variant: 'p(0.5)', label: 't ≈ 98.5'
            }
        }
    }
}
