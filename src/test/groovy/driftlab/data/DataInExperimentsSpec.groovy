package driftlab.data

import driftlab.experiment.Plan
import driftlab.experiment.Planner
import driftlab.figure.CheckedFigure
import driftlab.figure.Figures
import driftlab.figure.chart.Mark
import driftlab.run.Runner
import driftlab.script.Studies
import driftlab.source.BadInput
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class DataInExperimentsSpec extends Specification {
    static final String LOOPS = 'count,occupancy\n10,0.1\n0,0\n20,0.3\n,0.2\n12,0.12\n5,0.9\n'
    static final String READ = """
        data 'loops.csv', count30: 'count', occupancy: 2, where: occupancy < 0.5
        parameters length: 0.01
        define flow: 120 * count30, density: occupancy / length, speed: flow / density
    """
    static final String ROAD = "data 'road.csv', k: 1, q: 2\n" +
            "bin q, by: k, width: 2, slope: 'v', peak: 'c', peakAt: 'kc', drop: 'd'"

    @TempDir
    Path folder

    def 'definitions convert units, where filters, and every other row is accounted for'() {
        when:
        def data = plan(READ).data().sets().first()

        then:
        data.table().lines().toList() == [2, 4, 6]
        data.table().skips()*.toString() == ["1 row: no value in column 'count' (line 5)",
            '1 row: not meeting where: occupancy < 0.5', '1 row: speed has no finite value (line 3)']
        data.warnings().size() == 2
        data.hashes().values().toList() == [LOOPS.sha256()]
    }

    def 'rows, bins and statistics of all rows are layers in every panel'() {
        given:
        def plan = plan("""model 'm'
            sweep a: [1, 2]
            $READ
            bin flow, by: density, width: 20
            output { figure('f', panels: 'a') {
                points x: density, y: flow
                line x: mean(density), y: mean(flow) + 2 * count(flow)
                horizontal y: quantile(flow, 0.5)
                points x: a, y: stationaryMean(x)
            } }""")

        when:
        def charts = new CheckedFigure(plan.figures().first(), plan).sheet(Runner.run(plan)).charts()

        then:
        charts.size() == 2
        charts.each { chart ->
            def (rows, bins, rule) = [Mark.Points, Mark.Line, Mark.Rule].collect { kind -> chart.marks()
                    .find { kind.isInstance(it) } }
            assert [rows.x().toList(), rows.y().toList()] == [[10d, 30d, 12d], [1200d, 2400d, 1440d]]
            assert [bins.x().toList(), bins.y().toList()] == [[11d, 30d], [1324d, 2402d]]
            assert rule.at().toList() == [1440d]
        }
    }

    def 'a value on an edge belongs to the bin that starts there'() {
        when:
        def bins = plan("$READ\nbin flow, by: occupancy, width: 0.1").data().bins()

        then:
        (0..<bins.count()).collect { [bins.edge(it, false), bins.edge(it, true)] } == [[0.1d, 0.2d], [0.3d, 0.4d]]
        Math.abs(bins.y(0).sd() - 240 / Math.sqrt(2)) < 1e-9
    }

    def 'the features of a reversed lambda are those it was drawn with, and a triangle has no drop'() {
        given: 'each bin holds one density, and the branches part after 29'
        road(new Random(1), drop, 0, 3000)

        when:
        def found = plan(ROAD).data().named()

        then:
        [v: 70, c: 70 * 29, kc: 29, d: drop].every { name, value -> Math.abs(found[name] - value) < 1e-8 }

        where:
        drop << [0, 200]
    }

    def 'bootstrap intervals cover at about their rate, also where errors come in runs'() {
        given:
        def random = new Random(2)

        when:
        def covered = (1..60).collectMany {
            road(random, 200, 100, 2000, run)
            def found = plan(ROAD).data().features()
            [(Feature.PEAK): 70 * 29, (Feature.DROP): 200].collect { key, truth -> found[key].low() <= truth &&
                    truth <= found[key].high() }
        }

        then: 'of 120, 114 are expected; were the two features one, the standard deviation would be 3.4'
        covered.count(true) in 104..119

        where:
        run << [1, 5]
    }

    def 'features can be used by name, and data alone need no model'() {
        given:
        road(new Random(1), 200, 0, 3000)
        def plan = plan("$ROAD\nderive share: d / c")
        def results = Runner.run(plan)

        expect:
        Math.abs(results.variants()[0].at(0).value(plan.readouts()[0].derived()[0]) - 200 / 2030) < 1e-9
        Figures.draw(results)*.name().contains('data')
    }

    def '#lines is refused'() {
        when:
        Figures.check(plan("model 'm'\n$READ\n$lines"))

        then:
        BadInput bad = thrown()
        bad.message.contains(cause)

        where:
        lines                                                        | cause
        'derive top: mean(flow)'                                     | 'can only draw and bin'
        'define gap: flow - x'                                       | 'depends on x, which the data do not give'
        "data 'loops.csv', a: 1"                                     | "'a' is already declared"
        "data 'loops.csv', other: 1, where: other > 99"              | 'no row of'
        "data 'loops.csv', other: 1, where: othr > 0"                | "Did you mean 'other'?"
        "data 'loop.csv', other: 1"                                  | "Did you mean 'loops.csv'?"
        "data 'loops.csv', other: 1, decimal: ';'"                   | 'not one of the choices'
        'sweep length: [1, 2]'                                       | 'depends on length'
        "output { figure('f') { line x: mean(density), y: mean(flow) } }" | 'Add a line: bin'
        "output { figure('f') { horizontal y: flow } }"              | 'Take a statistic'
        "bin flow, by: density\noutput { figure('f') { line x: density, y: mean(flow) } }" | 'Write mean(density)'
    }

    private void road(Random random, double drop, double error, int rows, int run = 1) {
        def lines = new StringBuilder()
        for (int row = 0; row < rows; row += run) {
            int k = 1 + 2 * random.nextInt(35)
            lines << "$k,${(k < 30 ? 70d * k : 2030 - drop - 12d * (k - 29)) + error * random.nextGaussian()}\n" * run
        }
        folder.resolve('road.csv').text = lines
    }

    private Plan plan(String lines) {
        folder.resolve('loops.csv').text = LOOPS
        def model = "model('m') {\nparameters a: 1\nstate 'x', initial: 0\ndrift x: a - x\nnoise on: x, intensity: 1\n}"
        Planner.plan(Studies.parse("$model\nexperiment('e') {\n$lines\n}", folder).experiments().first())
    }
}
