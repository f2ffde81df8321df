package driftlab.script

import driftlab.experiment.Experiment
import driftlab.experiment.Figure
import driftlab.expr.Draw
import driftlab.model.BoundaryRule
import driftlab.model.Model
import spock.lang.Specification

class ExampleScriptsSpec extends Specification {
    private static Experiment load(String name) {
        Studies.load(Scripts.FOLDER.resolve(name + '.groovy')).experiments().first()
    }

    def 'the fundamental diagram and its included model are declared as written'() {
        given:
        def experiment = load('fundamental-diagram')
        def model = experiment.model()
        def figure = experiment.all(Figure).first()

        expect:
        model.all(Model.Parameter)*.name() == ['c1', 'c2', 'sigma', 'N', 'Nmax', 'v1', 'v2', 'L']
        model.all(Model.Define).last().value().toString() == '(alpha * c2 * N - (alpha * sigma * N)**2 / 2) / c1'
        model.all(Model.Transition)*.changes().flatten().collect { "${it.state()} ${it.amount()}" } == ['n1 -1', 'n1 1']
        model.all(Model.Noise).first().on().at().toString().endsWith('fold.groovy:12:15')
        experiment.all(Experiment.Sweep).first().axes().first().values() == (1..150) as double[]
        experiment.all(Experiment.Paths)*.count() == [20L]
        experiment.all(Experiment.Seed)*.value() == [2025L]
        experiment.all(Experiment.Measure)*.value()*.toString() ==
                ['at(ts, q)', 'at(ts, v)', 'at(ts, q >= 0.85 * k * v2)']
        experiment.all(Experiment.PathsTable).size() == 1
        figure.options().texts() == [x: ['density k'], y: ['flow q']]
        figure.layers()*.kind() == ['points', 'line', 'line']
        figure.layers()[1].options().quantities().toString() == '[x:k, y:mean(flow)]'
    }

    def 'the Heston script has correlated sources, a grid of clean decimals and a recording'() {
        given:
        def experiment = load('heston')

        expect:
        experiment.model().all(Model.Noise)*.source() == ['price', 'variance']
        experiment.model().all(Model.Boundary)*.rule() == [BoundaryRule.TRUNCATE]
        experiment.model().all(Model.State).first().high().is(Double.POSITIVE_INFINITY)
        experiment.all(Experiment.Sweep).collect { it.axes()[0].values().toList() } ==
                [[-0.9d, -0.6d, -0.3d, 0d], [0.3d, 0.6d]]
        with(experiment.all(Experiment.Recording).first()) {
            quantities()*.name() == ['S', 'V']
            it.every == 0.1d
            keep() == 20
        }
    }

    def 'each variant keeps its own noise lines'() {
        given:
        def variants = load('noise-placement').all(Experiment.Variant)

        expect:
        variants*.name() == ['gain', 'loss', 'stratonovich', 'coloured', 'counting', 'none']
        variants[2].statements().first().stratonovich()
        variants[3].statements().first().correlationTime().is(0.5d)
        variants[4].statements()*.intensity() == [null, null]
        variants[5].statements().first() instanceof Model.NoNoise
    }

    def 'each draw in a sample is a number of its own'() {
        given:
        def sample = load('stationary-moments').all(Experiment.Sample).first()

        expect:
        sample.count() == 300
        sample.where().toString() == 'R0s > 1.15'
        sample.method() == Experiment.Sample.Method.RANDOM
        sample.draws().collect { (it.value() as Draw).id() }.toSet().size() == 4
    }
}
