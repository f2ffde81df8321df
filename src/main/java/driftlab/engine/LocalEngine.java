package driftlab.engine;

import driftlab.experiment.Job;
import driftlab.support.Prose;
import driftlab.support.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Runs blocks on this machine's threads. */
public record LocalEngine(int threads) implements Engine {

    public static LocalEngine onAllCores() {
        return new LocalEngine(Runtime.getRuntime().availableProcessors());
    }

    @Override
    public String run(Job job, Iterator<Block> blocks, LongConsumer progress, Consumer<BlockResult> results) {
        Simulator simulator = new Simulator(job);
        inOrder(blocks, block -> simulator.run(block, progress), results);
        return simulator.backend().description() + " kernel, " + Prose.count(threads, "thread");
    }

    /** Does the work for each item on the threads, and hands over the results in the order of the items. */
    public <T, R> void inOrder(Iterator<T> items, Function<T, R> work, Consumer<R> results) {
        ExecutorService pool =
                Executors.newFixedThreadPool(threads, task -> Threads.background("driftlab worker", task));
        try {
            Deque<Future<R>> pending = new ArrayDeque<>();
            while (items.hasNext() || !pending.isEmpty()) {
                while (items.hasNext() && pending.size() < 3 * threads) {
                    T item = items.next();
                    pending.add(pool.submit(() -> work.apply(item)));
                }
                results.accept(pending.remove().get());
            }
        } catch (InterruptedException e) {
            throw Threads.stopped();
        } catch (ExecutionException failure) {
            throw Threads.causeOf(failure);
        } finally {
            pool.shutdownNow();
        }
    }
}
