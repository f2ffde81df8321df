package driftlab.spark

import static driftlab.Lab.planFold

import driftlab.experiment.Job
import driftlab.engine.BlockCodec
import driftlab.engine.BlockPartition
import driftlab.engine.Engine
import driftlab.engine.LocalEngine
import driftlab.task.Observer
import spock.lang.Shared
import spock.lang.Specification

class SparkEngineSpec extends Specification {
    @Shared
    Job job = planFold('''sweep N: [30, 100]; paths 3000; time until: 1, step: 0.05
        variant('gain') { noise on: c2, intensity: sigma }
        variant('coloured') { noise on: c2, intensity: sigma, correlationTime: 0.5 }
        measure m: at(uniform(0, 1), q); record n1, every: 0.5, keep: 2; output { table 'paths' }''').job()

    UnrulyCluster cluster = new UnrulyCluster()
    List<String> warnings = []
    List<String> handedOver = []
    long steps
    Observer observer = [warn: { warnings << it }, note: { }] as Observer

    def 'results that come late, early or twice are handed over once and in order, with the local bytes'() {
        when:
        run(engine())

        then:
        handedOver.size() > 40
        handedOver == local()
        steps == 2 * 2 * 3000 * 20
        warnings == []
        cluster.fetches == 1
        cluster.closings == 1
    }

    def 'a resumed run starts at any block'() {
        when:
        run(engine(), new BlockPartition(job).drop(17))

        then:
        handedOver == local().drop(17)
    }

    def 'when Spark gives up, what was finished is handed over and the cause is named'() {
        given:
        cluster.cores = 1
        cluster.fails = { it.blocks().first().index() >= 10 }

        when:
        run(engine())

        then:
        def failure = thrown(ClusterFailure)
        failure.message == 'Spark gave up: no executor is left'
        handedOver.size() >= 10
        handedOver == local().take(handedOver.size())
        cluster.closings == 1
    }

    def 'an executor on the scalar kernel is reported once, with the remedy'() {
        given:
        def engine = engine()
        cluster.tamper = { Delivery real ->
            def kernel = new ExecutorKernel(*(real.number() % 2 ? ['scalar', 'Mend it so.'] : ['vector', '']))
            new Delivery(real.number(), real.results(), real.seconds(), kernel)
        }

        when:
        def description = run(engine)

        then:
        warnings.size() == 1
        warnings[0] ==~ /an executor fell back to the scalar kernel.* Mend it so\./
        description == 'scalar and vector kernel, an unruly cluster'
    }

    def 'a driver with room for one result still finishes, and asks for more memory'() {
        when:
        run(engine(1))

        then:
        handedOver == local()
        warnings.size() == 1
        warnings[0].contains('--driver-memory')
    }

    def 'Spark is not started until there is a block to run'() {
        when:
        new SparkEngine({ throw new AssertionError('started') }, 1, observer).close()

        then:
        noExceptionThrown()
    }

    private SparkEngine engine(long bytes = 1 << 26) {
        new SparkEngine({ cluster }, bytes, observer)
    }

    private String run(Engine engine, Iterator blocks = new BlockPartition(job)) {
        engine.run(job, blocks, { steps += it }) { handedOver << BlockCodec.encode(it).sha256() }
    }

    private List<String> local() {
        def results = []
        new LocalEngine(1).run(job, new BlockPartition(job), { }) { results << BlockCodec.encode(it).sha256() }
        results
    }
}
