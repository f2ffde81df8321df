package driftlab.spark;

import driftlab.engine.BlockCodec;
import driftlab.engine.BlockResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The assignments that are out, or back and waiting for their turn. It slides on as the earliest come back, so a slow
 * task holds up no other until the window is full.
 */
final class AssignmentWindow {
    /** Two queued for each one that runs: a free core never waits for the driver. */
    private static final int OUT_PER_CORE = 3;

    private static final int HELD_PER_CORE = 16;

    private final Assigner assigner;
    private final long mostBytes;
    private final Map<Long, Assignment> out = new HashMap<>();
    private final Map<Long, Returned> waiting = new HashMap<>();
    private long bytes;
    private long turn;

    private record Returned(List<byte[]> results, long bytes) {}

    /** The results of all assignments in the window but the last fit into {@code mostBytes}. */
    AssignmentWindow(Assigner assigner, long mostBytes) {
        this.assigner = assigner;
        this.mostBytes = mostBytes;
    }

    boolean isDone() {
        return out.isEmpty() && waiting.isEmpty() && !assigner.hasNext();
    }

    /** The assignments to send now. They go in batches, as each batch costs Spark a job. */
    List<Assignment> refill(int cores) {
        List<Assignment> batch = new ArrayList<>();
        if (out.size() <= (OUT_PER_CORE - 1L) * cores) {
            while (assigner.hasNext()
                    && out.size() < (long) OUT_PER_CORE * cores
                    && out.size() + waiting.size() < (long) HELD_PER_CORE * cores
                    && bytes < mostBytes) {
                Assignment next = assigner.next(cores, mostBytes / HELD_PER_CORE / cores);
                out.put(next.number(), next);
                bytes += next.bytes();
                batch.add(next);
            }
        }
        return batch;
    }

    /** Whether the results are so large that memory has no room for one on each core. */
    boolean starves(int cores) {
        return bytes >= mostBytes && out.size() + waiting.size() < cores && assigner.hasNext();
    }

    /** Takes a delivery, and returns the steps that it adds: none, if its assignment came back before. */
    long accept(Delivery delivery) {
        Assignment assignment = out.remove(delivery.number());
        if (assignment == null) {
            return 0;
        }
        waiting.put(assignment.number(), new Returned(delivery.results(), assignment.bytes()));
        assigner.learn(assignment.steps(), delivery.seconds());
        return (long) assignment.steps();
    }

    /** Hands over the results whose turn it is, and says whether there were any. */
    boolean handOverNext(Consumer<BlockResult> results) {
        Returned next = waiting.remove(turn);
        if (next == null) {
            return false;
        }
        next.results().forEach(result -> results.accept(BlockCodec.decode(result)));
        bytes -= next.bytes();
        turn++;
        return true;
    }
}
