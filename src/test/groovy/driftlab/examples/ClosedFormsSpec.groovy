package driftlab.examples

import static driftlab.Lab.planFold
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.runFold

import spock.lang.Specification

/** Holds the closed forms in models/fold.groovy against the general analysis, which knows nothing of them. */
class ClosedFormsSpec extends Specification {
    static final String SAMPLE = '''sample 12, N: uniform(20, 190),
        c1: uniform(1, 3), c2: uniform(3, 6), sigma: uniform(0.4, 1)'''

    def '#closed is #general where #condition'() {
        expect:
        rows(runFold("$SAMPLE, where: $condition; derive closed: $closed, general: $general"))
                .every { Math.abs(it.closed - it.general) <= 1e-6 * Math.abs(it.closed) + 1e-9 }

        where:
        closed       | general                                         | condition
        'n1Steady'   | 'equilibrium(n1)'                               | '1'
        'qSteady'    | 'equilibrium(q)'                                | '1'
        'freeRate'   | 'growthRate(n1)'                                | '1'
        'R0s'        | '1 + growthRate(n1) / c1'                       | '1'
        'NcPrime'    | 'signChange(growthRate(n1), N, 1, 199)'         | '1'
        'Nc'         | 'signChange(equilibrium(n1) - 1e-9, N, 1, 199)' | '1'
        'sigmaTilde' | 'signChange(growthRate(n1), sigma, 0, 100)'     | 'R0 > 1.1'
        'mu'         | 'stationaryMean(n1)'                            | 'R0s > 1'
        'gamma'      | 'stationaryVariance(n1)'                        | 'R0s > 1'
    }

    def "the paper's own values at N = #n"() {
        when:
        def found = row(runFold("""set N: $n
            derive R0: R0, R0s: R0s, xi: xi, Nc: Nc, Ns: Ns, Nbound: Nbound, approximate: NcPrimeApprox
            derive allowed: sigmaAllowsNc && sigmaAllowsNcut"""))

        then:
        [R0: 3 * n / (200 - n), R0s: r0s, xi: xi, Nc: 50, Ns: 150, Nbound: 52.3166375319, approximate: 50 + 50 / 24,
         allowed: 1].every { name, right -> Math.abs(found[name] / right - 1) < 1e-9 }

        where:
        n   | r0s         | xi
        53  | 1.016636587 | 0.9254427265
        100 | 2.5         | 64.57513111
        150 | 4.5         | 132.2875656
    }

    def 'a steady state a hair above the critical density is found'() {
        expect:
        rows(runFold('sweep N: (0..40).collect { 50 + 10**(-12 + it / 8) }; derive rest: equilibrium(n1)'))
                .every { Math.abs(it.rest - (it.N - 50) * 4 / 3) < 1e-12 }
    }

    def 'the approximate shift is right to first order in the variance of the noise'() {
        expect:
        Math.abs(row(runFold('set sigma: 0.01, c1: 2; derive r: (NcPrimeApprox - Nc) / (NcPrime - Nc)')).r - 1) < 1e-4
    }

    def "xi is where the drift of log(n1) vanishes, noiseRate is that drift's peak, and Ns puts the peak at 0"() {
        given: 'the drift by the Itô formula, from the derived equation'
        def plan = planFold("$SAMPLE, where: R0s > 1; derive one: 1")
        def equation = plan.job().problems().first().equation()
        def logDrift = { at, double x ->
            def values = at + [n1: x]
            return equation.drift()[0].evaluate(values) / x -
                    (equation.diffusion().row(0).get(0).evaluate(values) / x)**2 / 2
        }
        def found = rows(runFold("$SAMPLE, where: R0s > 1; derive xi: xi, peak: noiseRate, Ns: Ns"))

        expect:
        found.every { point ->
            def at = point.reader.parameters()
            def (a, b, c) = [1, 2, 3].collect { logDrift(at, it) }
            def (d, e, f) = [1, 2, 3].collect { logDrift(at + [N: point.Ns], it) }
            Math.abs(logDrift(at, point.xi)) < 1e-9 &&
                    Math.abs(b - (c - a)**2 / (8 * (a - 2 * b + c)) - point.peak) < 1e-6 * (1 + Math.abs(point.peak)) &&
                    Math.abs(2 - (f - d) / (2 * (d - 2 * e + f))) < 1e-6
        }
    }

    def 'the deterministic solution is the noise-free path, at N = Nc too'() {
        expect:
        rows(runFold('''sweep N: [20, 50, 120]; noise 'none'; initial n1: n1Start
            paths 1; time until: 5,
                    step: 0.0005; measure gap: maximum(abs(n1 / n1Path - 1))''')).every { it.gap.max() < 1e-6 }
    }

    def 'at N = #n and sigma = #noise the regime is #regime, and a stationary law exists only in congestion'() {
        when:
        def results = runFold("set N: $n, sigma: $noise; derive regime: regime, average: stationaryMean(n1)")

        then:
        row(results).regime == regime
        row(results).average.naN == (regime != 1)
        results.warnings().size() == warnings

        where:
        n   | noise || regime | warnings
        52  | 1     || 0      | 0
        53  | 1     || 1      | 0
        175 | 1     || 3      | 1
        120 | 2.5   || 2      | 1
        120 | 3.5   || 2      | 2
    }
}
