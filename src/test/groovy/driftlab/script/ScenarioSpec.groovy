package driftlab.script

import static driftlab.script.Scripts.problems

import driftlab.experiment.Experiment
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class ScenarioSpec extends Specification {
    @TempDir
    Path folder

    /** The lines of the script's experiment after the scenario, which starts on line 2, and the flags. */
    private List<String> lines(String script, String scenario, List<String> flags = []) {
        Files.writeString(folder.resolve('s.groovy'),
                "model('m') { }; experiment('e') { model 'm'; $script }; experiment('other') { model 'm' }")
        def file = Files.writeString(folder.resolve('s.yaml'), "script: s.groovy\n$scenario")
        Studies.load(file, Overrides.parse(flags)).experiments().first().statements().collect(this.&shown)
    }

    private static String shown(statement) {
        if (statement instanceof Experiment.Sweep) {
            return statement.axes().collect { "${it.parameter()}${it.values()*.intValue()}" }.join('&')
        }
        statement.toString().replaceAll(/, at=[^\]]*|\w+=/, '')
    }

    def 'numbers are read in any spelling, and short words stay names'() {
        expect:
        lines('', 'set: {N: 1e-3, n: 1E3, y: 100_000, on: .5, no: "2", off: 3 * on}') == ['Assign[N, 0.001]',
            'Assign[n, 1000]', 'Assign[y, 100000]', 'Assign[on, 0.5]', 'Assign[no, 2]', 'Assign[off, 3 * on]']
        lines('', 'paths: 1e5\nseed: 9_223_372_036_854_775_807') == ['Paths[100000]', 'Seed[9223372036854775807]']
    }

    def '#scenario and #flags change #script'() {
        expect:
        lines(script, scenario, flags) == expected

        where:
        script                           | scenario                   | flags         | expected
        'set a: 1, b: 1'                 | 'set: {a: 2}'              | []            | ['Assign[b, 1]', 'Assign[a, 2]']
        'set a: 1'                       | 'set: {a: 2}'              | ['--set a=3'] | ['Assign[a, 3]']
        'set a: 1'                       | 'sweep: {a: 1..3}'         | []            | ['a[1, 2, 3]']
        'set a: 1'                       | 'sweep: {a: 1..3}'         | ['--set a=b'] | ['Assign[a, b]']
        'sweep a: [1]; sweep b: [2]'     | 'sweep: {a: [2*2, 5]}'     | []            | ['a[4, 5]', 'b[2]']
        'sweep a: [1]; sweep b: [2]'     | 'sweep: {c: [3], a: [4]}'  | []            | ['a[4]', 'b[2]', 'c[3]']
        'sweep a: [1]; sweep b: [2]'     | 'sweep: {b: [3], a: [4]}'  | []            | ['a[4]', 'b[3]']
        'sweep a: [1], b: [2]'           | 'sweep: [{a: [3], b: [4]}]' | []           | ['a[3]&b[4]']
        'sweep a: [1], b: [2]'           | 'set: {a: 3, b: 4}'        | []            | ['Assign[a, 3]', 'Assign[b, 4]']
        ''                               | 'sweep:\n  a: linspace(0, 4, 3)' | []      | ['a[0, 2, 4]']
        'sample 9, a: uniform(0, 1)'     | ''                         | ['--set a=2'] | ['Assign[a, 2]']
        'paths for: m, se: 1'            | 'paths: 5'                 | ['--paths 6'] | ['Paths[6]']
        'seed 1'                         | 'seed: 2'                  | ['--seed -3'] | ['Seed[-3]']
        'time until: 9, step: 1'         | 'time: {until: 2}'         | []         | ['Time[null, 1]', 'Time[2, null]']
    }

    def 'overrides beat variants, and take one parameter out of a sample'() {
        expect:
        lines("variant('v') { set a: 1, b: 2; scheme 'heun'; time step: 1 }", 'scheme: euler\ntime: {step: 2}',
                ['--set a=5']) == ['Variant[v, [Assign[b, 2]]]', 'UseScheme[euler]', 'Time[null, 2]', 'Assign[a, 5]']
        lines('sample 9, a: uniform(0, 1), b: uniform(0, 2), where: a < b', 'set: {a: 1}') ==
                ['Sample[9, [Assign[b, uniform(0, 2)]], a < b, RANDOM]', 'Assign[a, 1]']
    }

    def 'a flag chooses the experiment over the scenario'() {
        expect:
        lines('seed 1', 'experiment: other') == []
        lines('seed 1', 'experiment: other', ['--experiment e']) == ['Seed[1]']
    }

    def 'a scenario with #scenario is refused at #place'() {
        when:
        def found = problems { lines('sweep p: [1], q: [2]', scenario) }

        then:
        found.collect { "${it.at().line()}:${it.at().column()}" } == [place]
        found.first().at().file().endsWith('s.yaml')
        found.first().toString().contains(words)

        where:
        scenario                        | place  | words
        'pahts: 3'                      | '2:1'  | "Did you mean 'paths'"
        'seed: 1\nseed: 2'              | '3:1'  | 'given twice'
        'set:\n  a: 1\n  a: 2'          | '4:3'  | 'given twice'
        'set: {a: 1}\nsweep: {a: [1]}'  | '3:9'  | 'already set or swept'
        'time: {untill: 1}'             | '2:8'  | "Did you mean 'until'"
        'experiment: ohter'             | '2:13' | "Did you mean 'other'"
        'paths: 2.5'                    | '2:8'  | 'whole number'
        'paths: 0'                      | '2:8'  | 'at least 1'
        'set:\n  a: b ^ 2'              | '3:8'  | 'Write **'
        "set:\n  a: 'b ^ 2'"            | '3:9'  | 'Write **'
        'set:\n  a: 0,5'                | '3:6'  | 'decimal point'
        'set:\n  a: 010'                | '3:6'  | 'octal'
        'set:\n  a: [1, 2]'             | '3:6'  | 'under sweep:'
        'set:\n  a:'                    | '3:5'  | 'missing'
        'set:\n  a:2'                   | '3:3'  | 'a space after the colon'
        'set:\n\ta: 2'                  | '3:1'  | 'tab'
        'set:\n\u00A0 a: 2'             | '3:1'  | 'no-break space'
        'set: {a: &x 1, b: *x}'         | '2:19' | 'aliases'
        'set: {a: !!float 1}'           | '2:10' | 'tag'
        'sweep: {a: []}'                | '2:12' | 'no values'
        'sweep: {a: 0.1..0.5}'          | '2:12' | 'linspace'
        '---\nseed: 1'                  | '3:1'  | 'one document'
        'set: {p: 3}'                   | '2:7'  | 'p and q move together'
        'sweep: {p: [3], q: [4]}'       | '2:9'  | 'Write sweep: as a list'
        'set: ' + '[' * 200             | '2:105' | 'driftlab.limit.nesting'
    }

    def 'the flags #flags are refused by name'() {
        expect:
        problems { lines('', '', flags) }*.toString().first().startsWith(message)

        where:
        flags                       | message
        ['--set a']                 | '--set a: a name and a value'
        ['--set a=']                | '--set a=: one value'
        ['--set a=1..3']            | '--set a=1..3: one value'
        ['--set a=(2']              | "--set a=(2: this '(' is never closed"
        ['--set a=1', '--set a =2'] | "--set a =2: 'a' is set twice"
        ['--set 2a=1']              | "--set 2a=1: '2a' cannot be a name"
        ['--paths 0']               | '--paths 0: a number of at least 1'
        ['--experiment x']          | "--experiment x: there is no experiment 'x'"
    }

    def 'overrides read back from their text'() {
        expect:
        Overrides.parse(overrides.lines()) == overrides

        where:
        overrides << [Overrides.NONE, new Overrides('my run', ['a=2', 'b = 3 * a'], 10L, Long.MIN_VALUE, true)]
    }
}
