package driftlab.fit.series

import driftlab.engine.Evaluations
import driftlab.fit.filter.Filter
import driftlab.script.Overrides
import driftlab.script.Studies
import org.apache.commons.math3.random.RandomGenerator

import java.nio.file.Path

/** Plans and runs fits to series that a specification makes. */
class SeriesFits {
    static final String RELAXING = "parameters k: 1, m: 2, s: 0.5; state 'x', initial: normal(m, s / sqrt(2 * k)); " +
            'drift x: k * (m - x); noise on: x, intensity: s'

    static SeriesPlan plan(Path folder, String model, String lines, List<List> rows) {
        folder.resolve('rows.csv').text = rows*.join(',').join('\n')
        def script = "model('m') {\n$model\n}\nfit('f') {\nmodel 'm'\n$lines\n}"
        SeriesPlanner.plan(Studies.parse(script, folder, Overrides.NONE).fits().first())
    }

    /** The rows have a time and a value, which the lines know as y. */
    static SeriesPlan timed(Path folder, String model, String lines, List<List> rows) {
        plan(folder, model, "data 'rows.csv', when: 'when', y: 'y'; series time: when\n$lines", [['when', 'y']] + rows)
    }

    static SeriesResult fit(SeriesPlan plan, int threads = 2, Evaluations kept = Evaluations.inMemory()) {
        SeriesFitter.run(plan, threads, kept) { }
    }

    /** Of each row of the first series, at the declared values. */
    static Filter.Likelihoods likelihoods(SeriesPlan plan, int particles = 1, double step = 1, long seed = 1) {
        def member = plan.model().members().first()
        member.filter().likelihoods(member.trajectory(), member.trajectory().constants(),
                new Filter.Effort(particles, step, false), seed)
    }

    /** An exact path of the relaxing model at uneven times, plus a normal error. */
    static List<List> relaxing(RandomGenerator random, int count, double error) {
        double time = 0
        double x = 2 + 0.5 / Math.sqrt(2) * random.nextGaussian()
        (1..count).collect {
            def row = [time, x + error * random.nextGaussian()]
            double gap = 0.25 * (1 + random.nextInt(3))
            x = 2 + (x - 2) * Math.exp(-gap) + Math.sqrt(0.125 * (1 - Math.exp(-2 * gap))) * random.nextGaussian()
            time += gap
            row
        }
    }

    static double logNormal(double y, double mean, double variance) {
        -0.5 * (Math.log(2 * Math.PI * variance) + (y - mean)**2 / variance)
    }
}
