package driftlab.ensemble

import static driftlab.Lab.plan

import driftlab.kernel.Backend
import driftlab.kernel.Timekeeping
import org.apache.commons.math3.special.Erf
import spock.lang.Specification

import java.util.function.IntPredicate

class EnsembleSpec extends Specification {
    static final double END = Double.POSITIVE_INFINITY
    static final String BROWNIAN = "state 'x', initial: 0; noise on: x, intensity: 1"

    /** With an iteration, a rule, a draw, a term in t, and a state that decays past the range of doubles. */
    static final String BUSY = '''parameters h: 0.01, T: 1
        state 'x', within: [0, 2], initial: uniform(0.5, 1); state 'y', within: [0, infinity], initial: 1
        drift x: sin(t) - x**3, y: -RATE * y; noise on: x, intensity: 1; noise on: y, intensity: y
        boundary x: 'reflect' '''
    static final String MEASURES = '''measure a: last(x), b: maximum(x, from: 0.3), c: firstTime(x > 1.2),
        d: at(uniform(0.2, 0.6), x), e: timeAverage(log(y))'''

    def job
    CompiledProblem compiled

    def 'pauses change no bit, with a #timekeeping clock at depth #depth'() {
        given:
        compile(BUSY.replace('RATE', '900'), "time until: T, step: h; $MEASURES", timekeeping)
        def paused = ensemble(depth)

        when:
        [0.03d, 0.03d, 0.335d, 0.9d].each { paused.advanceTo(it) }

        then:
        Math.abs(paused.time(5) - 0.9) < 1e-12
        finished(paused) == finished(ensemble(depth))

        where:
        [timekeeping, depth] << [Timekeeping.values().toList(), [0, 2]].combinations()
    }

    def 'paths with their own steps, ends and pauses give the bits that they give alone, under #scheme'() {
        given:
        def lines = "sweep h: [0.01, 0.037], T: [1, 2]; time until: T, step: h; scheme '$scheme'; $MEASURES"
        compile(BUSY.replace('RATE', rate), lines, Timekeeping.SHARED)
        def alone = [0, 1].collect { finished(ensemble(depth, [it])) }
        compile(BUSY.replace('RATE', rate), lines, Timekeeping.PER_PATH)
        def together = ensemble(depth, [0, 1])

        when:
        together.advanceTo(END, { together.state(0, it) > 1 } as IntPredicate)
        def stops = (0..<together.size()).collect { together.time(it) }
        together.advanceTo(0.8d, { together.state(0, it) < 0.3 } as IntPredicate)

        then:
        stops.unique(false).size() > 10
        finished(together) == alone.transpose()*.flatten()

        where:
        scheme     | rate  | depth
        'auto'     | '900' | 0
        'auto'     | '900' | 3
        'implicit' | '1'   | 1
    }

    def 'at depth #depth a Brownian path passes through the same places at the recorded times'() {
        given: 'stretches of 37 and 26 steps'
        compile(BROWNIAN, "time until: 1, step: 0.01; scheme 'euler'; record x, every: 0.37", Timekeeping.SHARED)
        def (own, other) = [ensemble(0), ensemble(depth)]

        expect:
        [0.37d, 0.74d, 1d].every { time ->
            [own, other]*.advanceTo(time)
            other.time(0) == time && (0..<21).every { Math.abs(own.state(0, it) - other.state(0, it)) < 1e-13 }
        }

        where:
        depth << [-6, -4, -1, 1, 5]
    }

    def 'a path pauses at the first step at which the test holds'() {
        given:
        compile("state 'x', initial: uniform(-0.5, 1); drift x: 1", 'time until: 2, step: 0.01; measure m: last(x)',
                Timekeeping.PER_PATH)
        def paths = ensemble(0)
        def starts = (0..<paths.size()).collect { paths.state(0, it) }

        when:
        paths.advanceTo(END, { paths.state(0, it) >= 0.5 } as IntPredicate)

        then:
        starts.indices.every { Math.abs(paths.time(it) - Math.max(0, Math.ceil(100 * (0.5 - starts[it]))) / 100) <
                1e-9 }
    }

