package driftlab.fit.series

import driftlab.engine.Evaluations
import driftlab.fit.filter.Filter
import driftlab.source.BadInput
import org.apache.commons.math3.random.Well19937c
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.atomic.AtomicInteger

class SeriesFitterSpec extends Specification {
    /** The relaxing model with a term that is 0, but hides that it is linear. */
    static final String DISGUISED = SeriesFits.RELAXING + '; parameters none: 0; drift x: none * sin(x)'
    static final String FREE = 'observe x: y, sd: 0.2; estimate k: [0.05, 10], m: [0, 4], s: [0.05, 3]'
    static final int RUNS = System.getProperty('validation.runs') ? 200 : 0

    @TempDir
    Path folder

    def 'two runs of a filter are joined without the bias of their logarithms'() {
        given: 'likelihoods whose mean is 1, and whose logarithms have the mean -0.18'
        def random = new Well19937c(1)
        def run = { 0.6 * random.nextGaussian() - 0.18 }

        expect:
        Math.abs((1..20000).sum { SeriesLikelihood.debiased(run(), run()) } / 20000) < 0.03
        SeriesLikelihood.debiased(-5, SeriesLikelihood.UNEXPLAINED) == -5d
    }

    def 'a random walk that is seen exactly has the estimates and intervals of a normal sample'() {
        given:
        def random = new Well19937c(2)
        def steps = (1..50).collect { 0.3 + random.nextGaussian() }
        double mean = steps.average()
        double variance = steps.sum { (it - mean)**2 } / 50

        when:
        def result = SeriesFits.fit(SeriesFits.timed(folder,
                "parameters a: 0, s: 1; state 'x', initial: 0; drift x: a; noise on: x, intensity: s",
                'observe x: y; estimate a: [-2, 2], s: [0.1, 5]', (0..50).collect { [it, steps.take(it).sum(0)] }))
        def (a, s) = result.findings()*.interval()

        then:
        Math.abs(a.estimate() - mean) < 1e-4
        Math.abs(s.estimate() - Math.sqrt(variance)) < 1e-4
        Math.abs(a.high() - mean - Math.sqrt(variance * Math.expm1(3.841459 / 50))) < 1e-3
        Math.abs(result.logLikelihood() + 25 * (Math.log(2 * Math.PI * variance) + 1)) < 1e-6
        Math.abs(result.paths()[0].high()[0].last() - steps.sum() - 10 * mean - 1.645 * Math.sqrt(10 * variance)) < 0.01
        result.heldOut().rows() == 10
        result.warnings() == []
    }

    def 'the particle filter finds what the Kalman filter finds, on any number of threads, and resumes'() {
        given:
        def rows = SeriesFits.relaxing(new Well19937c(3), 60, 0.2)
        def exact = SeriesFits.fit(SeriesFits.timed(folder, SeriesFits.RELAXING, FREE, rows))
        def plan = SeriesFits.timed(folder, DISGUISED, FREE, rows)
        def known = new ConcurrentHashMap()
        def computed = new AtomicInteger()
        Evaluations kept = { key, work -> known[key] ?: work.get().tap { known[key] = it; computed.incrementAndGet() } }

        when:
        def first = SeriesFits.fit(plan, 2, kept)
        int all = computed.getAndSet(0)
        known.keySet().removeIf { it % 4 == 0 }
        def resumed = SeriesFits.fit(plan, 3, kept)

        then:
        plan.model().method() == Filter.Method.PARTICLES
        [first, exact]*.findings().transpose().every { mine, right ->
            double error = Math.log(right.interval().high() / right.interval().low()) / 4
            ['estimate', 'low', 'high'].every {
                Math.abs(Math.log(mine.interval()."$it"() / right.interval()."$it"())) < 0.4 * error
            }
        }
        Math.abs(first.logLikelihood() - exact.logLikelihood()) < 0.1 + 4 * first.precision().logLikelihood()
        first.warnings() == []
        resumed.findings() == first.findings()
        resumed.logLikelihood() == first.logLikelihood()
        computed.get() < all / 2
    }

