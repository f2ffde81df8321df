package driftlab.spark;

import driftlab.experiment.Job;
import driftlab.support.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** Spark itself. A job is broadcast once; each batch of assignments is a Spark job, and each assignment a task. */
final class SparkCluster implements Cluster {
    private final JavaSparkContext context;

    private SparkCluster(JavaSparkContext context) {
        this.context = context;
    }

    static Cluster start(List<String> jvmFlags) {
        SparkConf conf = new SparkConf();
        Map<String, String> given = Arrays.stream(conf.getAll()).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
        SparkSettings.complete(given, jvmFlags).forEach(conf::set);
        // It would hide the number of cores, and has no other bearing here.
        conf.remove("spark.default.parallelism");
        try {
            return new SparkCluster(new JavaSparkContext(conf));
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new ClusterFailure("Spark could not start", e);
        }
    }

    @Override
    public Session open(Job job, Consumer<Delivery> deliveries, Consumer<Throwable> failures) {
        byte[] bytes = Threads.onDeepStack(() -> Wire.write(job));
        return new SparkSession(ask(() -> context.broadcast(bytes)), deliveries, failures);
    }

    @Override
    public int cores() {
        return Math.max(1, ask(context::defaultParallelism));
    }

    @Override
    public String description() {
        return "Spark " + context.version() + " at " + context.master();
    }

    @Override
    public void close() {
        context.stop();
    }

    /** Spark stops by itself when it loses its master, and then refuses every call. */
    private <T> T ask(Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalStateException e) {
            throw context.sc().isStopped() ? new ClusterFailure("Spark has stopped", e) : e;
        }
    }

    private final class SparkSession implements Session {
        private final Broadcast<byte[]> job;
        private final SparkTask task;
        private final Consumer<Delivery> deliveries;
        private final Consumer<Throwable> failures;
        private final List<SimpleFutureAction<BoxedUnit>> batches = new ArrayList<>();

        SparkSession(Broadcast<byte[]> job, Consumer<Delivery> deliveries, Consumer<Throwable> failures) {
            this.job = job;
            this.deliveries = deliveries;
            this.failures = failures;
            task = new SparkTask(UUID.randomUUID().toString(), job);
        }

        /** Unlike the actions of Spark's Java API, submitJob tells of each task as it ends. */
        @Override
        public void submit(List<Assignment> assignments) {
            List<byte[]> parts = assignments.stream().map(Wire::write).toList();
            List<Object> all =
                    IntStream.range(0, parts.size()).<Object>mapToObj(i -> i).toList();
            SimpleFutureAction<BoxedUnit> batch = ask(() -> context.sc()
                    .submitJob(
                            context.parallelize(parts, parts.size()).rdd(),
                            task,
                            CollectionConverters.asScala(all).toList(),
                            (partition, bytes) -> {
                                deliveries.accept(Wire.read(bytes, Delivery.class));
                                return BoxedUnit.UNIT;
                            },
                            () -> BoxedUnit.UNIT));
            batch.onComplete(
                    outcome -> {
                        if (outcome.isFailure()) {
                            failures.accept(outcome.failed().get());
                        }
                        return BoxedUnit.UNIT;
                    },
                    ExecutionContext.global());
            batches.removeIf(SimpleFutureAction::isCompleted);
            batches.add(batch);
        }

        @Override
        public void close() {
            if (!context.sc().isStopped()) {
                batches.stream().filter(batch -> !batch.isCompleted()).forEach(SimpleFutureAction::cancel);
                job.unpersist();
            }
        }
    }
}
