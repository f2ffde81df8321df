package driftlab.kernel;

import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.scheme.Step;
import driftlab.scheme.Variate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;

/** Compiles the routines of one simulation, which share one {@link Layout}. */
public final class RoutineCompiler {
    /** Operations per loop; see {@link LoopCutter}. */
    private static final int LOOP_SIZE = 36;

    private final Graph graph = new Graph();
    private final Layout layout = new Layout();
    private final Backend backend;
    private final Set<String> fixed;
    private final Map<String, RandomStream> streams = new LinkedHashMap<>();
    private final Map<Node, Integer> hoisted = new LinkedHashMap<>();
    private final List<Integer> scratchRows = new ArrayList<>();

    /**
     * @param fixed the names whose values do not change along a path. The time and the step's length need only their
     *     first lane filled.
     */
    public RoutineCompiler(Backend backend, Set<String> fixed) {
        this.backend = backend;
        this.fixed = fixed;
    }

    public Layout layout() {
        return layout;
    }

    /** Compiles a routine that runs once per path or so, as scalar code. */
    public Program once(Routine routine) {
        return program(lower(routine, false), Backend.SCALAR, false);
    }

    /** Compiles a routine that runs at many steps, with its arithmetic exactly as written. */
    public Program often(Routine routine) {
        return program(lower(routine, false), backend, true);
    }

    /** Compiles a part of a step, whose products may be fused into sums. */
    public Program step(Routine routine) {
        return program(lower(routine, true), backend, true);
    }

    /** Computes what the routines so far need of the fixed values and the step's length. Run it when those change. */
    public Program preparation() {
        Map<Integer, Node> stores = new LinkedHashMap<>();
        hoisted.forEach((node, row) -> stores.put(row, node.op.givesLong() ? graph.fromBits(node) : node));
        return program(stores, Backend.SCALAR, false);
    }

    /** The streams of the variates that the routines so far read. */
    public List<RandomStream> streams() {
        return List.copyOf(streams.values());
    }

    private Map<Integer, Node> lower(Routine routine, boolean quickly) {
        Map<String, Node> assigned = new HashMap<>();
        Map<Integer, Node> stores = new LinkedHashMap<>();
        Lowering lowering = new Lowering(graph, name -> {
            Node value = assigned.get(name);
            return value != null ? value : read(name);
        });
        for (Routine.Assignment assignment : routine.assignments()) {
            Node value = quickly ? lowering.quickly(assignment.value()) : lowering.exactly(assignment.value());
            assigned.put(assignment.name(), value);
            if (!assignment.isTemporary()) {
                stores.put(layout.offsetOf(assignment.name()), value);
            }
        }
        return stores;
    }

    private Node read(String name) {
        Optional<Variate> variate = Variate.of(name);
        if (variate.isPresent()) {
            streams.computeIfAbsent(name, key -> new RandomStream(name, variate.get(), layout, backend));
            return graph.load(Op.LOAD_SHIFTED, layout.offsetOf(name), false);
        }
        boolean isLength = name.equals(Step.LENGTH.name());
        return isLength || name.equals(Symbol.TIME.name())
                ? graph.load(Op.BROADCAST, layout.indexOf(name), isLength)
                : graph.load(Op.LOAD, layout.offsetOf(name), fixed.contains(name));
    }

    private Program program(Map<Integer, Node> stores, Backend target, boolean hoist) {
        Iterator<Integer> reusable = List.copyOf(scratchRows).iterator();
        IntSupplier scratch = () -> {
            if (reusable.hasNext()) {
                return reusable.next();
            }
            scratchRows.add(layout.freshRow());
            return scratchRows.get(scratchRows.size() - 1);
        };
        LoopCutter cutter = new LoopCutter(
                stores,
                scratch,
                node -> hoist && node.steady && !node.isLeaf()
                        ? hoisted.computeIfAbsent(node, key -> layout.freshRow())
                        : null);
        return new Program(cutter.cut(target == Backend.VECTOR ? LOOP_SIZE : 4 * LOOP_SIZE), target);
    }
}
