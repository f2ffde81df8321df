package driftlab.expr

import static driftlab.expr.Exprs.*

import driftlab.script.Scripts
import driftlab.support.Decimals
import spock.lang.Specification

class AlgebraSpec extends Specification {
    def expressions = new RandomExpressions(1)

    def 'a derivative agrees with central differences'() {
        expect:
        300.times {
            def f = expressions.smooth(3)
            def at = expressions.place()
            double difference = (f.evaluate(at + [x: at.x + 1e-5d]) - f.evaluate(at + [x: at.x - 1e-5d])) / 2e-5d
            assert close(Derivative.of(f, 'x').evaluate(at), difference, 1e-5), f
        }
    }

    def 'the derivative of #text is #slope on the two sides of its kink'() {
        expect:
        [-2d, 2d].collect { Derivative.of(Scripts.expression(text), 'x').evaluate([x: it, y: 1d]) } == slope*.toDouble()

        where:
        text                   | slope
        'abs(3 * x)'           | [-3, 3]
        'max(x, y) + floor(x)' | [0, 1]
        'min(2 * x, y)'        | [2, 0]
        'x > 0 ? x**2 : x**3'  | [12, 4]
    }

    def 'simplifying and Horner form keep the value'() {
        expect:
        1000.times {
            def f = it % 2 ? expressions.smooth(3) : expressions.any(3)
            def at = expressions.place()
            if (f.find(Expr).every { node -> Math.abs(node.evaluate(at)) < 1e6d }) {
                assert close(Simplifier.simplify(f).evaluate(at), f.evaluate(at), 1e-9), f
                assert close(Polynomial.horner(f, 'x').evaluate(at), f.evaluate(at), 1e-9), f
            }
        }
    }

    def '#text simplifies to #simple'() {
        expect:
        Simplifier.simplify(Scripts.expression(text)).toString() == simple

        where:
        text                            | simple
        'x * y - y * x'                 | '0'
        'sqrt(x * y) / 2 / sqrt(x * y)' | '0.5'
        'sqrt(x) * sqrt(x) + x'         | '2 * x'
        'sqrt(x * x)'                   | 'sqrt(x**2)'
        '-x + y / x / x'                | 'y / x**2 - x'
    }

    def 'a divided difference is the quotient far from its anchor, and the slope on it and next to it'() {
        expect:
        200.times {
            def f = expressions.smooth(2)
            def at = expressions.place()
            def quotient = new DividedDifference('x', number(2.5)).of(f)
            double slope = Derivative.of(f, 'x').evaluate(at + [x: 2.5d])
            assert close(quotient.evaluate(at), (f.evaluate(at) - f.evaluate(at + [x: 2.5d])) / (at.x - 2.5d), 1e-8), f
            assert close(quotient.evaluate(at + [x: 2.5d]), slope, 1e-9), f
            assert close(quotient.evaluate(at + [x: 2.5d - 1e-13d]), slope, 1e-9), f
        }
    }

    def 'what is printed reads back with the same value'() {
        expect:
        150.times {
            def f = expressions.any(3)
            if (f.find(Constant).every { Double.isFinite(it.value()) && !it.equals(number(-0d)) }) {
                def at = expressions.place()
                assert Double.compare(Scripts.expression(f.toString()).evaluate(at) + 0d, f.evaluate(at) + 0d) == 0, f
            }
        }
    }

    def '#value is written #text'() {
        expect:
        Decimals.exact(value) == text
        Double.parseDouble(text) == value

        where:
        value       | text
        3d          | '3'
        0.1d + 0.2d | '0.30000000000000004'
        0.0005d     | '0.0005'
        2e-7d       | '2e-7'
        2e23d       | '2e23'
    }

    private static boolean close(double a, double b, tolerance) {
        Math.abs(a - b) <= tolerance * (1 + Math.abs(b))
    }
}
