package driftlab.kernel;

import driftlab.expr.Name;
import driftlab.expr.Routine;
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

/** Writes code of its own for every operation, which is fastest where there are few. */
public final class RoutineCompiler implements KernelCompiler {

    private final DataflowGraph graph = new DataflowGraph();
    private final MemoryLayout layout = new MemoryLayout(MemoryLayout.LANES);
    private final Backend backend;
    private final Timekeeping timekeeping;
    private final Set<Name> fixed;

    private final Map<GraphNode, Integer> hoisted = new LinkedHashMap<>();
    private final List<Integer> scratchRows = new ArrayList<>();

    /** {@code fixed} holds the names whose values do not change along a path. */
    public RoutineCompiler(Backend backend, Timekeeping timekeeping, Set<Name> fixed) {
        this.backend = backend;
        this.timekeeping = timekeeping;
        this.fixed = fixed;
    }

    @Override
    public MemoryLayout layout() {
        return layout;
    }

    @Override
    public Program once(Routine routine) {
        return program(lower(routine, false), Backend.SCALAR, false);
    }

    @Override
    public Program often(Routine routine) {
        return program(lower(routine, false), backend, true);
    }

    @Override
    public Program step(Routine routine) {
        return program(lower(routine, true), backend, true);
    }

    @Override
    public Program preparation() {
        Map<Integer, GraphNode> stores = new LinkedHashMap<>();
        hoisted.forEach((node, row) -> stores.put(row, node.op.givesLong() ? graph.fromBits(node) : node));
        return program(stores, timekeeping == Timekeeping.SHARED ? Backend.SCALAR : backend, false);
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
            lowering.forget();
            if (!assignment.isTemporary()) {
                stores.put(layout.offsetOf(assignment.name()), value);
            }
        }
        return stores;
    }

    private GraphNode read(Name name) {
        if (Variate.in(name).isPresent()) {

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
            scratchRows.add(layout.scratchCell());
            return scratchRows.get(scratchRows.size() - 1);
        };
        LoopFission cutter = new LoopFission(
                stores,
                scratch,
                node -> hoist && node.steady && !node.isLeaf()
                        ? hoisted.computeIfAbsent(node, key -> layout.freshCell())
                        : null);
        return new RowProgram(cutter.cut(target), target);
    }
}
