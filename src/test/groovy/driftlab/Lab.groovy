package driftlab

import driftlab.experiment.Experiment
import driftlab.experiment.Plan
import driftlab.experiment.Planner
import driftlab.experiment.Unchecked
import driftlab.results.Results
import driftlab.run.Runner
import driftlab.script.Studies

import java.nio.file.Path

/** Plans and runs scripts that are written inside a specification. They may include the examples' models. */
class Lab {
    static Plan plan(String script) {
        Planner.plan(Studies.parse(script, Path.of('dsl-examples')).experiments().first())
    }

    static Plan plan(String model, String experiment) {
        plan("model('m') {\n$model\n}\nexperiment('e') {\nmodel 'm'\n$experiment\n}")
    }

    static Plan planFold(String experiment) {
        plan("include 'models/fold.groovy'\nexperiment('e') {\nmodel 'fold'\n$experiment\n}")
    }

    /** Without the accuracy check, which has specifications of its own. */
    static Results run(String model, String experiment) {
        Runner.run(unchecked(plan(model, experiment)))
    }

    static Results runFold(String experiment) {
        Runner.run(unchecked(planFold(experiment)))
    }

    /** As a user's run is. */
    static Results check(String model, String experiment) {
        Runner.run(plan(model, experiment))
    }

    private static Plan unchecked(Plan plan) {
        def experiment = plan.experiment().with {
            new Experiment(name(), model(), statements() + new Unchecked(at()), at())
        }
        new Plan(experiment, plan.job(), plan.readouts(), plan.shownParameters(), plan.warnings(), plan.data())
    }

    /** One map per variant and point: the parameters, each measure's moments, each derived value, and the result. */
    static List<Map> rows(Results results) {
        def plan = results.plan()
        results.variants().collectMany { variant ->
            variant.points().collect { point ->
                def reader = variant.at(point.point())
                def row = [variant: variant.problem().name(), result: point, reader: reader] + reader.parameters()
                plan.measureNames().eachWithIndex { name, i -> row[name] = point.column(i) }
                variant.readout().derived().eachWithIndex { e, i -> row[plan.derivedNames()[i]] = reader.value(e) }
                row
            }
        }
    }

    static Map row(Results results) {
        def all = rows(results)
        assert all.size() == 1
        all.first()
    }

    /** Whether a sampled mean lies within four standard errors of the right value. */
    static boolean agrees(moments, double expected) {
        assert Math.abs(moments.mean() - expected) <= 4 * moments.se()
        true
    }
}
