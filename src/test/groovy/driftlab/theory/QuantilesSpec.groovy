package driftlab.theory

import driftlab.theory.numeric.Formula
import org.apache.commons.math3.special.Erf
import spock.lang.Specification

class QuantilesSpec extends Specification {
    static final List<Double> NORMAL = (0..<20_000).collect { Math.sqrt(2) * Erf.erfInv((it + 0.5d) / 1e4d - 1) }

    def 'the quantiles of #e are those of an even sample of the normal law'() {
        given:
        def formula = new Formula(Sde.parse(e), [Sde.parse('x')])
        double[] sample = NORMAL.collect { formula.applyAsDouble(it) }
        Arrays.sort(sample)
        def law = Sde.of('-x', 'sqrt(2)')

        expect: 'each piece of e can shift a rank by one'
        [0.1, 0.3, 0.6, 0.75, 0.9, 0.99].each { p ->
            double value = law.value("stationaryQuantile($e, $p)")
            int rank = p * sample.length
            assert value >= sample[rank - 10] - 1e-9 && value <= sample[rank + 10] + 1e-9, p
        }

        where:
        e << ['max(x - 1, 0)', 'max(x, 0.3)', 'min(x, 0)', 'max(-x, 0)', 'x > 0 ? x : 0', 'x < 0.5 ? -x : 2 - x',
                'x - floor(x)', 'floor(x) - x', 'x + floor(x)', 'abs(x - floor(x + 0.5))', 'tan(x)', '1 / x',
                '(x - 0.2)**-1', 'min(max(x, -1), 1)', 'abs(abs(x) - 1)', 'sin(3 * x)', 'max(sin(x), 0)']
    }
}
