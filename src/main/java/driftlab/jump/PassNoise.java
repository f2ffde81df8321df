package driftlab.jump;

import driftlab.expr.Expr;
import driftlab.expr.Rewriter;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.kernel.Seeds;
import driftlab.step.Variate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/**
 * The variates of a step that events cut into passes. The scheme and the measures read them from cells of their own. Each pass
 * takes its share of the step's Brownian increment, by the Brownian bridge, so the path at the grid's times stays the same.
 */
public final class PassNoise {
    private enum Role implements Slot.Role {
        PASS,
        /** The standard normal behind the increment over what is left of the step after this pass. */
        REST,
        PASSES
    }

    private final Set<Slot> variates = new LinkedHashSet<>();
    private final Rewriter redirecting = new Rewriter((e, inner) -> {
        if (e instanceof Slot slot && Variate.in(slot).isPresent()) {
            variates.add(slot);
            return inPass(slot);
        }
        return e.map(inner);
    });

    /** The expression with each variate read from its cell. */
    public Expr redirected(Expr e) {
        return redirecting.apply(e);
    }

    static Slot inPass(Slot variate) {
        return Role.PASS.of(variate);
    }

    /** Once every routine has been redirected. */
    Cells cells(EventCells cells) {
        List<Slot> normals = variates.stream().filter(Variate.NORMAL::matches).toList();
        List<Slot> others =
                variates.stream().filter(slot -> !Variate.NORMAL.matches(slot)).toList();
        Routine loading = new Routine(variates.stream()
                .map(slot -> new Routine.Assignment(inPass(slot), slot))
                .toList());
        ToIntFunction<Slot> own = slot -> cells.cell(inPass(slot));
        ToLongFunction<Slot> stream = slot -> Seeds.ofStream(0, slot.toString());
        return new Cells(
                cells,
                loading,
                normals,
                normals.stream().mapToInt(own).toArray(),
                normals.stream()
                        .mapToInt(slot -> cells.cell(Role.REST.of(slot)))
                        .toArray(),
                normals.stream().mapToLong(stream).toArray(),
                others.stream().mapToInt(own).toArray(),
                others.stream().mapToLong(stream).toArray(),
                cells.cell(Role.PASSES.slot()));
    }

    /** @param loading gives the first pass of a step the variates of the whole step */
    record Cells(
            EventCells cells,
            Routine loading,
            List<Slot> normals,
            int[] pass,
            int[] rest,
            long[] streams,
            int[] exponentials,
            long[] exponentialStreams,
            int passes) {

        void start(double[] memory, int lane) {
            memory[passes + lane] = 0;
        }

        /** A key that the path has not had before. */
        long freshKey(double[] memory, int lane) {
            return Seeds.child(~cells.key(memory, lane), (long) memory[passes + lane]++);
        }

        /** Leaves the pass a share of the time that is left. The rotation keeps the two parts independent and standard. */
        void split(double[] memory, int lane, double share) {
            long key = freshKey(memory, lane);
            double own = Math.sqrt(share);
            double other = Math.sqrt(1 - share);
            for (int n = 0; n < pass.length; n++) {
                double whole = memory[pass[n] + lane];
                double fresh = KeyedVariates.normal(key, streams[n]);
                memory[pass[n] + lane] = own * whole + other * fresh;
                memory[rest[n] + lane] = other * whole - own * fresh;
            }
        }

        /** Gives the next pass all that is left. */
        void goOn(double[] memory, int lane) {
            long key = freshKey(memory, lane);
            for (int n = 0; n < pass.length; n++) {
                memory[pass[n] + lane] = memory[rest[n] + lane];
            }
            for (int n = 0; n < exponentials.length; n++) {
                memory[exponentials[n] + lane] = KeyedVariates.exponential(key, exponentialStreams[n]);
            }
        }

        /**
         * Hands back the end of a pass.
         *
         * @param share the part of its length that it keeps
         * @param offsets how far each Brownian motion then lay from the straight line
         * @param after the time that was left after the whole pass
         */
        void shorten(double[] memory, int lane, double length, double share, double[] offsets, double after) {
            double left = after + (1 - share) * length;
            for (int n = 0; n < pass.length && left > 0; n++) {
                double increment = (1 - share) * Math.sqrt(length) * memory[pass[n] + lane]
                        - offsets[n]
                        + (after > 0 ? Math.sqrt(after) * memory[rest[n] + lane] : 0);
                memory[rest[n] + lane] = increment / Math.sqrt(left);
            }
        }
    }
}
