package driftlab.fit

import driftlab.script.Overrides
import driftlab.source.BadInput
import driftlab.support.Vectors
import org.apache.commons.math3.random.Well19937c
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class LikelihoodSpec extends Specification {
    static final String READ = "data 'rows.csv', count: 1, seen: 2\nset N: count\n"
    static final String FIXED = READ + 'observe n2: seen, sd: 0.05 * n2\n'
    static final double[] NONE = []

    @TempDir
    Path folder

    def 'it is that of the gamma mixture, and of the attracting bound where there is no law'() {
        given: 'free flow, both sides of each threshold, and enough rows at 60 to be read from a table'
        def random = new Well19937c(1)
        def rows = ([20, 52, 52.4, 53, 100, 150, 169, 175] * 3 + [60] * 100).collect { [it, draw(random, it)] }
        def plan = Fits.plan(folder, Fits.FOLD, FIXED, rows)

        when:
        def found = new Likelihood(plan.predictor(), InputGrid.rough(plan.observations())).ofRows(NONE)

        then:
        rows.eachWithIndex { row, i -> assert Math.abs(found[i] - Fits.logDensity(row[1], row[0], 3, 1, 0.05)) < 2e-4 }
    }

    def 'refining the grid brings it within its tolerance of the closed form, with far fewer laws than rows'() {
        given:
        def random = new Well19937c(2)
        def rows = (1..1000).collect { 5 + 140 * random.nextDouble() }.collect { [it, draw(random, it)] }
        def plan = Fits.plan(folder, Fits.FOLD, FIXED, rows)
        double[] right = rows.collect { Fits.logDensity(it[1], it[0], 3, 1, 0.05) }
        def rough = new Likelihood(plan.predictor(), InputGrid.rough(plan.observations()))

        when:
        def refined = GridRefinement.around(rough, NONE)

        then:
        Vectors.norm(Vectors.minus(rough.ofRows(NONE), right)) > 0.3
        Vectors.norm(Vectors.minus(refined.ofRows(NONE), right)) < 0.3
        refined.grid().knots().size() < 60
    }

    def 'two inputs are interpolated, also where a corner of the grid breaks a requirement'() {
        given:
        def random = new Well19937c(3)
        def rows = (1..200).collect { random.nextDouble() }
                .collect { [it, it + random.nextDouble(), random.nextGaussian()] }
        def plan = Fits.plan(folder, Fits.RELAXING, """data 'rows.csv', a: 1, b: 2, y: 3
            parameters w: 2
            set m: w * a - b
            require a * w < b * w
            observe x: y, sd: 0.5""", rows)

        when:
        def found = new Likelihood(plan.predictor(), InputGrid.rough(plan.observations())).ofRows(NONE)

        then:
        plan.inputs()*.name() == ['a', 'b']
        rows.eachWithIndex { r, i -> assert Math.abs(found[i] -
                Math.log(Fits.normal(r[2], 2 * r[0] - r[1], Math.sqrt(1.25)))) < 1e-4 }
    }

    def 'the initial state plays no part, even one that never moves'() {
        expect:
        ['uniform(1, N)', '0', '-5'].collect { initial ->
            def plan = Fits.plan(folder, Fits.FOLD.replace('uniform(1, N)', initial), FIXED, [[100, 30]] * 4)
            new Likelihood(plan.predictor(), InputGrid.rough(plan.observations())).total(NONE)
        }.every { Math.abs(it / 4 - Fits.logDensity(30, 100, 3, 1, 0.05)) < 1e-4 }
    }

    def 'a row with an empty domain is skipped, and one beyond Nmax rules out those values'() {
        given:
        def plan = Fits.plan(folder, Fits.FOLD, FIXED + 'estimate Nmax: [100, 300]', [[0, 0], [250, 9]] +
                [[20, 20]] * 6)
        def likelihood = new Likelihood(plan.predictor(), InputGrid.rough(plan.observations()))

        expect:
        plan.data().warnings() == ["rows.csv: skipped 1 row: the state's domain is empty (line 1)."]
        likelihood.total([0.7] as double[]) == Double.NEGATIVE_INFINITY
        Double.isFinite(likelihood.total([0.8] as double[]))
    }

    def 'what the data give together is one input, and a parameter that is set is no longer free'() {
        when:
        def plan = Fits.plan(folder, Fits.FOLD, """data 'rows.csv', flow: 1, speed: 2
            set N: flow / speed * L
            observe v: speed, sd: 3
            estimate c2: [1, 9], L: [0.5, 2]""", [[1200, 60]] * 8, new Overrides(null, ['c2=4'], null, 7L, false))

        then:
        plan.inputs().collect { [it.written().toString(), it.values()[0]] } == [['flow / speed', 20d]]
        plan.free()*.name() == ['L']
        plan.seed() == 7
    }

    def '#lines is refused before any search'() {
        when:
        Fits.plan(folder, Fits.FOLD, READ + lines, [[250, 9]] + [[20, 20]] * 6)

        then:
        BadInput bad = thrown()
        bad.message.startsWith('script.groovy:')
        bad.message.contains(cause)

        where:
        lines                                                         | cause
        ''                                                            | 'no observe line'
        'observe q: seen'                                             | "needs 'sd:'"
        'observe q: seen, sd: 0'                                      | 'above 0'
        'observe qq: seen, sd: 1'                                     | "Did you mean 'q'?"
        'observe q: 3, sd: 1'                                         | 'uses no column'
        'observe q: seen, sd: t'                                      | 'depends on the time'
        'observe q: seen * L, sd: 1\nestimate L: [1, 2]'              | 'depends on L'
        'observe q: seen, sd: 1'                                      | "line 1 of 'rows.csv' (count = 250)"
        'observe q: seen, sd: 1\nestimate Nmax: [100, 240]'           | 'fewer than Nmax'
        'observe q: seen, sd: 1\nestimate c2: [2, 1]'                 | 'the lower first'
        'observe q: seen, sd: 1\nestimate c2: 1..3'                   | 'c2: [low, high]'
        'observe q: seen, sd: 1\nestimate N: [1, 3]'                  | 'both set and estimated'
        'observe q: seen, sd: 1\nestimate sigam: [1, 3]'              | "Did you mean 'sigma'?"
        'observe n1: seen, sd: 1\nestimate v2: [1, 3]'                | 'no bearing'
        'observe q: seen, sd: 1\nestimate c1: [1, 3], c2: [1, 3]'     | 'at least 8 rows'
        'set Nmax: 300\nobserve n1: seen, sd: 0.1 * n1'               | 'sd: is not above 0'
    }

    def 'a model with #fault is refused'() {
        when:
        Fits.plan(folder, Fits.RELAXING.replace(old, changed), "data 'rows.csv', y: 1\nobserve x: y, sd: 1", [[1]] * 4)

        then:
        BadInput bad = thrown()
        bad.message.contains(cause)

        where:
        fault             | old              | changed                                       | cause
        'two states'      | 'initial: 0'     | "initial: 0\nstate 'z', initial: 0\ndrift z: x" | 'one state'
        'no long-run law' | 'rate * (m - x)' | 'rate'                                        | 'attracted to infinity'
    }

    private static double draw(random, double n) {
        return Fits.freeVehicles(random, n, 3, 1) * (1 + 0.05 * random.nextGaussian())
    }
}
