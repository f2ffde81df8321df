package driftlab.figure

import driftlab.Lab
import driftlab.source.BadInput
import spock.lang.Specification

class FigureChecksSpec extends Specification {
    static final String USUAL = '''sweep a: 1..3; sweep b: 1..60; time until: 1
        measure end: last(x), top: maximum(x); record x, every: 0.5'''

    def '#layer is refused before anything runs'() {
        when:
        check(USUAL, '', layer)

        then:
        def bad = thrown(BadInput)
        def problem = bad.problems().first()
        problem.toString().contains(message)
        problem.at().line() == 13

        where:
        layer                                           | message
        'pionts x: a, y: end'                           | "Did you mean 'points'?"
        'points x: a, y: end, colour: a'                | "Did you mean 'color'?"
        'points x: a'                                   | 'points needs y:'
        "points x: 'a', y: end"                         | 'x: must be an expression'
        'line x: a, y: end'                             | 'Take a statistic such as mean(end)'
        'line x: t, y: x'                               | 'draw it with paths'
        'points x: t, y: end'                           | 'one value for each path'
        'paths y: x'                                    | 'Add keep: 20'
        'paths y: mean(x)'                              | 'paths draws recorded quantities'
        'histogram x: mean(x)'                          | 'changes over time'
        'horizontal y: end'                             | 'a value for each path'
        'histogram x: top, exact: true'                 | 'stationary law of a quantity at one time'
        'histogram x: end, exact: true, pooled: true'   | 'pools several points'
        'histogram x: end, exact: true, where: top > 2' | 'picks among the paths'
        'histogram x: end, bins: 2.5'                   | 'a whole number from 1 to 1000'
        'histogram x: end, bins: [2, 1]'                | 'rising edges'
        'histogram x: end, color: top'                  | 'has one colour'
        'cdf x: end, exact: 2'                          | 'true or false'
        "line x: a, y: b, style: 'dashes'"              | "Did you mean 'dashed'?"
        "line x: a, y: b, color: 'bleu'"                | "Did you mean 'blue'?"
        "line x: a, y: b, labels: ['p']"                | 'write label:'
        'line x: a, y: b, label: 3'                     | 'must be text'
        'line x: a, y: b, low: 0'                       | 'go together'
        'line x: a, y: b, along: s'                     | "along: cannot be 's'"
        "line x: a, y: b, variant: 'p'"                 | 'no variants'
        "panel x: 'k'"                                  | 'this panel has no layer'
    }

    def 'the option #option is refused before anything runs'() {
        when:
        check(USUAL, ", $option", 'line x: a, y: b')

        then:
        def bad = thrown(BadInput)
        def problem = bad.problems().first()
        problem.toString().contains(message)
        problem.at().line() == 12

        where:
        option                       | message
        'logy: true'                 | "Did you mean 'logY'?"
        'xRange: [2, 1]'             | 'the lower first'
        'xRange: [0, a]'             | 'number'
        'logX: true, xRange: [0, 1]' | 'above 0 on a log axis'
        'panels: s'                  | 'does not vary it'
        'panels: b'                  | '60 panels'
        'panels: [a, a]'             | 'two for rows and columns'
        'size: [5, 4]'               | '120 to 4000 pixels'
        "format: ['pdf', 'jpg']"     | "format: cannot be 'jpg'"
        "axes: 'fre'"                | "Did you mean 'free'?"
    }

    def 'a layer that #what is refused'() {
        when:
        check(experiment, '', layer)

        then:
        def bad = thrown(BadInput)
        bad.message.contains(message)

        where:
        what               | experiment                         | layer                           | message
        'needs records'    | 'sweep a: 1..3'                    | 'line x: t, y: a'               | 'is recorded'
        'has one value'    | 'set a: 1'                         | 'histogram x: a'                | 'just one value'
        'hides variants'   | "variant('p') {}; variant('q') {}" | 'colorMap x: a, y: b, color: s' | 'hide one another'
        'names no variant' | "variant('gain') {}"               | "cdf x: a, variant: 'gian'"     | "mean 'gain'?"
    }

    def 'mistakes in several layers are reported together'() {
        when:
        check(USUAL, '', 'pionts x: a\nline x: a')

        then:
        def bad = thrown(BadInput)
        bad.problems().size() == 2
    }

    def 'the manual has an example of every layer and option'() {
        given:
        def manual = new File('grammar-docs/figures.md').getText('UTF-8')
        def options = LayerKind.values().collectMany { it.options() } + LayerKind.FIGURE_OPTIONS

        expect:
        LayerKind.values().findAll { !manual.contains("`${it.spelling()} ") } == []
        options.findAll { !(manual =~ /[` ]$it: /) } == []
    }

    private static void check(String experiment, String options, String layers) {
        Figures.check(Lab.plan(Sheets.MODEL, "$experiment\noutput { figure('f'$options) {\n$layers\n} }"))
    }
}
