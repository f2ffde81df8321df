package driftlab.engine;

import driftlab.experiment.Job;
import java.util.function.Consumer;

/** Keeps the results of a job's blocks, so that a broken run can go on and a finished one need not run again. */
public interface Journal {
    /** Keeps nothing. */
    Journal NONE = new Journal() {
        @Override
        public void replay(Job job, Consumer<BlockResult> results) {}

        @Override
        public void append(BlockResult result) {}
    };

    /** Hands over what is kept of this very job: the results of its first blocks, in order. Called first for each job. */
    void replay(Job job, Consumer<BlockResult> results);

    /** Keeps the result of the next block. */
    void append(BlockResult result);

    /** A journal for the many small jobs of the rare events, which would crowd this one's out. */
    default Journal ofRareEvents() {
        return NONE;
    }

    /** {@code fingerprint} stands for the fit's model and data. */
    default Evaluations ofFit(String fingerprint) {
        return Evaluations.inMemory();
    }
}
