package driftlab.spark

import driftlab.Lab
import driftlab.engine.BlockCodec
import driftlab.engine.BlockPartition
import groovy.transform.CompileStatic

import java.time.Duration
import java.util.concurrent.BlockingQueue
import java.util.concurrent.LinkedBlockingQueue

/** A benchmark for spark-submit: the cost of a task whose one block is almost no work, in batches of a thousand. */
@CompileStatic
class TaskCost {
    static final int TASKS = 1000

    static void main(String[] args) {
        def job = Lab.plan("state 'x', initial: 0; noise on: x, intensity: 1",
                'paths 256; time until: 1, step: 1; measure m: last(x)').job()
        def batch = (0..<TASKS).collect { new Assignment(it, [new BlockPartition(job).next()], 0) }
        BlockingQueue<Object> inbox = new LinkedBlockingQueue<>()
        try (def cluster = SparkCluster.start([]); def session = cluster.open(job, inbox::add, inbox::add)) {
            for (round in 1..5) {
                long start = System.nanoTime()
                long used = processorTime().toNanos()
                session.submit(batch)
                TASKS.times { BlockCodec.decode(((Delivery) inbox.take()).results().first()) }
                printf('round %d: %.2f ms of a core and %.2f ms of the driver for each task%n', round,
                        (System.nanoTime() - start) * cluster.cores() / 1e6d / TASKS,
                        (processorTime().toNanos() - used) / 1e6d / TASKS)
            }
        }
    }

    private static Duration processorTime() {
        ProcessHandle.current().info().totalCpuDuration().orElseThrow()
    }
}
