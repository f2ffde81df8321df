package driftlab.run;

import driftlab.engine.BlockPartition;
import driftlab.engine.BlockResult;
import driftlab.engine.Engine;
import driftlab.engine.Journal;
import driftlab.experiment.Job;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Runs the blocks of a job that its journal does not hold. */
final class ResumedRun {
    private ResumedRun() {}

    /** Hands over every block in order, and returns what ran them; empty if none had to run. */
    static Optional<String> of(
            Job job, Engine engine, Journal journal, LongConsumer progress, Consumer<BlockResult> results) {
        BlockPartition blocks = new BlockPartition(job);
        journal.replay(job, result -> {
            if (!blocks.next().equals(result.block())) {
                throw new IllegalStateException("the journal holds the blocks of another job");
            }
            results.accept(result);
            progress.accept((long) result.block().steps());
        });
        return !blocks.hasNext()
                ? Optional.empty()
                : Optional.of(engine.run(job, blocks, progress, result -> {
                    journal.append(result);
                    results.accept(result);
                }));
    }
}
