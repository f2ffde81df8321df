package driftlab.figure

import driftlab.Lab
import driftlab.run.Runner
import driftlab.source.BadInput
import spock.lang.Specification

/** A figure that fails after the simulation would cost the user the run, so the check must foresee every failure. */
class RandomFiguresSpec extends Specification {
    static final List DESIGNS = ['', 'sweep a: 1..3', 'sweep a: [1, 1]; sweep b: 0..9', 'sweep s: [0, 1], a: [2, -900]',
                                 'sweep b: 1..2; sample 3, a: uniform(1, 2)']
    static final List VALUES = ['a', 'b', '0', '-a * 1e308', '1e-320 * a', '1 / (a - 1)', 'a > 1', 'end', 'never',
                                'mean(end)', 'mean(never)', 'end > 1', 't', 'x', 'mean(x)', 't == 1', '1 + a * 1e-15']
    static final Map SETTINGS = [
        labels: "['p', 'q']", along: 'a', variant: "'q'", bins: '3', exact: 'true', pooled: 'true', counts: 'true',
        label: "'l'", logX: 'true', logY: 'true', logColor: 'true', xRange: '[1, 2]', yRange: '[-infinity, 0.5]',
        colorRange: '[5, infinity]', axes: "'free'", size: '[120, 120]']

    def random = new Random(3)

    def 'whatever passes the check is drawn'() {
        given:
        def plans = (1..10).collect {
            def variants = random.nextBoolean() ? "variant('p') {}; variant('q') { time until: 0.5 }" : ''
            """${pick(DESIGNS)}\n$variants\npaths 3; time until: 1, step: 0.5
               measure end: last(x), never: firstTime(x > 1e9); record x, every: 0.5, keep: 2
               output { ${(1..25).collect { figure(it) }.join('\n')} }"""
        }.collect { Lab.plan(Sheets.MODEL, it) }

        when:
        def drawings = plans.collectMany { plan ->
            def results = Runner.run(plan)
            plan.figures().findResults { checked(it, plan) }.collect { Drawing.of('f', it.sheet(results), []) }
        }

        then:
        drawings.size() > 4 * plans.size()
        drawings.findAll { it.svg() =~ / d="[^"]*\d{5}|NaN"/ }*.svg() == []
    }

    private static CheckedFigure checked(figure, plan) {
        try {
            new CheckedFigure(figure, plan)
        } catch (BadInput ignored) {
            null
        }
    }

    private String figure(int number) {
        def kind = pick(LayerKind.values() - LayerKind.PANEL)
        def own = kind.options().findAll { it in kind.required() || random.nextInt(5) == 0 } -
                ['style', 'width', 'size']
        def whole = LayerKind.FIGURE_OPTIONS.findAll { it in SETTINGS && random.nextInt(5) == 0 }
                .collect { ", $it: ${SETTINGS[it]}" }
        def panels = random.nextInt(3) == 0 ? ", panels: ${pick(['a', 't', "'variant'", '[t, a]'])}" : ''
        "figure('f$number'${whole.join()}$panels) { ${kind.spelling()} " +
                own.collect { "$it: ${SETTINGS[it] ?: pick(VALUES)}" }.join(', ') + ' }'
    }

    private Object pick(choices) {
        choices[random.nextInt(choices.size())]
    }
}
