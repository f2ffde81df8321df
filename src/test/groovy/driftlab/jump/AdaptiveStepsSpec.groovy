package driftlab.jump

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.run

import driftlab.kernel.Seeds
import driftlab.script.Scripts
import org.apache.commons.math3.distribution.NormalDistribution
import org.apache.commons.math3.stat.inference.ChiSquareTest
import spock.lang.Specification

/** Steps that adapt, and the other ways in which a run with no step avoids billions of them. */
class AdaptiveStepsSpec extends Specification {

    static final String WELL = "state 'x', initial: 20; drift x: x - x**3; noise on: x, intensity: 1"
    static final String BROWNIAN = "state 'x', initial: 0; noise on: x, intensity: 1\n"
    static final String QUEUE = "state 'x', within: [0, infinity], initial: exponential(0.5); drift x: -1\n" +
            'noise on: x, intensity: 1\n'

    def 'a tolerance follows #what'() {
        when:
        def results = check(model, "paths 4000; time $times, tolerance: 1e-3; measure m: $measure")

        then:
        agrees(row(results).m, exact)
        results.warnings() == []

        where:
        what | model | times | measure | exact
        'a stiff start' | WELL | 'until: 10' | 'last(x * x)' | 0.893465
        'a singular drift' | "state 'x', within: [0, infinity], initial: 0.01; drift x: 1 / x; " +
                "noise on: x, intensity: 1" |
                'until: 1, step: 0.1' | 'last(x * x)' | 3.0001
        'a rate like 1 / t' | "state 'x', initial: 0; event 'e', rate: 1 / t, set: [x: x + 1]" |
                'from: 0.001, until: 100' | 'last(x)' | Math.log(1e5)
    }

    def 'steps shrink next to a level that no bridge sees'() {
        expect: 'fixed steps of this length would give 0.24'
        agrees(row(run(BROWNIAN, """paths 4000; time until: 1, step: 0.1, tolerance: 1e-3
                measure m: firstTime(floor(x) >= 1) <= 1""")).m, 0.317311)
    }

    def 'short steps refine the Brownian path of the long ones'() {
        when: 'the stiff state shortens the steps by amounts that follow the noise'
        def (fixed, adaptive) = ['', ', tolerance: 1e-3'].collect {
            row(run(BROWNIAN + "state 'y', initial: 0; drift y: -x * x * y",
                    "scheme 'euler'; paths 50; time until: 1, step: 0.25$it; measure m: last(x)")).result
        }

        then:
        adaptive.ruleUses()[JumpAdaptedMethod.STEPS] > 50 * 100
        [fixed, adaptive]*.tally()*.values()*.first()*.toList().transpose().every { a, b -> Math.abs(a - b) < 1e-9 }
    }

    def "steps that follow the path leave Euler's scheme an Itô scheme"() {
        expect: 'a martingale keeps its mean, where steps chosen by their own noise would give it a drift'
        agrees(row(run("state 'x', initial: 0.5; noise on: x, intensity: 1.5 + sin(3 * x)",
                "scheme 'euler'; paths 20000; time until: 1, step: 0.5, tolerance: 0.2; measure m: last(x)")).m, 0.5)
    }

    def 'a tolerance that is too loose, or cannot be met, is said to be'() {
        expect:
        check(model, "paths 1; time $times; measure m: last(x)").warnings().any { it.contains(words) }

        where:
        model                                       | times                        | words
        "state 'x', initial: 1; drift x: x"         | 'until: 5, tolerance: 0.1'   | 'The tolerance is too loose'
        "state 'x', initial: 1; drift x: 1e9 * (2 - x)" | 'until: 5, tolerance: 1e-3' | 'the tolerance could not be met'
    }

    def 'a tolerance of #value is refused'() {
        expect:
        Scripts.problems { plan(WELL, "time until: 1, tolerance: $value; measure m: last(x)") }[0].toString()
                .contains('cannot be met')

        where:
        value << [0, 1e-16, 2]
    }

    def 'with no step, #what is right in under #most steps a path'() {
        when:
        def results = check(model, "paths 10000; time until: $end; measure m: $measure")

        then:
        agrees(row(results).m, exact)
        results.warnings() == []
        results.plan().job().steps(0, 0) < most

        where:
        what | model | end | measure | exact | most
        'the greatest size' | BROWNIAN | 1 | 'maximum(abs(x))' | Math.sqrt(Math.PI / 2) | 200
        'the greatest sum' | BROWNIAN + "state 'y', initial: 0; noise on: y, intensity: 1" | 1 | 'maximum(x - y)' |
                2 / Math.sqrt(Math.PI) | 200
        'the greatest logarithm' | "state 'S', within: [0, infinity], initial: 100; drift S: 0.05 * S\n" +
                'noise on: S, intensity: 0.3 * S' | 1 | 'maximum(log(S / 100))' | 0.24188 | 1000
        'a reflected queue' | QUEUE + "boundary x: 'reflect'" | 10 | 'timeAverage(x)' | 0.5 | 1000
        'a truncated queue' | QUEUE + "boundary x: 'truncate'" | 10 | 'timeAverage(x)' | 0.5 | 1000
        'fixation' | "state 'x', within: [0, 1], initial: 0.3; noise on: x, intensity: sqrt(x * (1 - x))" | 20 |
                'firstTime(x <= 0 || x >= 1)' | -2 * (0.3 * Math.log(0.3) + 0.7 * Math.log(0.7)) | 20000
        'a very stiff start' | WELL.replace('20', '5000') | 10 | 'last(x * x)' | 0.893465 | 3000
        'a stiff follower' | "state 'x', initial: 1; state 'y', initial: 1; drift x: -x, y: 1e5 * (x - y)\n" +
                'noise on: x, intensity: 1' | 2 | 'last(y * y)' | (1 + Math.exp(-4)) / 2 | 5000
    }

    def 'exact reflection needs one step, and a passage to the bound is seen'() {
        when:
        def found = row(run("state 'x', within: [0, infinity], initial: 1; noise on: x, intensity: 1\n" +
                "boundary x: 'truncate'", """scheme 'reflected-euler'; paths 40000; time until: 1, step: 1
                measure m: last(x * x), hit: firstTime(x <= 0) <= 1"""))

        then:
        agrees(found.m, 2) && agrees(found.hit, 0.317311)
    }

    def 'the normals of short steps are normal, far into the tails'() {
        given:
        def edges = (-9..9).collect { it / 2d }
        def normal = new NormalDistribution()
        def chances = ([0d] + edges.collect { normal.cumulativeProbability(it) } + [1d]).collate(2, 1, false)
        long[] counts = new long[20]
        5_000_000.times { n ->
            counts[Math.max(0, Math.min(19, Math.floor(2 * Ziggurat.normal(Seeds.child(1, n))) + 10 as int))]++
        }

        expect:
        new ChiSquareTest().chiSquareTest(chances.collect { it[1] - it[0] } as double[], counts) > 1e-4
    }
}
