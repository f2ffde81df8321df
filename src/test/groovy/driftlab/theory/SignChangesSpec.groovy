package driftlab.theory

import driftlab.theory.numeric.Formula
import driftlab.theory.numeric.SignChanges
import spock.lang.Specification

class SignChangesSpec extends Specification {
    def '#e changes sign at #roots'() {
        when:
        def found = SignChanges.in(new Formula(Sde.parse(e), [Sde.parse('x')]), low, high)

        then:
        found.size() == roots.size()
        [found, roots].transpose().every { a, b -> Sde.near(a, b, 1e-11) }

        where:
        e                                                    | low | high | roots
        '3 * x / (200 - x) - (x / (200 - x))**2 / 2 - 1'     | 1   | 200  | [52.3166375319, 169.905584690]
        '(x - 1.23) * (x - 1.2300001)'                       | 0   | 100  | [1.23, 1.2300001]
        '(x - 1.23) * (x - 1.231) * (x - 1.232)'             | 0   | 100  | [1.23, 1.231, 1.232]
        '(x - 1e-6) * (x - 1e-4) * (x - 10)'                 | 0   | 1e3  | [1e-6, 1e-4, 10]
        'tan(x)'                                             | 1   | 7    | [Math.PI, 2 * Math.PI]
        '(x - 3.01) / (x - 3.02)'                            | 0   | 10   | [3.01]
        '1 / x'                                              | -1  | 1    | []
        'x * x - 2.2 * x + 1.21'                             | 0   | 3    | []
        'x**3'                                               | -1  | 2    | [0]
        'x * sqrt(x * x - 1)'                                | -3  | 3    | []
        'sqrt(x - 1.01) - 0.001'                             | 0   | 10   | [1.010001]
        'x > 2.5 ? 1 : -1'                                   | 0   | 7    | [2.5]
        'x - 1'                                              | 1   | 2    | []
        'sin(x)'                                             | 1   | 400  | (1..127)*.multiply(Math.PI)
    }
}
