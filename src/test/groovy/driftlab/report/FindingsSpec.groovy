package driftlab.report

import driftlab.figure.Sheets
import spock.lang.Specification

class FindingsSpec extends Specification {
    def '#value with error #error reads #text'() {
        expect:
        Numerals.withError(value as double, error as double) == text

        where:
        value      | error      | text
        3.14159    | 0.0251     | '3.142 ± 0.025'
        31415.9    | 251        | '31420 ± 250'
        1          | 0.5        | '1.00 ± 0.50'
        2.5e-20    | 1.234e-21  | '2.5e-20 ± 1.2e-21'
        59.9999999 | 5e-11      | '60'
        2          | Double.NaN | '2'
        Double.NaN | Double.NaN | 'missing'
    }

    def 'the findings of #experiment'() {
        expect:
        Findings.lines(Sheets.run(experiment)) == lines

        where:
        experiment << [
            'sweep a: 1..5; derive d: a * (6 - a) + b / a',
            'sweep a: 1..4; derive d: sqrt(a - 3)',
            'sweep a: 1..3; derive d: a; overall top: maximum(d); expect d < 3; expect d > 0',
            "variant('p') { set a: 2 }; variant('q') { set a: 4 }; derive v: stationaryVariance(x)",
            "noise 'none'; paths 1; time until: 1, step: 0.0001; measure end: last(x), never: firstTime(x > 9)"]
        lines << [
            ['d ranges from 5.2 (a = 5) to a peak of 9.33333 (a = 3)'],
            ['d ranges from 0 (a = 3) to 1 (a = 4); it is missing at 2 points'],
            ['d ranges from 1 (a = 1) to 3 (a = 3)', 'overall, top = 3', 'Held: d > 0',
             'FAILED: d < 3, at 1 of 3 points, first at point 2 (a = 3)'],
            ['p: v = 0.0625', 'q: v = 0.03125'],
            ['mean(end) = 0.735759', 'mean(never) is missing']]
    }

    def 'a mean comes with its standard error'() {
        when:
        def line = Findings.lines(Sheets.run('paths 10000; time until: 1, step: 0.05; measure end: last(x)')).first()
        def (mean, se) = line.findAll(/\d\.\d+/)*.toDouble()

        then:
        Math.abs(se - Math.sqrt(0.125 * (1 - Math.exp(-2)) / 10000)) < 0.0002
        Math.abs(mean - 2 / Math.E) < 4 * se
    }
}
