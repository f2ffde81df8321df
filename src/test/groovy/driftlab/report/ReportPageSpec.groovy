package driftlab.report

import driftlab.Lab
import driftlab.figure.Figures
import driftlab.figure.Sheets
import driftlab.figure.chart.Mark
import driftlab.run.Runner
import spock.lang.Specification

class ReportPageSpec extends Specification {
    static final String MARKUP = '<script>alert(1)</script>'

    def 'failures and warnings come first, and no text of a script becomes markup'() {
        given:
        def script = """sweep a: 1..2; time until: 1, step: 0.1; measure end: last(x)
            warn a > 1, 'doubt $MARKUP'
            expect mean(end) < 0, 'hope $MARKUP'
            output { figure('f', title: '$MARKUP') { points x: a, y: end, label: '$MARKUP' } }"""

        when:
        def page = Pages.of(Sheets.run(script), script)
        def places = ['class="failure"', 'hope &lt;script', 'class="warning"', 'doubt &lt;script', 'mean(end) ranges',
                      '<svg', '<math', 'href="summary.csv"', '<table', '<pre'].collect { page.indexOf(it) }

        then:
        places.first() > 0 && places == places.toSorted()
        !page.contains('<script')
        page.findAll(/(?:href|src)="([^"]*)"/) { it[1] }.findAll { !it.startsWith('#') } ==
                ['figures/f.svg', 'summary.csv']
        page == Pages.of(Sheets.run(script), script)
    }

    def 'a page of 100,000 points is small, and says that its table is a sample'() {
        when:
        def page = Pages.of(Sheets.run('sweep a: 1..400; sweep b: 1..250; derive d: sin(a * b)'))

        then:
        page.count('<tr>') == 1001
        page.contains('This shows 1,000 of the 100,000 points')
        page.contains('<td>99999</td><td>400</td><td>250</td>')
        page.length() < 600_000
    }

    def 'the example leads with the capacity drop, and then draws three panels with every path in each'() {
        given:
        def script = new File('dsl-examples/fundamental-diagram.groovy').text
        def plan = Lab.plan(script.replace('step: 0.001', 'step: 0.25'))
        Figures.check(plan)

        when:
        def (lead, sheet) = Sheets.of(Runner.run(plan))
        def notes = lead.charts().last().marks()
        def drop = notes.find { it instanceof Mark.Arrow }

        then: 'free flow ends at N = 52.31664, where the congested branch has the flow 3000 - 20 (N - 50) / 3'
        notes.findAll { it instanceof Mark.Label }*.text() == ['Nc = 50', 'Nc′ = 52.3', 'a drop of 4.9%']
        Math.abs(drop.y() - 60 * 52.31664) < 0.01
        Math.abs(drop.toY() - (3000 - 20 * 2.31664 / 3)) < 0.01
        sheet.charts().collect { "${it.y().label()}/${it.x().label()}".toString() } ==
                ['flow q/density k', 'flow q/speed v', 'density k/speed v']
        sheet.charts().every { chart ->
            chart.marks().groupBy { it.look().label() }.findAll { it.key }.collectEntries { label, marks ->
                [label, marks.sum { it.x().length }]
            }.with { congested + it['free flow'] == 3000 && deterministic == 150 && it['stochastic mean'] == 150 }
        }
        sheet.notes() == []
    }
}
