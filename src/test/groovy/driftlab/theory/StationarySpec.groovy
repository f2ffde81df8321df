package driftlab.theory

import static driftlab.theory.Sde.near

import driftlab.theory.numeric.SignChanges
import driftlab.theory.stationary.LongRun
import driftlab.theory.stationary.StationaryLaw
import java.math.MathContext
import org.apache.commons.math3.distribution.BetaDistribution
import org.apache.commons.math3.distribution.GammaDistribution
import org.apache.commons.math3.distribution.NormalDistribution
import org.apache.commons.math3.special.Gamma
import spock.lang.Specification

class StationarySpec extends Specification {
    static final Map<String, Sde> LAWS = [
        ou: Sde.of('2 * (3 - x)', '2'),
        cir: Sde.of('0.04 - x', 'sqrt(x)', low: 0, from: 0.04),
        undeclaredCir: Sde.of('2 - x', 'sqrt(x)', from: 0),
        jacobi: Sde.of('0.001 * (1 - x / 3) - 0.002 * x / 3', 'sqrt(2 * x * (1 - x / 3))', low: 0, high: 3, from: 1),
        student: Sde.of('-0.6 * x', 'sqrt(1 + x * x)'),
        cauchy: Sde.of('0', 'sqrt(1 + x * x)'),
        hiddenCauchy: Sde.of('-x / (1 + x * x)', '1'),
        faint: Sde.of('1 - x', '1e-12'),
        fainterWells: Sde.of('x - x**3', '1e-6', from: 1),
        box: Sde.of('0', '1', low: -1, high: 3, rule: 'reflect'),
        wall: Sde.of('-1', '1', low: 0, rule: 'truncate'),
        ceiling: Sde.of('1', '1', high: 5, rule: 'reflect'),
        laplace: Sde.of('x > 1 ? -1 : 1', '1'),
        twoNoises: Sde.of('0', 'x > 0.3 ? 2 : 1', low: 0, high: 1, rule: 'reflect', from: 0.5),
        wells: Sde.of('x - x**3', '0.01', from: 1),
        shunt: Sde.of('1 - x', 'x', from: -1),
        gompertz: Sde.of('-x * log(x)', 'x', from: 1),
        logistic: Sde.of('x * (0.5001 - x)', 'x', from: 1),
        moles: Sde.of('x * (1 - x / 1e30)', 'x', from: 1),
        far: Sde.of('1e8 - x', 'sqrt(2)'),
        bessel: Sde.of('1 / x - x', '1', from: 1),
        ripples: Sde.of('-x + cos(x) / (2 + sin(x))', 'sqrt(2)'),
        steep: Sde.of('1 - exp(x)', 'sqrt(2)'),
        still: Sde.of('2 - x', '0', from: 'normal(0, 1)'),
    ]

    def 'the fold model has the published moments at N = #n, sigma = #sigma'() {
        given:
        def fold = Sde.fold(N: n, sigma: sigma)
        def (mean, variance) = foldMoments(n as double, sigma as double)

        expect:
        near(fold.value('stationaryMean(x)'), mean, 1e-7)
        near(fold.value('stationaryVariance(x)'), variance, 1e-7)
        near(fold.value("stationaryVariance($Sde.FLOW)"), 2500 * variance, 1e-7)

        where:
        [n, sigma] << [53, 60, 100, 150, 52.3167, 52.316638, 169.9, 169.90558].collect { n -> [n, 1] } +
                [[50.01, 100, 199.9], [1e-2, 1e-4, 1e-6]].combinations() + [[100, 1e-7], [50.000001, 1e-4], [100, 1.99]]
    }

    /** Theorem 4 of de Melo, Valencia and Qian, in exact decimals from the doubles that the equation holds. */
    static List<Double> foldMoments(double vehicles, double noise) {
        def context = new MathContext(60)
        def (n, sigma) = [vehicles, noise].collect { new BigDecimal(it) }
        def alpha = 1.0.divide(200 - n, context)
        def (beta, s2) = [3 * alpha, (sigma * alpha)**2]
        def mean = (beta * (2 * beta * n - 2 - s2 * n * n)).divide(2 * beta * beta - s2 * (beta * n + 1), context)
        [mean, ((beta * n - 1) * mean).divide(beta, context) - mean * mean]*.doubleValue()
    }

    def 'those formulas give the tabulated values'() {
        expect:
        [foldMoments(53, 1) + foldMoments(150, 1), [0.9217948718, 2.837473702, 131.25, 273.4375]].transpose()
                .every { a, b -> near(a, b, 1e-9) }
    }

