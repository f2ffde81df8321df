package driftlab.spark;

import driftlab.engine.Block;
import driftlab.engine.BlockResult;
import driftlab.engine.Engine;
import driftlab.engine.ResultSize;
import driftlab.experiment.Job;
import driftlab.support.Threads;
import driftlab.task.Observer;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs blocks on Apache Spark. Spark starts with the first block, and so not at all if every block is in the journal. */
public final class SparkEngine implements Engine, AutoCloseable {
    /** How soon executors that have joined get work. */
    private static final long POLL_MILLIS = 100;

    private final Supplier<Cluster> starter;
    private final long mostBytes;
    private final Observer observer;

    private final Set<String> warned = new HashSet<>();
    private @Nullable Cluster cluster;

    /** {@code mostBytes} bounds the results that the driver holds. */
    SparkEngine(Supplier<Cluster> starter, long mostBytes, Observer observer) {
        this.starter = starter;
        this.mostBytes = mostBytes;
        this.observer = observer;
    }

    /** Whether spark-submit started this process. It loads no class of Spark's. */
    public static boolean isSubmitted() {
        return System.getProperty("spark.master") != null
                && SparkEngine.class.getClassLoader().getResource("org/apache/spark/SparkContext.class") != null;
    }

    /** Whether this is a driver that the cluster has placed on one of its nodes. Kubernetes then says "client". */
    public static boolean isRemoteDriver() {
        return "cluster".equals(System.getProperty("spark.submit.deployMode"))
                || Boolean.getBoolean("spark.kubernetes.submitInDriver");
    }

    /** The engine of the cluster that spark-submit named. Executors get the {@code jvmFlags} ahead of the user's own. */
    public static SparkEngine submitted(List<String> jvmFlags, Observer observer) {
        return new SparkEngine(
                () -> SparkCluster.start(jvmFlags), Runtime.getRuntime().maxMemory() / 4, observer);
    }

    @Override
    public String run(Job job, Iterator<Block> blocks, LongConsumer progress, Consumer<BlockResult> results) {
        if (cluster == null) {
            cluster = starter.get();
            observer.note("Started " + cluster.description() + ".");
        }
        Cluster running = cluster;
        Set<String> kernels = new TreeSet<>();
        AssignmentWindow window = new AssignmentWindow(new Assigner(blocks, new ResultSize(job)::of), mostBytes);
        // What other threads learn is acted on by this one.
        BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
        Consumer<Delivery> deliveries = delivery -> inbox.add(() -> {
            kernels.add(delivery.kernel().description());
            note(delivery.kernel());
            progress.accept(window.accept(delivery));
        });
        Consumer<Throwable> failures = failure -> inbox.add(() -> {
            while (window.handOverNext(results)) {
                // What was finished goes to the journal.
            }
            throw new ClusterFailure("Spark gave up", failure);
        });
        try (Cluster.Session session = running.open(job, deliveries, failures)) {
            while (!window.isDone()) {
                refill(window, session, running.cores());
                boolean busy = window.handOverNext(results);
                for (Runnable news = inbox.poll(busy ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
                        news != null;
                        news = inbox.poll()) {
                    news.run();
                }
            }
        } catch (InterruptedException e) {
            throw Threads.stopped();
        }
        return String.join(" and ", kernels) + " kernel, " + running.description();
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }

    private void refill(AssignmentWindow window, Cluster.Session session, int cores) {
        List<Assignment> batch = window.refill(cores);
        if (!batch.isEmpty()) {
            session.submit(batch);
        }
        if (window.starves(cores)) {
            warnOnce("some of Spark's cores are idle, as the driver has no room for all their results."
                    + " Raise --driver-memory, or record less.");
        }
    }

    private void note(ExecutorKernel kernel) {

        if (!kernel.fallback().isEmpty()) {
            warnOnce("an executor fell back to the scalar kernel, which gives the same results more slowly. "
                    + kernel.fallback());
        }
    }

    private void warnOnce(String text) {
        if (warned.add(text)) {
            observer.warn(text);
        }
    }
}