    def 'intervals cover at about their stated rate, by #name'() {
        when:
        int held = (1..runs).sum { seed ->
            def rows = SeriesFits.relaxing(new Well19937c(100 + seed), 150, 0.2)
            [SeriesFits.fit(SeriesFits.timed(folder, model, FREE, rows)).findings()*.interval(), [1, 2, 0.5]]
                    .transpose().count { interval, truth -> interval.low() <= truth && truth <= interval.high() }
        }
        if (RUNS) {
            println "$name: $held of ${3 * runs} intervals held the truth"
        }

        then: 'the estimates of the rate and the intensity err together, so a run counts as two trials'
        Math.abs(held / (3 * runs) - 0.95) < 3 * Math.sqrt(0.95 * 0.05 / (2 * runs))

        where:
        [name, model, runs] << [['the Kalman filter', SeriesFits.RELAXING, RUNS ?: 40]] +
                (RUNS ? [['the particle filter', DISGUISED, 30]] : [])
    }

    def 'a step that is too long for a model with no noise is shortened, or warned of if it was given'() {
        given:
        def model = "parameters r: 1; state 'x', initial: 0.01; drift x: r * x * (1 - x)"
        def rows = (0..12).collect { [it, 1 / (1 + 99 * Math.exp(-1.5 * it))] }
        def lines = "data 'rows.csv', when: 1, y: 2; observe x: y, sd: 1e-3; estimate r: [0.1, 4]; series time: when"

        when:
        def (chosen, given) = ['', ', step: 0.5'].collect {
            SeriesFits.fit(SeriesFits.plan(folder, model, lines + it, rows))
        }

        then:
        Math.abs(chosen.findings()[0].interval().estimate() - 1.5) < 5e-5
        chosen.warnings() == []
        given.warnings().any { it.contains('The step of 0.5 may have moved') }
    }

    def 'a noise too weak to matter gains nothing on held-out rows, also where the start is drawn'() {
        given:
        def random = new Well19937c(5)
        def rows = (0..39).collect { [it / 4, 2 + Math.exp(-it / 4) + 0.2 * random.nextGaussian()] }

        when:
        def result = SeriesFits.fit(SeriesFits.timed(folder, '''parameters k: 1, m: 2, e: 0.2
                state 'x', initial: uniform(2.5, 3.5); drift x: k * (m - x); noise on: x, intensity: 1e-6''',
                'observe x: y, sd: e; estimate k: [0.2, 5], m: [0, 4], e: [0.02, 2]', rows))

        then: 'both are one model, so their scores differ by the errors of the two searches alone'
        Math.abs(result.heldOut().gain().estimate()) < 0.01
    }

    def 'parameters that only their product fixes are not identifiable, and a wrong model is noticed'() {
        when:
        def result = SeriesFits.fit(SeriesFits.timed(folder,
                "parameters a: 1, b: 1; state 'x', initial: 2; define level: a * b + 0 * x",
                'observe level: y, sd: 0.4; estimate a: [0.5, 4], b: [0.5, 4]',
                SeriesFits.relaxing(new Well19937c(4), 200, 0.05)))

        then:
        result.findings()*.flag() == ['not identifiable'] * 2
        result.warnings().any { it.contains('are autocorrelated') }
    }

    def 'dates give the times: #name'() {
        when:
        def plan = SeriesFits.plan(folder, SeriesFits.RELAXING,
                "data 'rows.csv', when: 'd', y: 'y'$option; series time: when, unit: $unit; observe x: y, sd: 1",
                [['d', 'y']] + dates.collect { [it, 2] })

        then:
        plan.model().members()[0].rows().times().toList() == times*.toDouble()

        where:
        name << ['ISO', 'a start', 'clock times', 'offsets', 'the end of summer time', 'plain digits']
        dates << [['2024-02-28', '2024-03-01 12:00'], ['1 Feb 2023', '3 Feb 2023'], ['6:30 AM', '1:00 PM'],
                  ['2024-03-31T01:30+01:00', '2024-03-31T03:30+02:00'],
                  ['01:30', '02:30', '02:30', '03:30'].collect { "27.10.2024 $it" }, [20240131, 20240201]]
        option << ['', '', '', '', ", timeZone: 'Europe/Berlin'", '']
        unit << ["'days'", "'days', from: '2023-01-01'", "'hours'", "'minutes'", "'hours'", "'days'"]
        times << [[0, 2.5], [31, 33], [6.5, 13], [0, 60], [0, 1, 2, 3], [0, 1]]
    }