    def 'the fold law at N = #n is the mixture of three gamma laws'() {
        given:
        def fold = Sde.fold(N: n)
        double s = n / (200d - n)
        double rate = 2 / s**2
        double k = rate * (3 * s - s * s / 2 - 1)
        def weights = [1, 2 * k / rate, k * (k + 1) / rate**2]
        def mix = { Closure f ->
            (0..2).sum { return weights[it] * f(new GammaDistribution(k + it, 1 / rate)) } / weights.sum()
        }

        expect:
        [0.3, 0.5, 0.99].each { p ->
            double x = fold.value("stationaryQuantile(x, $p)")
            double z = x / (n - x)
            assert near(mix { it.cumulativeProbability(z) }, p, 1e-8)
            double density = n / (n - x)**2 * mix {
                Math.exp(it.shape * Math.log(rate * z) - rate * z - Gamma.logGamma(it.shape)) / z
            }
            assert near(fold.value("stationaryDensity(x, $x)"), density, 1e-8)
            assert near(fold.value("stationaryMean(x < $x)"), p, 1e-8)
            assert near(fold.value("stationaryQuantile($Sde.FLOW, ${1 - p})"), 60 * n - 50 * x, 1e-9)
        }

        where:
        n << [52.35, 60, 150]
    }

    def '#law: #call is #exact'() {
        expect:
        near(LAWS[law].value(call), exact as double, 1e-7)

        where:
        law             | call                                     | exact
        'ou'            | 'stationaryMean(x)'                      | 3
        'ou'            | 'stationaryVariance(x)'                  | 1
        'ou'            | 'stationaryMean(exp(5 * x))'             | Math.exp(27.5)
        'ou'            | 'stationaryMean(cos(x))'                 | Math.cos(3) * Math.exp(-0.5)
        'ou'            | 'stationaryMean(x > 13)'                 | 7.619853024160527e-24
        'ou'            | 'stationaryMean(x > 3 && x < 3.000001)'  | 1e-6 / Math.sqrt(2 * Math.PI)
        'ou'            | 'stationaryMean(floor(x))'               | 2.5
        'ou'            | 'stationaryMean(log(abs(x - 3)))'        | -(Gamma.GAMMA + Math.log(2)) / 2
        'ou'            | 'stationaryQuantile(x, 1e-9)'            | 3 - 5.997807015007687
        'ou'            | 'stationaryQuantile((x - 3)**2, 0.95)'   | 3.841458820694124
        'ou'            | 'stationaryQuantile(x > 4, 0.8)'         | 0
        'ou'            | 'stationaryQuantile(x > 4, 0.9)'         | 1
        'ou'            | 'stationaryDensity((x - 3)**2, 2)'       | new GammaDistribution(0.5, 2).density(2)
        'ou'            | 'stationaryDensity(-2 * x, -8)'          | new NormalDistribution(-6, 2).density(-8)
        'ou'            | 'stationaryDensity(abs(x - 3), -1)'      | 0
        'cir'           | 'stationaryMean(x)'                      | 0.04
        'cir'           | 'stationaryVariance(x)'                  | 0.02
        'cir'           | 'stationaryMean(x**-0.07)'               | Gamma.gamma(0.01) / Gamma.gamma(0.08) * 2**0.07
        'undeclaredCir' | 'stationaryMean(1 / x)'                  | 2 / 3
        'jacobi'        | 'stationaryMean(x)'                      | 1
        'jacobi'        | 'stationaryVariance(x)'                  | 2 / 1.003
        'jacobi'        | 'stationaryMean(x < 3)'                  | 1
        'jacobi'        | 'stationaryMean(log(1 - x / 3))'         | -1 / 0.002 + 1 / 0.003 - 0.0016389434
        'jacobi'        | 'stationaryDensity(x, 1.5)'              | new BetaDistribution(0.001, 0.002).density(0.5) / 3
        'student'       | 'stationaryMean(x)'                      | 0
        'student'       | 'stationaryVariance(x)'                  | 5
        'cauchy'        | 'stationaryQuantile(x, 0.999)'           | Math.tan(0.499 * Math.PI)
        'cauchy'        | 'stationaryMean(abs(x)**0.99)'           | 1 / Math.cos(0.99 * Math.PI / 2)
        'hiddenCauchy'  | 'stationaryQuantile(x, 0.75)'            | 1
        'faint'         | 'stationaryMean(x)'                      | 1
        'ou'            | 'stationaryDensity(abs(x - 3), 0)'       | Math.sqrt(2 / Math.PI)
        'box'           | 'stationaryVariance(x)'                  | 16 / 12
        'box'           | 'stationaryDensity(x, 3)'                | 0.25
        'box'           | 'stationaryDensity(x, 3.1)'              | 0
        'wall'          | 'stationaryMean(x)'                      | 0.5
        'wall'          | 'stationaryDensity(x, 0)'                | 2
        'wall'          | 'stationaryMean(exp(1.9 * x))'           | 20
        'ceiling'       | 'stationaryQuantile(x, 0.5)'             | 5 - Math.log(2) / 2
        'laplace'       | 'stationaryVariance(x)'                  | 0.5
        'twoNoises'     | 'stationaryMean(x < 0.3)'                | 0.3 / (0.3 + 0.7 / 4)
        'wells'         | 'stationaryMean(x > 0)'                  | 0.5
        'wells'         | 'stationaryMean(x**4 - x * x)'           | 0.00005
        'shunt'         | 'stationaryVariance(x)'                  | 1
        'gompertz'      | 'stationaryMean(x)'                      | Math.exp(-0.25)
        'logistic'      | 'stationaryMean(x)'                      | 0.0001
        'logistic'      | 'stationaryMean(log(x))'                 | -5000 - Gamma.GAMMA + 0.000328939 - Math.log(2)
        'logistic'      | 'stationaryVariance(log(x))'             | 25e6 + 1.644453
        'logistic'      | 'stationaryQuantile(x, 0.5)'             | 0
        'moles'         | 'stationaryMean(x)'                      | 0.5e30
        'far'           | 'stationaryVariance(x)'                  | 1
        'bessel'        | 'stationaryMean(x * x)'                  | 1.5
        'ripples'       | 'stationaryMean(x)'                      | Math.exp(-0.5) / 2
        'steep'         | 'stationaryMean(x)'                      | -Gamma.GAMMA
        'still'         | 'stationaryMean(x * x)'                  | 4
        'still'         | 'stationaryVariance(x)'                  | 0
    }

