package driftlab.report

import driftlab.Lab
import driftlab.figure.Figures
import driftlab.source.BadInput
import spock.lang.Specification

class FindingsSpec extends Specification {
    static final String WALK = "parameters a: 2, b: 0; state 'x', initial: 0; drift x: b; noise on: x, intensity: a"
    static final String RUN = 'paths 2000; time until: 1, step: 0.5; measure end: last(x)'

    def 'a finding is #sentences'() {
        expect:
        StatedFindings.of(Lab.run(WALK, "sweep b: [1, 2]; derive third: a / 3, big: 12345.6 * b; finding $line")) ==
                sentences

        where:
        line                                   | sentences
        "'{third}, {third:5} or {third:2%}.'"  | ['0.667, 0.66667 or 67%.']
        "'{{{big}}}'"                          | ['At b = 1: {12346}', 'At b = 2: {24691}']
        "'It is {big}.', where: b > 1"         | ['It is 24691.']
    }

    def 'a finding is refused before the run: #message'() {
        when:
        Lab.plan(WALK, "$RUN; finding '$text'")

        then:
        def refusal = thrown(BadInput)
        refusal.message.contains(message)

        where:
        text          | message
        '{ned}'       | "unknown name 'ned'"
        '{end}'       | 'a value for each path'
        '{mean(end)}' | 'must hold one name'
    }

    def 'a mean is given with the spread of its paths'() {
        when:
        def line = Findings.lines(Lab.run(WALK, RUN)).first()

        then:
        Math.abs((line =~ /, sd ([\d.]+)$/)[0][1].toDouble() - 2) < 4 * 2 / Math.sqrt(2 * 2000)
    }

    def 'a peak is named only where it stands out of the noise'() {
        when:
        def (flat, peaked, level) = ['0 * c', '-c**2', 'min(0, c)'].collect { drift ->
            Findings.lines(Lab.run(WALK, "parameters c: 0; set b: $drift; sweep c: -3..3; $RUN")).first()
        }

        then:
        flat.contains('by no more than chance')
        peaked =~ /to a peak of .*\(c = 0\)/
        level.contains('ranges from') && !level.contains('peak')
    }

    def 'the report sets only the definitions that the run uses'() {
        given:
        def plan = Lab.planFold('time until: 1, step: 0.1; measure speed: last(v)')

        expect:
        UsedDefinitions.among(plan.experiment().model().statements(), plan.experiment().statements())*.name() ==
                ['n2', 'alpha', 'k', 'q', 'v']
    }

    def 'text and an arrow are drawn once, at their places'() {
        when:
        def svg = Figures.draw(Lab.run(WALK, """sweep b: 0..4; derive half: a / 4
            output { figure('f', xRange: [0, 5], yRange: [0, 4]) {
                line x: b, y: b
                text x: 2, y: 3, text: 'half is {half}', align: 'center'
                text x: b, y: 1, text: 'b{b}', where: b > 2
                arrow x: 1, y: 3, toX: 2, toY: 2, color: '#123456'
            } }""")).first().svg()
        def x = { text -> (svg =~ /<text[^>]* x="([\d.]+)"[^>]*>$text</)[0][1].toDouble() }

        then:
        ['half is 0.5', 'b3', 'b4', 'b2'].collect { svg.count(">$it<") } == [1, 1, 1, 0]
        Math.abs((x('b3') - 5 - x('half is 0.5')) - (x('b4') - x('b3'))) < 0.3
        svg.count('#123456') == 2
    }

    def 'each warning that the manual quotes is one that driftlab gives, and is pointed to'() {
        given:
        def source = new StringBuilder()
        new File('src/main/java').eachFileRecurse { source << (it.file ? it.text.replaceAll(/"\s*\+ "/, '') : '') }

        expect:
        WarningGuide.phrases().keySet().findAll { source.indexOf(it) < 0 } == [] as Set
        WarningGuide.pointer(Lab.check("state 'x', initial: 1; drift x: -x", 'scheme "euler"; ' +
                'time until: 1, step: 0.5; measure end: last(x)').warnings()).get().endsWith('#the-step-is-too-coarse')
        WarningGuide.pointer(['words of a script']).empty
    }
}
