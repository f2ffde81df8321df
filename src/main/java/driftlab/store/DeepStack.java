package driftlab.store;

import driftlab.run.LocalEngine;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work on a thread whose stack is deep enough for the largest expression. */
public final class DeepStack {
    private DeepStack() {}

    /** If the caller is interrupted, the work is stopped and a {@link CancellationException} is thrown. */
    public static <T> T call(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(null, task, "driftlab", LocalEngine.STACK_BYTES);
        thread.start();
        try {
            return task.get();
        } catch (InterruptedException stopped) {
            thread.interrupt();
            awaitEnd(thread);
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was stopped");
        } catch (ExecutionException failure) {
            throw LocalEngine.causeOf(failure);
        }
    }

    /** The work may hold a folder's lock, which must be free when the caller goes on. */
    private static void awaitEnd(Thread thread) {
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException again) {
                thread.interrupt();
            }
        }
    }
}
