package driftlab.kernel;

import driftlab.expr.Name;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.step.Step;
import driftlab.step.Variate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;

/** Compiles the routines of one simulation, which share one {@link MemoryLayout}. */
public final class RoutineCompiler {
    /** Operations per loop; see {@link LoopFission}. */
    private static final int LOOP_SIZE = 36;

    private final DataflowGraph graph = new DataflowGraph();
    private final MemoryLayout layout = new MemoryLayout();
    private final Backend backend;
    private final Timekeeping timekeeping;
    private final Set<Name> fixed;
    private final Map<Name, RandomStream> streams = new LinkedHashMap<>();
    private final Map<GraphNode, Integer> hoisted = new LinkedHashMap<>();
    private final List<Integer> scratchRows = new ArrayList<>();

    /** {@code fixed} holds the names whose values do not change along a path. */
    public RoutineCompiler(Backend backend, Timekeeping timekeeping, Set<Name> fixed) {
        this.backend = backend;
        this.timekeeping = timekeeping;
        this.fixed = fixed;
    }

    public MemoryLayout layout() {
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
        Map<Integer, GraphNode> stores = new LinkedHashMap<>();
        hoisted.forEach((node, row) -> stores.put(row, node.op.givesLong() ? graph.fromBits(node) : node));
        return program(stores, timekeeping == Timekeeping.SHARED ? Backend.SCALAR : backend, false);
    }

    /** The streams of the variates that the routines so far read. */
    public List<RandomStream> streams() {
        return List.copyOf(streams.values());
    }

    private Map<Integer, GraphNode> lower(Routine routine, boolean quickly) {
        Map<Name, GraphNode> assigned = new HashMap<>();
        Map<Integer, GraphNode> stores = new LinkedHashMap<>();
        ExpressionLowering lowering = new ExpressionLowering(graph, name -> {
            GraphNode value = assigned.get(name);
            return value != null ? value : read(name);
        });
        for (Routine.Assignment assignment : routine.assignments()) {
            GraphNode value = quickly ? lowering.quickly(assignment.value()) : lowering.exactly(assignment.value());
            assigned.put(assignment.name(), value);
            if (!assignment.isTemporary()) {
                stores.put(layout.offsetOf(assignment.name()), value);
            }
        }
        return stores;
    }

    private GraphNode read(Name name) {
        if (name instanceof Slot slot && slot.role() instanceof Variate variate) {
            streams.computeIfAbsent(name, key -> RandomStream.of(variate, slot.key(), layout, backend));
            return graph.load(Op.LOAD_SHIFTED, layout.offsetOf(name), false);
        }
        boolean isLength = name.equals(Step.LENGTH);
        return timekeeping == Timekeeping.SHARED && (isLength || name.equals(Symbol.TIME))
                ? graph.load(Op.BROADCAST, layout.indexOf(name), isLength)
                : graph.load(Op.LOAD, layout.offsetOf(name), isLength || fixed.contains(name));
    }

    private Program program(Map<Integer, GraphNode> stores, Backend target, boolean hoist) {
        Iterator<Integer> reusable = List.copyOf(scratchRows).iterator();
        IntSupplier scratch = () -> {
            if (reusable.hasNext()) {
                return reusable.next();
            }
            scratchRows.add(layout.freshRow());
            return scratchRows.get(scratchRows.size() - 1);
        };
        LoopFission cutter = new LoopFission(
                stores,
                scratch,
                node -> hoist && node.steady && !node.isLeaf()
                        ? hoisted.computeIfAbsent(node, key -> layout.freshRow())
                        : null);
        return new Program(cutter.cut(target == Backend.VECTOR ? LOOP_SIZE : 4 * LOOP_SIZE), target);
    }
}
