package driftlab.jump

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run

import driftlab.cli.Shell
import driftlab.engine.BlockCodec
import driftlab.engine.BlockPartition
import driftlab.engine.Simulator
import driftlab.kernel.Backend
import java.nio.file.Path
import org.apache.commons.lang3.SerializationUtils
import spock.lang.Specification
import spock.lang.TempDir

/** Each feature of jumps, events, delays and inputs, crossed with each of the other features. */
class CombinationsSpec extends Specification {

    /** A model whose state x has the mean a * mean(s) after the time s, and whose run lasts 2. */
    static class Feature {
        String name
        String lines
        Closure<Double> mean
        double area
        String state = 'initial: 0'
        int start = 0
        boolean hasTheory = false

        String model(String over = '') {
            "parameters a: 2; state 'x', $over$state\n${lines.replace('OVER ', over)}\n"
        }

        String time(String step = ', step: 0.02') {
            "time from: $start, until: ${start + 2}$step\n"
        }

        @Override
        String toString() {
            name
        }
    }

    static final Closure<Double> RISE = { -Math.expm1(-it) }
    static final Closure<Double> DOSES = { s -> [0.7, 1.4].findAll { it < s }.sum(0d) { Math.exp(it - s) } }
    static final double DOSED = RISE(1.3d) + RISE(0.6d)
    static final String ARRIVE = "noise on: transition('in', OVER to: x, rate: a), law: 'poisson'\n"
    static final String NOISE = 'noise on: x, intensity: 0.5\n'

    static final List<Feature> FEATURES = [
            new Feature(name: 'exact jumps', mean: RISE, area: 2 - RISE(2), hasTheory: true,
                    lines: ARRIVE + "noise on: transition('out', OVER from: x, rate: x), law: 'poisson'"),
            new Feature(name: 'jumps beside a diffusion', mean: RISE, area: 2 - RISE(2),
                    lines: ARRIVE + NOISE + 'drift x: -x'),
            new Feature(name: 'an event at a rate', mean: RISE, area: 2 - RISE(2),
                    lines: "event 'e', OVER rate: a, set: [x: x + exponential(1)]; drift x: -x"),
            new Feature(name: 'an event at a condition', mean: DOSES, area: DOSED, lines: NOISE + '''drift x: -x, u: 1
                    state 'u', OVER initial: 0; event 'e', OVER when: u >= 0.7, set: [u: 0, x: x + a]'''),
            new Feature(name: 'an event at fixed times', mean: DOSES, area: DOSED,
                    lines: NOISE + "event 'e', OVER every: 0.7, set: [x: x + a]; drift x: -x"),
            new Feature(name: 'a delay', mean: { it - Math.max(it - 1d, 0d)**2 / 2 }, area: 2 - 1 / 6,
                    lines: NOISE + 'drift x: a - delayed(x, 1)'),
            new Feature(name: 'a curve', mean: { it < 0.5 ? it * it : it - 0.25 }, area: 1 / 24 + 1.5, hasTheory: true,
                    lines: NOISE + "curve 'u', x: [0, 0.5, 2], y: [0, 1, 1]; drift x: a * u(t)"),
            new Feature(name: 'a start time', start: 3, mean: { 3 * it + it * it / 2 }, area: 6 + 4 / 3,
                    hasTheory: true, lines: NOISE + 'drift x: a * t'),
            new Feature(name: 'a rule for each end', state: 'within: [0, 30], initial: 0', hasTheory: true,
                    mean: { Math.sqrt(2 * it / Math.PI) }, area: 8 / 3 / Math.sqrt(Math.PI),
                    lines: "noise on: x, intensity: a; boundary x: ['reflect', 'absorb']"),
            new Feature(name: 'new draws and functions', state: 'initial: gamma(a, 1)', hasTheory: true,
                    mean: { Math.exp(-it) }, area: RISE(2), lines: NOISE + 'drift x: -x * sign(cosh(x))')]

    static final String RESULTS = '''sweep a: [1, 2]; paths 300; record x, every: 0.5, keep: 2
            measure m: last(x), top: maximum(x), held: firstTime(x > 0.1, lasting: 0.2, otherwise: 9)
            derive middle: quantile(m, 0.5)
            '''

    @TempDir
    Path home

    def '#feature works with measures and statistics, at a chosen step that passes the check'() {
        when:
        def results = check(feature.model(), feature.time('') + """paths 4000
                measure m: last(x), early: at(${feature.start + 1.1}, x), area: 2 * timeAverage(x)
                measure ordered: minimum(x) <= m && m <= maximum(x), reached: firstTime(x >= 0.9) < 9 || m < 0.9
                measure held: firstTime(t > ${feature.start + 0.3} && x > -99, lasting: 0.5)
                derive middle: quantile(m, 0.5), below: mean(m < 99)""")

        then:
        with(row(results)) {
            agrees(m, 2 * feature.mean(2d)) && agrees(early, 2 * feature.mean(1.1d)) && agrees(area, 2 * feature.area)
            [ordered.mean(), reached.mean(), below] == [1d, 1d, 1d]
            Math.abs(held.mean() - feature.start - 0.8) < 1e-9
            Math.abs(middle - m.mean()) <= m.sd()
        }
        results.warnings() == []

        where:
        feature << FEATURES
    }

