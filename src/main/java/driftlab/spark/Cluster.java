package driftlab.spark;

import driftlab.experiment.Job;
import java.util.List;
import java.util.function.Consumer;

/** Somewhere that does assignments, in any order. */
interface Cluster extends AutoCloseable {
    /** Sends a job to the executors. Deliveries and failures are told from any thread. */
    Session open(Job job, Consumer<Delivery> deliveries, Consumer<Throwable> failures);

    /** How many assignments can run at once just now. */
    int cores();

    String description();

    @Override
    void close();

    /** The work on one job. */
    interface Session extends AutoCloseable {
        /** Returns at once. Earlier assignments have the first claim on a free core. */
        void submit(List<Assignment> assignments);

        /** Stops whatever still runs. */
        @Override
        void close();
    }
}