    def '#law: #call is missing: #note'() {
        expect:
        LAWS[law].why(call).contains(note)

        where:
        law       | call                              | note
        'cauchy'  | 'stationaryMean(x)'               | 'too heavy'
        'student' | 'stationaryVariance(x * x)'       | 'too heavy'
        'shunt'   | 'stationaryMean(x**3)'            | 'too heavy'
        'cir'     | 'stationaryMean(1 / x)'           | 'too heavy'
        'wall'    | 'stationaryMean(exp(2.1 * x))'    | 'too heavy'
        'ou'      | 'stationaryMean(1 / (x - 1))'     | 'does not converge'
        'ou'      | 'stationaryMean(log(x))'          | 'no value'
        'ou'      | 'stationaryQuantile(log(x), 0.5)' | 'no value'
        'ou'      | 'stationaryMean(x * t)'           | 'time'
        'ou'      | 'stationaryQuantile(x, 1.5)'      | 'between 0 and 1'
        'ou'      | 'stationaryDensity(x > 3, 1)'     | 'positive probability'
        'cir'     | 'stationaryDensity(x, 0)'         | 'infinite'
        'ou'      | 'stationaryDensity((x - 3)**2, 0)' | 'infinite'
        'faint'   | 'stationaryVariance(x)'           | 'cannot resolve'
        'fainterWells' | 'stationaryMean(x > 0)'      | 'shared out'
        'still'   | 'stationaryDensity(x, 2)'         | 'no density'
    }

    def 'dx = (#drift) dt + (#noise) dW with #options has no law: #note'() {
        expect:
        Sde.of([from: 1] + options, drift, noise).why('stationaryMean(x)').contains(note)

        where:
        drift             | noise         | options                   | note
        '0'               | '1'           | [:]                       | 'ever longer excursions'
        '1'               | '1'           | [:]                       | 'attracted to infinity'
        '0'               | 'x'           | [:]                       | 'where the noise vanishes'
        'x * (0.5 - x)'   | 'x'           | [low: 0]                  | 'excursions towards its lower bound'
        '-x'              | 'sqrt(x)'     | [low: 0, rule: 'reflect'] | 'attracted to its lower bound'
        '1 - x'           | '1'           | [low: 0, rule: 'absorb']  | 'attracted to its lower bound'
        '1 - x'           | '1'           | [low: 0]                  | 'no boundary rule'
        '0'               | 'x * (2 - x)' | [low: 0, high: 2]         | 'lower bound or its upper bound'
        'x * (1 - x)'     | 'x'           | [low: 0, from: 0]         | 'can never leave'
        'x - x**3'        | 'x'           | [from: 'normal(0, 1)']    | 'depends on the initial value'
        'x - x**3'        | '0'           | [from: 'uniform(-1, 2)']  | 'depends on the initial value'
        'sin(t) - x'      | '1'           | [:]                       | 'time'
        'normal(0,1) - x' | '1'           | [:]                       | 'draw'
        'sin(x)'          | '1'           | [:]                       | 'wildly'
    }