    def '#feature works with #other'() {
        when:
        def found = rows(run(feature.model() + model, feature.time(', step: 0.005') +
                "measure m: last(x), other: last($extra)\n$experiment"))

        then:
        found.size() == points
        found.every { agrees(it.m, it.a * feature.mean(2d)) && agrees(it.other, extra == 'y * y' ? square : 0) }

        where:
        [feature, other, model, experiment, extra, square, points] << [FEATURES, [
                ['sweeps, samples and variants', "parameters b: 1; state 'y', initial: 1",
                 "sweep b: [1, 2]; sample 2, a: uniform(b, 3); variant('one') { }; variant('two') { initial y: 0 }",
                 '0', 0, 8],
                ['a precision', '', 'paths for: m, se: 0.05', '0', 0, 1],
                ['each scheme', '', "['euler', 'heun', 'milstein', 'implicit', 'bounded-euler', 'splitting']" +
                        '.each { name -> variant(name) { scheme name } }', '0', 0, 6],
                ['correlated noise on a parameter', '''parameters p: 0; state 'y', initial: 0; drift y: p
                        noise on: p, intensity: 1, source: 'v'; noise on: y, intensity: 1, source: 'w'
                        correlate 'v', 'w', 0.5''', '', 'y * y', 6, 1],
                ['Stratonovich noise', "state 'y', initial: 1; noise on: y, intensity: y / 4, calculus: 'stratonovich'",
                 '', 'y * y', Math.exp(0.25), 1],
                ['coloured noise', "state 'y', initial: 0; noise on: y, intensity: 1, correlationTime: 1", '',
                 'y * y', 1 + Math.exp(-2), 1],
                ['a reflecting bound', '''state 'y', within: [0, infinity], initial: 0; noise on: y, intensity: 1
                        boundary y: "reflect"''', '', 'y * y', 2, 1]]].combinations { one, more -> [one] + more }
    }

    def '#feature works with a tolerance and a derivative'() {
        when:
        def found = row(run(feature.model(), feature.time(', step: 0.05, tolerance: 3e-3') +
                'paths 1000; measure m: last(x), d: derivative(m, a)'))

        then:
        agrees(found.m, 2 * feature.mean(2d))
        Math.abs(found.d.mean() / feature.mean(2d) - 1) < 4 * found.d.se() / feature.mean(2d) + 3e-3

        where:
        feature << FEATURES
    }

    def '#feature works with stepError'() {
        when:
        def found = row(run(feature.model(), feature.time(', step: 0.05') +
                "scheme 'euler'; paths 20000; measure m: last(x); derive bias: stepError(m)"))

        then:
        agrees(found.m, 2 * feature.mean(2d) + found.bias)

        where:
        feature << FEATURES
    }

    def '#feature works on an array of #size'() {
        expect:
        agrees(row(run("index 'i', size: $size\n" + feature.model('over: i, '),
                feature.time() + "paths ${6000 / size}; measure m: last(average(x, over: i))")).m, 2 * feature.mean(2d))

        where:
        [feature, size] << [FEATURES, [3, 30]].combinations()
    }

    def 'the equations give the mean under #feature, or say why not'() {
        when:
        def results = run(feature.model(), feature.time() + "derive e: expected(${feature.start + 2}, x)")
        double found = row(results).e

        then:
        feature.hasTheory ? Math.abs(found / feature.mean(2d) / 2 - 1) < 2e-3 :
                found.naN && results.notes().any { it.contains('is missing') }

        where:
        feature << FEATURES
    }

    def '#feature is explained, recorded and reported, and gives one result on any threads and after resuming'() {
        given:
        def shell = new Shell(home)
        def script = shell.write('study.groovy', """model('m') { ${feature.model()} }
                experiment('e') { model 'm'; ${feature.time()} $RESULTS
                    output { table 'paths'; figure('f') { line x: t, y: mean(x) } } }""")

        when:
        def folder = shell.run('one', ['--threads', 1])
        assert shell.code == 0
        def whole = Shell.tracked(folder)
        def last = Shell.rows(folder.resolve('series.csv')).last()
        folder.eachFileRecurse { file ->
            if (file.fileName.toString().startsWith('journal')) {
                file.bytes = Arrays.copyOf(file.bytes, file.size() - 5 as int)
            }
        }

        then:
        whole.keySet().containsAll(['report.html', 'figures/f.svg', 'accuracy.csv', 'trajectories.csv'])
        last.t.toDouble() == feature.start + 2
        Math.abs(last.x_mean.toDouble() - 2 * feature.mean(2d)) < 4 * last.x_sd.toDouble() / Math.sqrt(300)
        Shell.tracked(shell.run('one')) == whole
        Shell.tracked(shell.run('three', ['--threads', 3])) == whole
        shell.call('explain', script).with { code == 0 && out.contains('x') }

        where:
        feature << FEATURES
    }

    def '#feature gives the same bytes on either kernel, and in the copy that Spark gets'() {
        given:
        def job = plan(feature.model(), feature.time() + RESULTS).job()

        expect:
        [[job, Backend.best()], [SerializationUtils.roundtrip(job), Backend.SCALAR]].collect { each, backend ->
            def simulator = new Simulator(each, backend)
            new BlockPartition(each).collect { BlockCodec.encode(simulator.run(it) { }).sha256() }
        }.unique().size() == 1

        where:
        feature << FEATURES
    }

    def 'a fit refuses #feature by name'() {
        given:
        def shell = new Shell(home)
        shell.write('rows.csv', 'seen\n1\n2\n3\n2\n')
        def script = shell.write('study.groovy', """model('m') { ${feature.model()} }
                fit('f') { model 'm'; data 'rows.csv', y: 'seen'; observe x: y, sd: 1; estimate a: [1, 3] }""")

        expect:
        shell.call('check', script).with { code == 2 && err =~ /cannot be fitted.*(Poisson|event|delay)/ }

        where:
        feature << FEATURES.take(6)
    }
}
