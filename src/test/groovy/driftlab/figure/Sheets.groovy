package driftlab.figure

import driftlab.Lab
import driftlab.figure.chart.Mark
import driftlab.figure.chart.Sheet
import driftlab.results.Results

/** Runs small experiments on dx = -a x dt + s dW from x = 2, and gives their figures before layout. */
class Sheets {
    static final String MODEL = '''
        parameters a: 1, b: 1, s: 0.5
        state 'x', initial: 2
        drift x: -a * x
        noise on: x, intensity: s'''

    static Results run(String experiment) {
        Lab.run(MODEL, experiment)
    }

    static List<Sheet> of(Results results) {
        def plan = results.plan()
        (plan.figures() ?: DefaultFigures.of(plan)).collect { new CheckedFigure(it, plan).sheet(results) }
    }

    static Sheet one(String experiment, String layers, String options = '') {
        of(run("$experiment\noutput { figure('f'${options ? ', ' : ''}$options) {\n$layers\n} }")).first()
    }

    /** The marks of a kind that hold values, and are not there for the legend alone. */
    static List marks(Sheet sheet, Class kind, int chart = 0) {
        sheet.charts()[chart].marks().findAll {
            kind.isInstance(it) && (it instanceof Mark.Bars ? it.heights() : it.hasProperty('at') ? it.at() : it.x())
        }
    }
}