    def 'the fold model has no law outside its two thresholds'() {
        expect:
        [1, 30, 50, 52.3166, 169.9056, 175, 199.99].each {
            assert Sde.fold(N: it).why('stationaryMean(x)').endsWith('x is attracted to its lower bound')
        }
    }

    def 'two states with a fixed sum have the law of one, and each has its growth rate'() {
        given:
        def (flow, noise) = ['(3 * a * b / 100 - a)', '(a * b / 100)']
        def states = [[name: 'b', drift: "-$flow", noise: "-$noise", from: '100 - uniform(1, 100)', low: 0],
            [name: 'a', drift: flow, noise: noise, from: 'uniform(1, 100)', low: 0]]
        def both = Sde.system(states, [[1d, 1d]])

        expect:
        near(both.value('stationaryMean(a)'), 64.28571429, 1e-9)
        near(both.value('stationaryVariance(b)'), 153.0612245, 1e-9)
        both.value('stationaryVariance(a + b)') == 0
        near(both.value('growthRate(a)'), 1.5, 1e-13)
        near(both.value('growthRate(a * a)'), 3, 1e-13)
        both.why('growthRate(b)').contains('does not change exponentially')
        Sde.system(states).why('stationaryMean(a)').contains('one state')
    }

    def 'the growth rate changes sign at both thresholds of the fold model'() {
        given:
        def fold = Sde.fold([:])

        when:
        def roots = SignChanges.in({ double n -> fold.at(N: n).ask('growthRate(x)').value() }, 1, 200)

        then:
        roots.size() == 2
        near(roots[0], 52.3166375319, 1e-11)
        near(roots[1], 169.905584690, 1e-11)
    }

    def 'a bound need not be declared to have a growth rate'() {
        expect:
        near(Sde.of('1.01 * x', '0.87 * x', from: 0.5).value('growthRate(x)'), 0.63155, 1e-13)
        near(Sde.of('1 - exp(-2 * x)', '0', from: 0.5).value('growthRate(x)'), 2, 1e-13)
        near(Sde.of('x * (1 - x**0.05)', 'x', from: 1).value('growthRate(x)'), 0.5, 1e-10)
        LAWS.ou.why('growthRate(x)').contains('no lower bound')
    }

    def 'nodes integrate a narrow kernel, also far out in the tail'() {
        given:
        def law = LAWS.ou.point.longRunFromAnywhere() as StationaryLaw
        def nodes = law.nodes(Sde.parse('10 * x'), Sde.parse('0.2'), 0, 100)

        expect:
        [0, 30, 41.7, 100].each { double y ->
            assert near(smoothed(nodes, y, 0.2), new NormalDistribution(30, Math.sqrt(100.04)).density(y), 1e-6)
        }
    }

    def 'nodes keep all the weight at N = #n, sigma = #sigma, whatever the initial state'() {
        given:
        def law = Sde.fold([N: n, sigma: sigma], 'uniform(2, 1)').point.longRunFromAnywhere() as StationaryLaw
        def nodes = law.nodes(Sde.parse('x'), Sde.parse('1'), 0, n)
        def weights = nodes.logWeights().collect { Math.exp(it) }

        expect:
        near(weights.sum(), 1, 1e-6)
        near([weights, nodes.values()].transpose().sum { w, x -> w * x }, foldMoments(n, sigma)[0], 1e-5)

        where:
        n     | sigma
        52.32 | 1
        100   | 1e-6
        100   | 0
    }

    def 'where there is no law, the attracting bound is offered'() {
        when:
        def longRun = Sde.fold(N: 0.5).point.longRunFromAnywhere() as LongRun.Attracted

        then:
        longRun.bound() == 0
        longRun.limit().mean(Sde.parse(Sde.FLOW)).value() == 30
    }

    private static double smoothed(StationaryLaw.Nodes nodes, double y, double width) {
        def kernel = new NormalDistribution(y, width)
        [nodes.values(), nodes.logWeights()].transpose().sum { x, log -> Math.exp(kernel.logDensity(x) + log) }
    }
}
