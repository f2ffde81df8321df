package driftlab.spark

import driftlab.engine.Block
import groovy.transform.CompileStatic
import spock.lang.Specification

/** The window against a cluster that exists only as a clock. A block has one step for each second that it takes. */
class AssignmentWindowSpec extends Specification {
    def '#cores cores stay busy on blocks of #seconds s, though tasks differ in speed, and spare the driver'() {
        when:
        def run = new Rehearsal(cores: cores, seconds: seconds).through(blocks)

        then:
        run.blocksDone == blocks
        run.busy / (cores * run.now) > 0.95
        run.tasks / run.now < 250

        where:
        cores | seconds | blocks
        2     | 0.5     | 200
        1000  | 0.5     | 400_000
        1000  | 30      | 60_000
    }

    def 'short blocks share a task'() {
        expect:
        new Rehearsal(cores: 2, seconds: 0.01).through(20_000).tasks < 20_000 / 50
    }

    def 'behind a stuck task, what is held is the same for any length of run, and fits the memory'() {
        when:
        def runs = [20_000, 60_000].collect {
            new Rehearsal(cores: 4, seconds: 0.1, stuck: 40, mostBytes: memory).through(it)
        }

        then:
        runs*.blocksDone == [20_000, 60_000]
        runs[0].mostBlocksHeld == runs[1].mostBlocksHeld
        runs[0].mostBlocksHeld <= most

        where: 'the memory, or else 16 tasks of up to 4 s for each core'
        memory               | most
        50 * Rehearsal.BYTES | 50
        Long.MAX_VALUE       | 16 * 4 * 40
    }

    @CompileStatic
    static class Rehearsal {
        static final long BYTES = 1000

        int cores
        double seconds
        long stuck = -1
        long mostBytes = Long.MAX_VALUE
        double now
        double busy
        long tasks
        long blocksDone
        long mostBlocksHeld

        Rehearsal through(int count) {
            def blocks = (0..<count).stream().map { new Block(it, 0, 0, 0, 1, seconds) }.iterator()
            def window = new AssignmentWindow(new Assigner(blocks, { BYTES }), mostBytes)
            def random = new Random(1)
            Deque<Assignment> queued = new ArrayDeque<>()
            Deque<Assignment> held = new ArrayDeque<>()
            TreeMap<Double, Delivery> running = new TreeMap<>()
            long sent = 0
            while (!window.isDone()) {
                for (assignment in window.refill(cores)) {
                    queued << assignment
                    held << assignment
                    sent += assignment.blocks().size()
                }
                mostBlocksHeld = Math.max(mostBlocksHeld, sent - blocksDone)
                while (!queued.isEmpty() && running.size() < cores) {
                    def next = queued.remove()
                    double takes = next.number() == stuck ? 1e4d : next.steps() * (0.5d + random.nextDouble())
                    running[now + takes] = new Delivery(next.number(), [], takes, null)
                    busy += takes
                    tasks++
                }
                def ended = running.pollFirstEntry()
                now = ended.key
                window.accept(ended.value)
                while (window.handOverNext { }) {
                    blocksDone += held.remove().blocks().size()
                }
            }
            this
        }
    }
}
