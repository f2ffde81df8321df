package driftlab.kernel;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Name;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.step.Step;
import driftlab.step.Variate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * Compiles a large model. Operations of one shape share one loop, which takes the places of its operands from a table, so the
 * JIT's work does not grow with the model. The bits are the same whether vectors hold paths or sites.
 */
public final class RerollingCompiler implements KernelCompiler {
    /** From so many items on, a constant that they all share is written into the loop. */
    private static final int FEWEST_TO_INLINE = 8;

    private enum Role implements Slot.Role {
        STEADY
    }

    private final MemoryLayout layout;
    private final Backend backend;

    private final Set<Name> fixed;
    private final Map<Expr, Slot> hoisted = new LinkedHashMap<>();
    private final Map<Double, Integer> sharedConstants = new HashMap<>();

    /** Cells for the values that live only within one routine. */
    private final List<Integer> temporaries = new ArrayList<>();

    private int temporariesUsed;

    /** {@code lanes} is {@link MemoryLayout#NARROW}, or 1 to run one path at a time. The time and the step's length are read from each lane. */
    public RerollingCompiler(Backend backend, Set<Name> fixed, int lanes) {
        this.backend = backend;

        this.fixed = fixed;
        layout = new MemoryLayout(lanes);
    }

    @Override
    public MemoryLayout layout() {
        return layout;
    }

    @Override
    public Program once(Routine routine) {
        return program(new ValueGraph(routine, false, name -> false, null), Backend.SCALAR);
    }

    @Override
    public Program often(Routine routine) {
        return program(new ValueGraph(routine, false, this::isFixed, this::hoist), backend);
    }

    @Override
    public Program step(Routine routine) {
        return program(new ValueGraph(routine, true, this::isFixed, this::hoist), backend);
    }

    @Override
    public Program preparation() {
        return once(new Routine(hoisted.entrySet().stream()
                .map(each -> new Routine.Assignment(each.getValue(), each.getKey()))
                .toList()));
    }

    private boolean isFixed(Name name) {
        return fixed.contains(name) || name.equals(Step.LENGTH) || Role.STEADY.matches(name);
    }

    private Expr hoist(Expr steady) {
        return hoisted.computeIfAbsent(steady, key -> Role.STEADY.of(hoisted.size()));
    }

    private Program program(ValueGraph graph, Backend target) {
        temporariesUsed = 0;
        List<TableProgram.Pass> passes = new ArrayList<>();
        LoopRerolling.of(graph).forEach(group -> passes.addAll(passes(group, target)));
        return new TableProgram(passes);
    }

    private List<TableProgram.Pass> passes(LoopRerolling.Group group, Backend target) {
        List<LoopRerolling.Item> items = group.items();
        DataflowGraph graph = new DataflowGraph();
        List<LoopTable.Operand> columns = new ArrayList<>();
        List<GraphNode> operands = new ArrayList<>();
        for (int k = 0; k < items.get(0).operands().size(); k++) {
            int place = k;
            List<ValueGraph.Value> values =
                    items.stream().map(item -> item.operands().get(place)).toList();
            boolean uniform = values.stream().allMatch(values.get(0)::equals);
            if (uniform && items.size() >= FEWEST_TO_INLINE && values.get(0).form instanceof Constant constant) {
                operands.add(graph.constant(constant.value()));
            } else {
                operands.add(graph.load(Op.LOAD, columns.size(), false));
                columns.add(column(values, uniform));
            }
        }
        int result = columns.size();
        columns.add(
                LoopTable.Operand.of(items.stream().mapToInt(this::resultCell).toArray()));
        int beforeScratch = temporariesUsed;
        IntSupplier scratch = () -> {
            columns.add(LoopTable.Operand.of(
                    items.stream().mapToInt(item -> temporary()).toArray()));
            return columns.size() - 1;
        };
        List<List<Instruction>> bodies = new LoopFission(
                        Map.of(result, group.template().lower(graph, operands)), scratch, node -> null)
                .cut(target);
        temporariesUsed = beforeScratch;
        return bodies.stream()
                .flatMap(body -> new LoopTable(body, columns).passes(target, layout.lanes()))
                .toList();
    }

    /** Cells are given in the order of the items, so that neighbouring sites mostly get neighbouring cells. */
    private LoopTable.Operand column(List<ValueGraph.Value> values, boolean uniform) {
        int[] cells = new int[values.size()];
        BitSet variates = new BitSet();
        for (int n = 0; n < cells.length; n++) {
            ValueGraph.Value value = values.get(n);
            if (!value.isLeaf()) {
                cells[n] = value.offset;
            } else if (value.form instanceof Constant constant) {
                cells[n] = uniform
                        ? sharedConstants.computeIfAbsent(constant.value(), layout::constantCell)
                        : layout.constantCell(constant.value());
            } else {
                cells[n] = layout.offsetOf((Name) value.form);
                variates.set(n, Variate.in((Name) value.form).isPresent());
            }
        }
        return new LoopTable.Operand(cells, variates);
    }

    private int resultCell(LoopRerolling.Item item) {
        if (item.target() != null) {
            return layout.offsetOf(item.target());
        }
        item.value().offset = temporary();
        return item.value().offset;
    }

    private int temporary() {
        if (temporariesUsed == temporaries.size()) {
            temporaries.add(layout.freshCell());
        }
        return temporaries.get(temporariesUsed++);
    }
}
