package driftlab.spark

import driftlab.experiment.Job

import java.util.function.Consumer

/** Does the executors' real work, but delivers it in a random order, and some of it twice. */
class UnrulyCluster implements Cluster, Cluster.Session {
    int cores = 3
    Closure<Delivery> tamper = { it }
    Closure<Boolean> fails = { false }
    int fetches
    int closings

    private final Random random = new Random(1)
    private final List<Assignment> queue = []
    private Closure work

    @Override
    Cluster.Session open(Job job, Consumer<Delivery> deliveries, Consumer<Throwable> failures) {
        String id = UUID.randomUUID()
        work = { Assignment assignment ->
            if (fails(assignment)) {
                return failures.accept(new IOException('no executor is left\n\tat somewhere'))
            }
            def bytes = ExecutorWork.perform(id, { fetches++; Wire.write(job) }, Wire.write(assignment)) { false }
            deliveries.accept(tamper(Wire.read(bytes, Delivery)))
        }
        this
    }

    @Override
    void submit(List<Assignment> assignments) {
        queue.addAll(assignments)
        cores()
    }

    /** The engine asks this on each turn, so here is where time passes. */
    @Override
    int cores() {
        if (queue) {
            int next = random.nextInt(Math.min(cores, queue.size()))
            work(random.nextInt(4) == 0 ? queue[next] : queue.remove(next))
        }
        cores
    }

    @Override
    String description() {
        'an unruly cluster'
    }

    @Override
    void close() {
        closings++
    }
}
