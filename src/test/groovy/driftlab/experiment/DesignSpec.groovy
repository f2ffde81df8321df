package driftlab.experiment

import static driftlab.Lab.plan
import static driftlab.Lab.rows
import static driftlab.Lab.run

import spock.lang.Specification

class DesignSpec extends Specification {
    static final String MODEL = '''parameters a: 1, b: 2, c: 3; define sum: a + b
        state 'x', initial: uniform(0, 1); noise on: x, intensity: a'''

    def 'lines form a grid, the first slowest, and names on one line move together'() {
        expect:
        points('sweep a: 1..2; sweep b: [5, 6], c: [7, 8]') == [[1, 5, 7], [1, 6, 8], [2, 5, 7], [2, 6, 8]]
    }

    def 'a derived parameter follows its point, and is shown'() {
        when:
        def planned = plan(MODEL, 'sweep a: [1, 2]; set c: 2 * b, b: 3 * a; derive one: 1')

        then:
        planned.job().parameters(0, 1) == [a: 2d, b: 6d, c: 12d]
        planned.shownParameters() == ['a', 'b', 'c']
    }

    def 'a #method sample has its count, meets its condition, and depends on the seed'() {
        given:
        def line = """sample 200, a: uniform(0, 1), b: integers(0, 2), c: a + normal(0, 1),
            where: sum > 1.5, method: '$method' """

        expect:
        points(line).size() == 200
        points(line).every { a, b, c -> a + b > 1.5 && a <= 1 && b in [1d, 2d] && c != a }
        points(line) == points(line)
        points("$line\nseed 2") != points(line)

        where:
        method << ['random', 'lhs', 'sobol']
    }

    def 'a #method sample has one point in every stratum of each axis'() {
        expect:
        points("sample 64, a: uniform(0, 64), b: uniform(0, 64), method: '$method'").transpose().every { axis ->
            axis.collect { it as int }.sort() == (0..63)
        }

        where:
        method << ['lhs', 'sobol']
    }

    def 'Sobol points fill the square as well'() {
        expect:
        points("sample 64, a: uniform(0, 8), b: uniform(0, 8), method: 'sobol'")*.collect {
                it as int }.unique().size() == 64
    }

    def 'a sample may use the sweep above it'() {
        expect:
        points('sweep a: [10, 20]; sample 5, b: uniform(a, a + 1)').every { a, b -> b > a && b < a + 1 }
    }

    def 'variants share their random numbers, and points do not'() {
        when:
        def found = rows(run(MODEL, '''sweep b: [1, 2]; paths 50; time until: 1, step: 0.1
            measure moved: last(x) - at(0, x), start: at(0, x)
            variant('one') { }; variant('two') { set a: 2; initial x: 5 * uniform(0, 1); scheme 'euler' }'''))

        then:
        found*.variant == ['one', 'one', 'two', 'two']
        Math.abs(found[2].moved.mean() - 2 * found[0].moved.mean()) < 1e-12
        Math.abs(found[2].start.mean() - 5 * found[0].start.mean()) < 1e-12
        found[0].moved.mean() != found[1].moved.mean()
    }

    def 'a parameter that is drawn differs from path to path'() {
        expect:
        driftlab.Lab.agrees(rows(run(MODEL, '''set a: b, b: uniform(0, 3); initial x: 0
            paths 20000; time until: 1, step: 1; measure squared: last(x * x)''')).first().squared, 3)
    }

    private static List points(String lines) {
        plan(MODEL, "$lines; derive one: 1").job().design().rows()*.toList()
    }
}
