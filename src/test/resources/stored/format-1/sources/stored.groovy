include 'models/growth.groovy'

experiment('format-1') {
    model 'growth'
    sweep r: [1, 2]
    variant('Itô') { }
    variant('Stratonovich') { noise on: x, intensity: σ * x, calculus: 'stratonovich' }
    time until: 2, step: 0.02

    measure end: last(x), half: firstTime(x > 0.5)
    record x, every: 0.5, keep: 1
    derive median: quantile(end, 0.5), longRun: stationaryMean(x)
    overall typical: mean(longRun)
    expect mean(end) > 0.5

    output {
        table 'paths'
        figure('end') { line x: r, y: mean(end) }
    }
}
