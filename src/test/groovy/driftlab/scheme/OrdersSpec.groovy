package driftlab.scheme

import static java.lang.Math.cos
import static java.lang.Math.exp

import driftlab.Lab
import driftlab.analysis.Dynamics
import driftlab.kernel.MemoryLayout
import groovy.transform.CompileStatic
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory
import org.apache.commons.math3.stat.regression.SimpleRegression
import spock.lang.Specification

/**
 * Fits the slopes of every scheme's errors against the step, on equations with exact solutions. The strong error is
 * measured on shared Brownian paths. The weak error is that of one step, one order higher, by Gauss–Hermite quadrature,
 * and so has no sampling noise.
 */
class OrdersSpec extends Specification {
    static final BrownianPaths W = new BrownianPaths(1)
    static final BrownianPaths V = new BrownianPaths(2)
    static final String GROWTH = '''drift X: 1 - X; noise on: X, intensity: X / 2, source: 'w' '''

    /** Each has the model, its X at time 1 on each path, a function of its states, and that function's mean at h. */
    static final Map<String, Map> PROBLEMS = [
        'additive'          : [
            model: '''state 'Y', initial: 0.3; noise on: Y, intensity: 1, source: 'w'
                state 'X', initial: 0; drift X: cos(2 * Y)''',
            exact: lanes(OrdersSpec::cosine), moment: { x, y -> x }, mean: { h -> cos(0.6d) * (1 - exp(-2 * h)) / 2 }],
        'scalar'            : [
            model: "state 'X', initial: 0.5; $GROWTH",
            exact: lanes(OrdersSpec::growth), moment: { x, y -> x * x }, mean: OrdersSpec::growthSquared],
        'scalar, half-line' : [
            model: "state 'X', within: [0, infinity], initial: 0.5; $GROWTH",
            exact: lanes(OrdersSpec::growth), moment: { x, y -> x * x }, mean: OrdersSpec::growthSquared],
        // The same process as odds, by Itô's formula.
        'scalar, interval'  : [
            model: '''state 'X', within: [0, 1], initial: 1 / 3; drift X: (1 - X) * (1 - 2 * X - X**2 / 4)
                noise on: X, intensity: X * (1 - X) / 2, source: 'w' ''',
            exact: lanes { growth(it) / (1 + growth(it)) }, moment: { x, y -> (x / (1 - x))**2 },
            mean : OrdersSpec::growthSquared],
        'commuting'         : [
            model: '''state 'Y', initial: 1; noise on: Y, intensity: Y / 2, source: 'v'
                state 'X', initial: 0; noise on: X, intensity: 1, source: 'w'; drift X: Y''',
            exact: lanes(OrdersSpec::pushed), moment: { x, y -> x * y }, mean: { h -> 4 * (exp(h / 4) - 1) }],
        'general'           : [
            model: '''state 'Y', initial: 1; drift Y: Y; noise on: Y, intensity: Y, source: 'w'
                state 'X', initial: 0; noise on: X, intensity: Y, source: 'v' ''',
            exact: lanes(OrdersSpec::area), moment: { x, y -> x * x * y }, mean: { h -> (exp(6 * h) - exp(h)) / 5 }],
    ]

    def '#scheme.name() has its stated orders on the #name problem'() {
        given:
        def problem = PROBLEMS[name]
        def dynamics = dynamicsOf(name)
        def stepper = new Stepper(dynamics, scheme)
        def stated = scheme.orders(dynamics)

        when:
        double strong = slope([16, 32, 64, 128]) { strongError(stepper, dynamics, problem, it) }
        double weak = slope([1024, 2048, 4096]) { localWeakError(stepper, dynamics, problem, 1d / it) } - 1

        then: 'both are as stated, except where the chart makes the equation linear and an Euler step there is exact'
        strong > stated.strong() - 0.15
        strong < stated.strong() + 0.5
        Math.abs(weak - (scheme.name() == 'bounded-euler' && name.startsWith('scalar, ') ? 2 : stated.weak())) < 0.1

        where:
        [scheme, name] << [Schemes.ALL, PROBLEMS.keySet()].combinations().findAll { each, problemName ->
            each.refusal(dynamicsOf(problemName)).empty
        }
    }

    def 'only these pairs are refused'() {
        expect:
        Schemes.ALL.collectEntries { scheme ->
            [scheme.name(), PROBLEMS.keySet().findAll { scheme.refusal(dynamicsOf(it)).present }]
        }.findAll { it.value } == [milstein: ['general'] as Set, sra1: PROBLEMS.keySet() - 'additive']
    }

    private static Dynamics dynamicsOf(String name) {
        Lab.plan(PROBLEMS[name].model, 'time until: 1; measure x: last(X)').job().problems().first().dynamics()
    }

    private static double strongError(Stepper stepper, Dynamics dynamics, Map problem, int steps) {
        restart(stepper, dynamics)
        steps.times { n ->
            def (w, v) = [W, V]*.normals(n, steps)
            stepper.advance(n / steps as double, 1d / steps,
                    ["'w'": w[0], "'w' within": w[1], "'v'": v[0], "'v' within": v[1]])
        }
        def x = stepper.valuesOf('X')
        (0..<MemoryLayout.LANES).sum { Math.abs(x[it] - problem.exact[it]) } / MemoryLayout.LANES
    }

    private static double localWeakError(Stepper stepper, Dynamics dynamics, Map problem, double h) {
        def rule = new GaussIntegratorFactory().hermite(6)
        def nodes = ([0..<6] * 3).combinations()
        def normals = (0..2).collect { axis -> nodes.collect { rule.getPoint(it[axis]) / Math.sqrt(0.5) } as double[] }
        restart(stepper, dynamics)
        stepper.advance(0, h, ["'w'": normals[0], "'v'": normals[1], "'w' within": normals[2],
                "'v' within": normals[2]])
        def (x, y) = ['X', 'Y'].collect(stepper::valuesOf)
        double mean = nodes.indices.sum { lane ->
            nodes[lane].inject(problem.moment(x[lane], y[lane])) { value, i ->
                (value * rule.getWeight(i)) / Math.sqrt(Math.PI)
            }
        }
        Math.abs(mean - problem.mean(h))
    }

    private static void restart(Stepper stepper, Dynamics dynamics) {
        dynamics.equation().states().each { stepper.fill(it.name(), it.initial().evaluate([:])) }
    }

    private static double slope(List<Integer> steps, Closure<Double> error) {
        def fit = new SimpleRegression()
        steps.each { fit.addData(-Math.log(it), Math.log(error(it))) }
        fit.slope
    }

    private static List<Double> lanes(Closure<Double> value) {
        (0..<MemoryLayout.LANES).collect(value)
    }

    @CompileStatic
    private static double cosine(int lane) {
        W.integral(lane) { double t, double w -> cos(0.6d + 2 * w) }
    }

    @CompileStatic
    private static double growth(int lane) {
        exp(-1.125d + W.end(lane) / 2) * (0.5d + W.integral(lane) { double t, double w -> exp(1.125d * t - w / 2) })
    }

    /** Solves m' = 2 E X - 1.75 m, with E X = 1 - exp(-t) / 2. */
    private static double growthSquared(double h) {
        8d / 7 - 4d / 3 * exp(-h) + (0.25d - 8d / 7 + 4d / 3) * exp(-1.75d * h)
    }

    @CompileStatic
    private static double pushed(int lane) {
        W.end(lane) + V.integral(lane) { double t, double v -> exp(v / 2 - t / 8) }
    }

    @CompileStatic
    private static double area(int lane) {
        W.integral(lane, V) { double t, double w -> exp(t / 2 + w) }
    }
}
