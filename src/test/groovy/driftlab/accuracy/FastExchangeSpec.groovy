package driftlab.accuracy

import static driftlab.Lab.check
import static driftlab.Lab.row

import driftlab.source.BadInput
import spock.lang.Specification

/** States that exchange far faster than they leak. A scheme that keeps domains drains them alike at every long step. */
class FastExchangeSpec extends Specification {
    static final String DOMAINS = "['A', 'B', 'C'].each { state it, within: [0, infinity], initial: it == 'A' ? 1 : 0 }"
    static final String EXCHANGE = """parameters k: 1000; $DOMAINS
            transition 'on', from: A, to: B, rate: k * A; transition 'off', from: B, to: A, rate: k * B
            transition 'leak', from: B, to: C, rate: B"""

    /** 1 - A - B at t = 1, from the slow eigenvalue of the exchange and its share of the start. */
    static double leaked(double k) {
        double root = Math.sqrt(4 * k * k + 1)
        1 - (root + 2 * k + 1) / (2 * root) * Math.exp(-2 * k / (2 * k + 1 + root))
    }

    def 'a collapse at every step that is tried is not taken for convergence: #lines'() {
        expect:
        check(EXCHANGE + more, "paths 64; time until: 1, $lines; measure c: last(C)").warnings().any {
            it.contains('the step is fine enough') || it.contains('too coarse')
        }

        where:
        more                                | lines
        ''                                  | 'step: 0.1'
        ''                                  | 'step: 1e-4; set k: 1e5'
        '; noise on: B, intensity: 0.2 * B' | 'step: 0.01'
    }

    def 'with no step, or with a tolerance, it is right at the rate #k'() {
        when:
        def results = check(EXCHANGE, "set k: $k; time until: 1$tolerance; measure c: last(C)")

        then:
        Math.abs(row(results).c.mean() / leaked(k) - 1) < 1e-4
        results.warnings() == []

        where:
        k    | tolerance
        1000 | ''
        1e6  | ''
        1e8  | ''
        1000 | ', tolerance: 1e-2'
    }

    def 'no step is chosen for a noisy state that none could follow'() {
        when:
        check("$EXCHANGE; noise on: B, intensity: 0.2 * B", 'set k: 1e9; time until: 1; measure c: last(C)')

        then:
        def refusal = thrown(BadInput)
        refusal.message.contains('the noisy state B relaxes about')
    }

    def "steps that adapt solve Robertson's problem, whose slopes all but vanish at the start"() {
        when:
        def results = check("""$DOMAINS; transition 'a', from: A, to: B, rate: 0.04 * A
                transition 'b', from: B, to: C, rate: 3e7 * B**2; transition 'c', from: B, to: A, rate: 1e4 * B * C""",
                'time until: 1, tolerance: 1e-2; measure a: last(A)')

        then: 'as a Radau method gives it'
        Math.abs(row(results).a.mean() - 0.966460) < 1e-5
        results.warnings() == []
    }
}
