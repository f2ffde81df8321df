package driftlab.figure

import static driftlab.figure.Sheets.marks

import driftlab.figure.chart.Mark
import spock.lang.Specification

class DefaultFiguresSpec extends Specification {
    static final String RUN = 'paths 5\ntime until: 1, step: 0.25\n'
    static final String VARIANTS = "variant('p') { set s: 1 }; variant('q') { set s: 2 }"

    def 'a measure over #design is drawn as #kinds'() {
        when:
        def sheet = Sheets.of(Sheets.run("$RUN$design\nmeasure end: last(x)")).first()

        then:
        sheet.charts().size() == charts
        [Mark.Bars, Mark.Band, Mark.Line, Mark.Points, Mark.Cells].findAll { marks(sheet, it) }*.simpleName == kinds
        sheet.charts()[0].x().log() == design.contains('logspace')

        where:
        design                                           | charts | kinds
        ''                                               | 1      | ['Bars']
        VARIANTS                                         | 2      | ['Bars']
        'sweep a: 1..4'                                  | 1      | ['Line', 'Points']
        'sweep a: logspace(0.01, 1, 20)'                 | 1      | ['Band', 'Line']
        'sweep a: 1..2; sweep b: 1..20'                  | 1      | ['Line']
        'sweep a: linspace(0, 1, 9); sweep b: 1..20'     | 1      | ['Cells']
        "sweep a: 1..2; sweep b: 1..20; $VARIANTS"       | 2      | ['Line']
        'sweep a: 1..2; sweep b: 1..20; sweep s: 1..3'   | 2      | ['Line']
        'sample 20, a: uniform(1, 2), b: uniform(1, 2)'  | 3      | ['Points']
    }

    def 'every kind of result is drawn over #design'() {
        when:
        def drawn = Figures.draw(Sheets.run("""$RUN$design
            measure end: last(x), End: firstTime(x > 100), σ: a
            derive spread: sd(end)
            record x, every: 0.5, keep: 2"""))

        then:
        drawn*.name().take(4) == ['end', 'End-2', 'figure', 'x']
        drawn.every { it.svg().contains('<path') && !it.svg().contains('NaN') }

        where:
        design << ['sweep a: 1..2', "$VARIANTS; sweep b: 1..20", "$VARIANTS; sweep a: 1..2; sweep b: 1..2", VARIANTS,
                   'sweep b: 1..2; sample 3, a: uniform(1, 2)', 'sweep a: [1, 1], b: [2, 2]']
    }

    def 'a note counts the results that get no figure'() {
        when:
        def drawn = Figures.draw(Sheets.run('sweep a: 1..2\n(1..15).each { i -> derive "d$i": a * i }'))

        then:
        drawn.size() == 12
        drawn.last().notes().first().startsWith('Not drawn: 3 further results.')
    }
}
