package driftlab.spark

import static driftlab.Lab.plan

import driftlab.experiment.Job
import driftlab.experiment.Planner
import driftlab.engine.BlockCodec
import driftlab.engine.BlockPartition
import driftlab.engine.Simulator
import driftlab.script.Overrides
import driftlab.script.Studies
import driftlab.support.Threads
import spock.lang.Specification
import spock.util.environment.RestoreSystemProperties

import java.nio.file.Path
import java.util.concurrent.CancellationException
import java.util.concurrent.FutureTask

class ExecutorWorkSpec extends Specification {
    static final String WALK = "state 'x', initial: 1; noise on: x, intensity: 0.1"
    static final String SHORT = 'paths 4; time until: 1, step: 0.1; measure m: last(x)'

    def 'the job of #script gives the same bytes after its journey'() {
        given:
        def study = Studies.load(Path.of('src/test/resources/scripts', script), new Overrides(null, [], 2L, null,
                false))
        def job = Planner.plan(study.experiments().first()).job()

        expect:
        perform(firstBlockOf(job), Wire.write(job)).results() == [here(job)]

        where:
        script << ['heston.groovy', 'chain.groovy', 'noise-placement.groovy']
    }

    def 'the deepest expression needs none of the stack of the thread that Spark gives'() {
        given:
        def job = Threads.onDeepStack {
            plan("$WALK; def e = x; 900.times { e = sin(e) }; drift x: -x; define deep: e",
                    "scheme 'euler'; $SHORT, d: last(deep)").job()
        }
        def bytes = Threads.onDeepStack { Wire.write(job) }
        def assignment = Threads.onDeepStack { firstBlockOf(job) }
        def task = new FutureTask<Delivery>({ perform(assignment, bytes) })

        when:
        new Thread(null, task, 'shallow', 256 << 10).start()

        then:
        task.get().results() == [Threads.onDeepStack { here(job) }]
    }

    def 'a killed task stops'() {
        given:
        def job = plan(WALK, SHORT).job()

        when:
        perform(firstBlockOf(job), Wire.write(job), true)

        then:
        thrown(CancellationException)
    }

    @RestoreSystemProperties
    def 'scalar code for a tiny job is no fallback, but scalar code by order is'() {
        given:
        def job = plan(WALK, SHORT).job()

        expect:
        perform(firstBlockOf(job), Wire.write(job)).kernel().fallback() == ''

        when:
        System.setProperty('driftlab.kernel', 'scalar')

        then:
        perform(firstBlockOf(job), Wire.write(job)).kernel().fallback().contains('-Ddriftlab.kernel=scalar')
    }

    private static byte[] here(Job job) {
        BlockCodec.encode(new Simulator(job).run(new BlockPartition(job).next()) { })
    }

    /** The driver's part, which walks the job's expressions. */
    private static byte[] firstBlockOf(Job job) {
        Wire.write(new Assignment(0, [new BlockPartition(job).next()], 0))
    }

    private static Delivery perform(byte[] assignment, byte[] bytes, boolean killed = false) {
        Wire.read(ExecutorWork.perform(UUID.randomUUID().toString(), { bytes }, assignment) { killed }, Delivery)
    }
}