    def 'a date and a clock time in columns of their own keep their zone'() {
        when:
        def plan = SeriesFits.plan(folder, SeriesFits.RELAXING, "data 'rows.csv', d: 'd', c: 'c', y: 'y', " +
                "timeZone: 'Europe/Berlin'; series time: d + c, unit: 'hours'; observe x: y, sd: 1",
                [['d', 'c', 'y'], ['2024-03-31', '01:00', 1], ['2024-03-31', '06:00', 2]])

        then:
        plan.model().members()[0].rows().times().toList() == [0d, 4d]
    }

    def 'evenly spaced rows keep their times across a gap'() {
        when:
        def plan = SeriesFits.plan(folder, SeriesFits.RELAXING,
                "data 'rows.csv', y: 'y'; define z: 2 * y; series every: 0.5; observe x: z",
                [['y'], [1], ['NA'], [1.5]])

        then:
        Math.abs(SeriesFits.likelihoods(plan).rows().sum() -
                SeriesFits.logNormal(3, 2, 0.125 * (1 - Math.exp(-2)))) < 1e-9
        plan.warnings()[0].contains("line 3 of 'rows.csv'")
    }

    def 'a filter may pick evenly spaced rows from among others, but not drop one of their own'() {
        given:
        def lines = "data 'rows.csv', kind: 'kind', y: 'y', where: kind == 0; series every: 1; observe x: y"
        def plan = { kinds ->
            SeriesFits.plan(folder, SeriesFits.RELAXING, lines, [['kind', 'y']] + kinds.collect { [it, 1] })
        }

        expect:
        plan([0, 1, 0, 1, 0, 1]).model().members()[0].rows().times().toList() == [0d, 1d, 2d]

        when:
        plan([0, 0, 1, 0, 0])

        then:
        def refusal = thrown(BadInput)
        refusal.message.contains("lost one before line 5 of 'rows.csv'")
    }

    def 'it is refused, with the line: #message'() {
        when:
        SeriesFits.fit(SeriesFits.plan(folder, model ?: SeriesFits.RELAXING,
                "data 'rows.csv', when: 'when', y: 'y'; $lines", [['when', 'y']] + [[0, 1], [1, 2]] + [row] + [[9, 1]]))

        then:
        def refusal = thrown(BadInput)
        refusal.message.contains(message)

        where:
        [row, lines, model, message] << [
            [[0.5, 1], 'series time: when; observe x: y', null, "line 4 of 'rows.csv' has an earlier time than line 3"],
            [[1, 1], 'series time: when; observe x: y', null, "line 4 of 'rows.csv' repeats the time of line 3"],
            [[2, 1.5], "series time: when; observe x: y, law: 'poisson'", null, "is 1.5 in line 4"],
            [['', ''], 'series every: 1; observe x: y', null, "the empty line before line 5 of 'rows.csv'"],
            [['x', 1], 'series every: 1; observe x: y', null, 'all later times would be shifted'],
            [[2, 1], 'series time: when; observe x: y',
             "state 'x', initial: 9; noise on: transition('die', from: x, rate: 50 * x), law: 'poisson'",
             "the model cannot give line 3 of 'rows.csv'"],
            [[2, 1], "series time: when, unit: 'days'; observe x: y", null, 'unit: is for a column of dates'],
            [[2, 1], 'series time: when, from: 1; observe x: y, sd: 1', null, "line 2 of 'rows.csv' lies before"],
            [[2, -1], 'series time: when; observe x: y',
             "state 'x', within: [0, infinity], initial: 1; noise on: x, intensity: x", 'outside the domain of x'],
            [[2, 1], 'series time: when; observe x: y',
             "state 'x', initial: 0; state 'v', initial: 0; drift x: sin(v); noise on: v, intensity: 1", 'an sd:'],
            [[2, 1], "series time: when; define m: n * (t == 2 ? 0 : 1) + (t < 2); observe m: y, law: 'poisson'",
             "state 'n', initial: 1; transition 'up', to: n, rate: 1; noise on: up, law: 'poisson'",
             "no particle can explain line 4 of 'rows.csv'"],
        ]
    }
}
