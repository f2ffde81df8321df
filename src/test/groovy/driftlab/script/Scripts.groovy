package driftlab.script

import driftlab.experiment.Experiment
import driftlab.expr.Expr
import driftlab.model.Model
import driftlab.source.BadInput
import driftlab.source.Problem

import java.nio.file.Path

/** Short ways from script text to declarations, for any specification. */
class Scripts {
    static final Path FOLDER = Path.of('src/test/resources/scripts')

    /** The text may include 'models/fold.groovy'. */
    static Study study(String text, Overrides overrides = Overrides.NONE) {
        Studies.parse(text, FOLDER, overrides)
    }

    static Experiment experiment(String text) {
        study(text).experiments().first()
    }

    /** A model of these lines, which start on line 2. */
    static Model model(String lines) {
        study("model('m') {\n$lines\n}").models().first()
    }

    /** An experiment on the fold model with these lines, which start on line 2. */
    static Experiment onFold(String lines, Overrides overrides = Overrides.NONE) {
        study("include 'models/fold.groovy'; experiment('e') { model 'fold'\n$lines\n}", overrides).experiments()[0]
    }

    static Expr expression(String text) {
        onFold("derive d: $text").statements().first().value()
    }

    static List<Problem> problems(Closure<?> reading) {
        try {
            reading()
        } catch (BadInput bad) {
            return bad.problems()
        }
        throw new AssertionError('the input was accepted' as Object)
    }
}
