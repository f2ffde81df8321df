package driftlab.engine

import static driftlab.Lab.planFold

import driftlab.kernel.Backend
import driftlab.results.RunListener
import driftlab.run.Runner
import spock.lang.Specification

import java.lang.management.ManagementFactory

class SameBitsSpec extends Specification {
    static final String MEASURES = '''time until: 3, step: 0.01
        measure a: at(uniform(1, 2), q), b: maximum(n1, from: 1), c: firstTime(n1 > 40), d: timeAverage(log(n1))'''

    def 'the vector and the scalar kernel give the same bits under #scheme'() {
        given:
        def job = planFold("sweep N: [30, 100]; paths 21; scheme '$scheme'; $MEASURES").job()

        expect:
        values(job, Backend.VECTOR) == values(job, Backend.SCALAR)

        where:
        scheme << ['auto', 'euler', 'heun', 'bounded-euler', 'implicit']
    }

    def 'a path depends on its point and index, and not on the paths beside it'() {
        given:
        def (few, many) = [5, 300].collect {
            values(planFold("sweep N: [30, 100]; paths $it; $MEASURES").job(), Backend.SCALAR)
        }

        expect:
        few[1] == many[1]*.take(5)
    }

    def 'statistics are the same on 1, 2 and 7 threads'() {
        given:
        def plan = planFold("sweep N: [30, 100]; paths 1500; $MEASURES; record n1, every: 1")

        expect:
        [1, 2, 7].collect { new LocalEngine(it) }.collect { engine ->
            Runner.run(plan, engine, engine, Journal.NONE,
                    RunListener.NONE).variants().first().points().collect { point ->
                (0..3).collect { point.column(it).toString() } + point.series().squares.toList()
            }
        }.unique().size() == 1
    }

    def 'a warm step under #scheme allocates nothing'() {
        given:
        def job = planFold("paths 256; time until: 4, step: 0.001; scheme '$scheme'; measure m: last(n1)").job()
        def simulator = new Simulator(job, Backend.VECTOR)
        def block = new BlockPartition(job).next()
        def thread = ManagementFactory.threadMXBean as com.sun.management.ThreadMXBean

        expect: 'once the JIT is done, a block of a million steps allocates only its results'
        (1..200).any {
            long before = thread.currentThreadAllocatedBytes
            simulator.run(block) { }
            thread.currentThreadAllocatedBytes - before < 100_000
        }

        where:
        scheme << ['euler', 'auto']
    }

    /** By point, column and path. */
    private static List values(job, Backend backend) {
        def simulator = new Simulator(job, backend)
        new BlockPartition(job).collectMany { simulator.run(it) { }.tallies() }.groupBy { it.point }.values()
                .collect { parts ->
            (0..3).collect { column -> parts.collectMany { it.values[column].toList() } }
        }
    }
}
