package driftlab.spark;

import java.io.Serializable;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** The function that Spark ships: from a partition that holds one assignment, to its delivery. */
final class SparkTask extends AbstractFunction1<Iterator<byte[]>, byte[]> implements Serializable {
    private final String jobId;
    private final Broadcast<byte[]> job;

    SparkTask(String jobId, Broadcast<byte[]> job) {
        this.jobId = jobId;
        this.job = job;
    }

    @Override
    public byte[] apply(Iterator<byte[]> partition) {
        return ExecutorWork.perform(jobId, job::value, partition.next(), TaskContext.get()::isInterrupted);
    }
}
