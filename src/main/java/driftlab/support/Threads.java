package driftlab.support;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Threads whose stack is deep enough for the largest expression, and what their work throws. */
public final class Threads {
    /** Expressions are walked by recursion. */
    private static final long STACK_BYTES = 256L << 20;

    private Threads() {}

    /** A thread that has not been started, and does not keep the process alive. */
    public static Thread background(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** Does the work on a thread of its own. If the caller is interrupted, the work is stopped and a {@link CancellationException} is thrown. */
    public static <T> T onDeepStack(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = background("driftlab", task);
        thread.start();
        try {
            return task.get();
        } catch (InterruptedException e) {
            stop(thread);
            throw stopped();
        } catch (ExecutionException failure) {
            throw causeOf(failure);
        }
    }

    /** Does some work whose parallel streams have so many threads. */
    public static <T> T inPool(int threads, Supplier<T> work) {
        // Parallel streams use the pool that they are called in.
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return CompletableFuture.supplyAsync(work, pool).get();
        } catch (InterruptedException e) {
            throw stopped();
        } catch (ExecutionException failure) {
            throw causeOf(failure);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Ends work that nobody waits for any more. */
    public static void stopIfAsked() {
        ForkJoinPool pool = ForkJoinTask.getPool();
        if (Thread.currentThread().isInterrupted() || (pool != null && pool.isShutdown())) {
            throw stopped();
        }
    }

    /** What to throw on an interrupt, which stays set for the caller to see. */
    public static CancellationException stopped() {
        Thread.currentThread().interrupt();
        return new CancellationException("the run was stopped");
    }

    /** What some work threw, out of the exception that wraps it, to be thrown again. */
    public static RuntimeException causeOf(Exception wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(wrapper);
    }

    /** Interrupts a thread and waits for its end, as it may hold a folder's lock that the caller needs. */
    public static void stop(Thread thread) {
        thread.interrupt();
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException again) {
                thread.interrupt();
            }
        }
    }
}
