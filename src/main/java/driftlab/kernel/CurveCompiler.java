package driftlab.kernel;

import driftlab.expr.Aggregate;
import driftlab.expr.Curve;
import driftlab.expr.Lookup;
import driftlab.expr.Name;
import driftlab.expr.Rewriter;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Compiles routines that read curves. It cuts a routine where it needs them, and looks them up between the pieces. */
public final class CurveCompiler implements KernelCompiler {
    private enum Role implements Slot.Role {
        ARGUMENT,
        VALUE,
        /** A temporary value that a later piece reads. */
        CARRIED
    }

    private record Reading(Curve curve, int argument, int value) implements Program {
        @Override
        public void run(double[] memory, int lanes, boolean odd) {
            // All paths mostly ask for one time.
            double place = Double.NaN;
            double found = Double.NaN;
            for (int lane = 0; lane < lanes; lane++) {
                if (memory[argument + lane] != place) {
                    place = memory[argument + lane];
                    found = curve.at(place);
                }
                memory[value + lane] = found;
            }
        }
    }

    private record Piece(Routine routine, List<Reading> then) {}

    private final KernelCompiler inner;

    public CurveCompiler(KernelCompiler inner) {
        this.inner = inner;
    }

    @Override
    public MemoryLayout layout() {
        return inner.layout();
    }

    @Override
    public Program once(Routine routine) {
        return program(routine, inner::once);
    }

    @Override
    public Program often(Routine routine) {
        return program(routine, inner::often);
    }

    @Override
    public Program step(Routine routine) {
        return program(routine, inner::step);
    }

    @Override
    public Program preparation() {
        return inner.preparation();
    }

    private Program program(Routine routine, Function<Routine, Program> compile) {
        if (Aggregate.bundle(routine.assignments().stream().map(Routine.Assignment::value))
                .find(Lookup.class)
                .isEmpty()) {
            return compile.apply(routine);
        }
        List<Piece> pieces = cut(routine);
        Set<Name> carried = carried(pieces);
        Rewriter renaming = new Rewriter((e, within) ->
                e instanceof Slot slot && carried.contains(slot) ? Role.CARRIED.of(slot.key()) : e.map(within));
        List<Program> programs = new ArrayList<>();
        for (Piece piece : pieces) {
            programs.add(compile.apply(new Routine(piece.routine.assignments().stream()
                    .map(line ->
                            new Routine.Assignment((Name) renaming.apply(line.name()), renaming.apply(line.value())))
                    .toList())));
            programs.addAll(piece.then);
        }
        return (memory, lanes, odd) -> programs.forEach(program -> program.run(memory, lanes, odd));
    }

    private List<Piece> cut(Routine routine) {
        List<Piece> pieces = new ArrayList<>();
        List<Routine.Assignment> rest = routine.assignments();
        int count = 0;
        while (true) {
            int plain = (int) rest.stream()
                    .takeWhile(line -> line.value().find(Lookup.class).isEmpty())
                    .count();
            List<Routine.Assignment> lines = new ArrayList<>(rest.subList(0, plain));
            if (plain == rest.size()) {
                pieces.add(new Piece(new Routine(lines), List.of()));
                return pieces;
            }
            Map<Lookup, Integer> ready = new LinkedHashMap<>();
            rest = withReadyLookups(rest.subList(plain, rest.size()), ready, count);
            count += ready.size();
            List<Reading> readings = new ArrayList<>();
            ready.forEach((lookup, n) -> {
                lines.add(new Routine.Assignment(Role.ARGUMENT.of(n), lookup.argument()));
                readings.add(new Reading(
                        lookup.curve(), layout().indexOf(Role.ARGUMENT.of(n)), layout().indexOf(Role.VALUE.of(n))));
            });
            pieces.add(new Piece(new Routine(lines), readings));
        }
    }

    /** Names every lookup whose argument is already known before the first line, so that the sites of an array share one cut. */
    private static List<Routine.Assignment> withReadyLookups(
            List<Routine.Assignment> lines, Map<Lookup, Integer> ready, int first) {
        Set<Name> changed = new HashSet<>();
        List<Routine.Assignment> named = new ArrayList<>();
        for (Routine.Assignment line : lines) {
            Rewriter naming = new Rewriter((e, within) -> e instanceof Lookup lookup
                            && !lookup.argument()
                                    .contains(node -> node instanceof Lookup
                                            || (node instanceof Name name && changed.contains(name)))
                    ? Role.VALUE.of(ready.computeIfAbsent(lookup, key -> first + ready.size()))
                    : e instanceof Aggregate && e.find(Lookup.class).isEmpty() ? e : e.map(within));
            named.add(new Routine.Assignment(line.name(), naming.apply(line.value())));
            changed.add(line.name());
        }
        return named;
    }

    private static Set<Name> carried(List<Piece> pieces) {
        Set<Name> carried = new HashSet<>();
        for (Piece piece : pieces) {
            Set<Name> own = new HashSet<>();
            for (Routine.Assignment line : piece.routine.assignments()) {
                line.value().find(Slot.class).stream()
                        .filter(slot -> Routine.Local.TEMPORARY.matches(slot) && !own.contains(slot))
                        .forEach(carried::add);
                own.add(line.name());
            }
        }
        return carried;
    }
}