    def 'a copy goes on as its original does, in another ensemble too, with a #timekeeping clock'() {
        given:
        compile(BUSY.replace('RATE', '900'), "time until: T, step: h; $MEASURES", timekeeping)
        def (first, second) = [ensemble(1), ensemble(1, [0], 1, 1000)]
        first.advanceTo(0.135d)
        second.advanceTo(timekeeping == Timekeeping.SHARED ? 0.135d : 0.5d)

        when:
        first.restore(0, first.save(7))
        second.restore(0, first.save(7))
        def (ours, theirs) = [first, second].collect { finished(it) }

        then:
        ours.collect { it[0] } == ours.collect { it[7] }
        theirs.collect { it[0] } == ours.collect { it[7] }
        ours.collect { it[7] } == finished(ensemble(1)).collect { it[7] }

        where:
        timekeeping << Timekeeping.values()
    }

    def 'reseeded copies share their past, and not even their next step: depth #depth, after #steps steps'() {
        given:
        compile(BROWNIAN, "time until: 8, step: 1; scheme 'euler'; measure m: last(x)", Timekeeping.SHARED)
        def paths = ensemble(depth, [0], 256)
        double length = 1d / (1 << depth)
        paths.advanceTo(steps * length)
        def original = paths.save(3)
        double start = paths.state(0, 3)

        when:
        256.times {
            paths.restore(it, original)
            paths.reseed(it, 0, 1000 + it)
        }
        paths.advanceTo((steps + 1) * length)
        def normals = (0..<256).collect { (paths.state(0, it) - start) / Math.sqrt(length) }

        then:
        Math.abs(normals.average()) < 4 / 16
        Math.abs(normals.collect { it * it }.average() - 1) < 4 * Math.sqrt(2) / 16

        where:
        [depth, steps] << [[0, 2], [1, 2, 3, 5]].combinations()
    }

    def 'splitting at a level, built from these parts, finds the chance that a Brownian path rises to 2'() {
        given: 'the steps miss crossings as if the level lay 0.5826 sqrt(h) further off (Siegmund)'
        compile(BROWNIAN, "time until: 1, step: 0.01; scheme 'euler'; measure m: last(x)", Timekeeping.PER_PATH)
        double exact = Erf.erfc((2 + 0.05826) / Math.sqrt(2))

        when:
        def estimates = (0..<40).collect { repeat ->
            ensemble(0, [0], 256, 1000L * repeat).withCloseable { paths ->
                def reached = { double level ->
                    paths.advanceTo(END, { paths.state(0, it) >= level } as IntPredicate)
                    (0..<256).findAll { paths.state(0, it) >= level }
                }
                def halfway = reached(1).collect { paths.save(it) }
                256.times {
                    paths.restore(it, halfway[it % halfway.size()])
                    paths.reseed(it, 0, 1000L * repeat + 256 + it)
                }
                halfway.size() / 256d * reached(2).size() / 256d
            }
        }
        double mean = estimates.average()

        then:
        Math.abs(mean - exact) < 4 * Math.sqrt(estimates.sum { (it - mean)**2 } / 39 / 40)
    }

    def 'a shared clock refuses what needs a clock for each path'() {
        given:
        compile(BROWNIAN, 'time until: 1, step: 0.1; measure m: last(x)', Timekeeping.SHARED)
        def (early, late) = [ensemble(0), ensemble(0)]
        late.advanceTo(0.5d)

        when:
        early.restore(0, late.save(0))

        then:
        thrown(IllegalArgumentException)

        when:
        early.advanceTo(END, { false } as IntPredicate)

        then:
        thrown(IllegalStateException)
    }

    private void compile(String model, String experiment, Timekeeping timekeeping) {
        job = plan(model, experiment).job()
        compiled = new CompiledProblem(job.problems().first(), Backend.SCALAR, timekeeping)
    }

    private Ensemble ensemble(int depth, List<Integer> points = [0], int paths = 21, long first = 0) {
        def ranges = points.collect { new PathRange(compiled.at(job.design(), it), first, paths) }
        new Ensemble(compiled, 5, ranges, depth, { })
    }

    /** The bits of each column, by lane. */
    private List<List<Long>> finished(Ensemble paths) {
        double[][] columns = new double[job.problems().first().columns().size()][paths.size()]
        paths.advanceTo(END)
        paths.readColumns(columns)
        assert (0..<paths.size()).every { !paths.hasFailed(it) }
        columns.collect { column -> column.collect { Double.doubleToLongBits(it) } }
    }
}
