package driftlab.accuracy

import driftlab.api.Driftlab
import driftlab.api.Result
import spock.lang.Specification

import java.nio.file.Path

/** Scripts on which release 0.1.0 misled. The first line of each gives what is right, and its source. */
class FaultsSpec extends Specification {
    def 'with no step, #script is right and silent'() {
        when:
        def result = study(script).paths(paths).run().first()
        def table = result.table(time ? 'series' : 'summary')
        int row = time ? table.numbers('t').findIndexOf { it == time } : 0

        then:
        Math.abs(table.numbers("${name}_mean")[row] - right) < 4 * table.numbers("${name}_sd")[row] / Math.sqrt(paths)
        result.warnings() == []

        where:
        script           | paths | name   | time | right
        'negative-queue' | 500   | 'b'    | null | 0.5
        'record-queue'   | 200   | 'avg'  | 100  | 0.5
        'record-supabs'  | 1000  | 'sup'  | 1    | Math.sqrt(Math.PI / 2)
        'record-vasicek' | 5000  | 'bond' | 1    | 0.91649
        'record-vasicek' | 5000  | 'bond' | 10   | 0.59584
        'false-alarm'    | 200   | 'x2'   | null | 0.025273
    }

    def '#script warns of the #statistic of #quantity on seed #seed, and finds a bias near #bias'() {
        when:
        def result = study(script).seed(seed).run().first()
        def found = findings(result).findAll { it.verdict == 'large' && it.quantity == quantity }
                .findAll { it.statistic == statistic }.last()

        then:
        result.warnings().any { it =~ /too coarse: at point \d.* by about .* A step of \S+ should do/ }
        found.bias.toDouble() / bias > 0.5 && found.bias.toDouble() / bias < 2

        where:
        script               | seed | quantity | statistic | bias
        'cir-near-zero'      | 1    | 'low'    | 'mean'    | 0.7297 - 0.69007
        'fast-slow'          | 1    | 'fast'   | 'sd'      | 0.6670 - 0.7090
        'ou-sweep'           | 1    | 'xx'     | 'mean'    | -1 / 9
        'ou-sweep'           | 2    | 'xx'     | 'mean'    | -1 / 9
        'steperror-truncate' | 1    | 'end'    | 'mean'    | -0.058
    }

    def '#script is told: #words'() {
        expect:
        study(script).paths(paths).run().first().with { warnings() + notes() }.any { it.contains(words) }

        where:
        script              | paths | words
        'gbm-heavy'         | 10000 | 'A few paths carry the mean of end'
        'gbm-heavy'         | 10000 | 'The equations give 2.718'
        'draw-in-drift'     | 10    | 'holds normal(0, 1), which is drawn once for each path'
        'infinite-at-start' | 10    | 'The noise of x is infinite at the start'
        'silent-clamp'      | 100   | 'carried b across a bound that has no rule'
        'which-bound-first' | 500   | 'upper compares the time of an event that did not happen'
    }

    def 'a bridge, whose spread is all bias, ends on its target at chosen steps, and a typed step is warned of'() {
        when:
        def chosen = study('bridge').paths(20).run().first()
        def typed = Driftlab.script(file('bridge').text.replace('until: T', 'until: T, step: 0.001'), Path.of('.'))
                .paths(20).run().first()

        then:
        chosen.warnings() == [] && chosen.table('summary').numbers('end_sd')[0] < 1e-4 * 10
        typed.warnings().any { it.contains('the sd of end') }
    }

    def '#column of #script is #right'() {
        expect:
        Math.abs(study(script).unchecked().run().first().table('summary').numbers(column)[0] - right) <= error

        where: 'the errors are the digits given, four standard errors, or the term of order h that extrapolation leaves'
        script               | column     | right      | error
        'negative-queue-ode' | 'b_mean'   | 0          | 0
        'equilibrium-sir'    | 'Is'       | 1.17379e-4 | 1e-9
        'equilibrium-sir'    | 'Ss'       | 0.400078   | 1e-6
        'heston-1y'          | 'otm_mean' | 0.2890     | 4 * 0.0128
        'steperror-truncate' | 'e'        | -0.058     | 0.01
        'steperror-truncate' | 'fixed'    | 0.4999     | 4 * 0.005
    }

    def 'otherwise: infinity lets times be compared'() {
        when:
        def script = file('which-bound-first').text.replace('0.8) < firstTime(x <= 0)',
                '0.8, otherwise: infinity) < firstTime(x <= 0, otherwise: infinity)')
        def result = Driftlab.script(script, Path.of('.')).paths(4000).run().first()

        then:
        Math.abs(result.table('summary').numbers('upper_mean')[0] - 0.41308) < 4 * Math.sqrt(0.25 / 4000)
        result.warnings() == []
    }

    static List<Map> findings(Result result) {
        def table = result.table('accuracy')
        table.columnNames().collect { table.texts(it) }.transpose().collect {
            [table.columnNames(), it].transpose().collectEntries()
        }
    }

    private static Path file(String script) {
        Path.of('src/test/resources/faults', "${script}.groovy")
    }

    private static Driftlab study(String script) {
        Driftlab.file(file(script))
    }
}
