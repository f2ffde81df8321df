package driftlab.report

import driftlab.Lab
import spock.lang.Specification

class ExplanationSpec extends Specification {
    static final String RUN = 'time until: 2, step: 0.01\nmeasure end: last(x)'

    def "the fold model is explained by the paper's equation"() {
        when:
        def plan = Lab.planFold('sweep N: 51..149\npaths 20\ntime until: 27, step: 0.001\nmeasure flow: last(q)')
        def text = Explanation.text(plan)

        then:
        text.contains('dn1 = (c2 * n1 * (N - n1) / (Nmax - N) - c1 * n1) dt + (sigma * n1 * (N - n1) / (Nmax - N)) dW')
        ['It is scalar', 'W acts on the parameter c2', 'n1 lies within [0, N]', "'splitting', chosen because",
         'weak order 2', '53,460,000 steps', 'Theory at N = 100'].findAll { !text.contains(it) } == []
        // At N = 100 the noise-free model rests at N - c1 (Nmax - N) / c2.
        text.contains('n1 = 66.6667 is an equilibrium: stable')
        Explanation.latex(plan).replace(' ', '')
                .contains(/+\frac{\sigma\,n_{1}\,\left(N-n_{1}\right)}{N_{\mathrm{max}}-N}\,\mathrm{d}W/)
    }

    def 'the explanation of #what says: #expected'() {
        when:
        def text = Explanation.text(Lab.plan("parameters s: 1, rho: 0.5, tau: 2\n$model", RUN)).replaceAll(/\s+/, ' ')

        then:
        expected.findAll { !text.contains(it) } == []

        where:
        what << ['Stratonovich noise', 'correlated noise', 'coloured noise', 'a closed system', 'a state named W']
        model << [
            "state 'x', initial: 1\nnoise on: x, intensity: s * x, calculus: 'stratonovich'",
            """state 'x', initial: 1\nstate 'y', initial: 1\nnoise on: x, intensity: s, source: 'p'
               noise on: y, intensity: -x, source: 'q'\ncorrelate 'p', 'q', rho""",
            "state 'x', initial: 1\nnoise on: x, intensity: s, correlationTime: tau",
            """state 'x', initial: 9, within: [0, infinity]\nstate 'y', initial: 1, within: [0, infinity]
               transition 'bind', change: [x: -2, y: 1], rate: x\nnoise on: bind, intensity: 1\nboundary x: 'reflect'
               boundary y: 'absorb'""",
            "state 'x', initial: 1\nstate 'W', initial: 1\nnoise on: x, intensity: 1"]
        expected << [
            ['dx = 0.5 * s**2 * x dt + s * x dW', "Stratonovich's sense"],
            ['dx = s dW_p dy = -x dW_q dW_p dW_q = rho dt'],
            ['dx = s * η1 dt dη1 = -(η1 / tau) dt + (1 / tau) dW', 'correlation time tau and variance 0.5 / tau'],
            ['0.5 * x + y never changes', "At 0 the equation would carry paths across; the rule 'reflect'"],
            ['dx = dB dW = 0']]
    }

    def 'what variants share is said once'() {
        when:
        def text = Explanation.text(Lab.planFold(
                "variant('p') {}\nvariant('q') { noise 'none' }\ntime until: 1\nmeasure flow: last(q)"))

        then:
        [text.count('Equation'), text.count('Parameters'), text.count('There is no noise')] == [2, 1, 1]
    }

    def 'a step or a number of paths that is still open is not invented'() {
        when:
        def text = Explanation.text(Lab.planFold('time until: 1\nmeasure flow: last(q)\npaths for: flow, se: 5'))

        then:
        text.contains('a pilot run will choose the step')
        text.contains('as many paths as bring the standard error of flow to 5')
        !text.contains('steps in all')
    }
}
