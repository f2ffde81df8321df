package driftlab.kernel;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The operations that compute one stored value, with its operands left open. Values with equal templates share a loop.
 *
 * @param steps each after its inputs, and the value itself last; none for a plain copy
 */
record Template(List<Operation> steps) {
    /** An input of 0 or more is an earlier step, and -1 - k is the operand k. */
    record Operation(Expr form, boolean quick, List<Integer> inputs) {}

    /** A template, and what it reads in one place. */
    record Use(Template template, List<ValueGraph.Value> operands) {}

    static Use copying(ValueGraph.Value value) {
        return new Use(new Template(List.of()), List.of(value));
    }

    /** That of a value and of all that it owns. */
    static Use of(ValueGraph.Value root) {
        List<Operation> steps = new ArrayList<>();
        List<ValueGraph.Value> operands = new ArrayList<>();
        add(root, root, steps, operands, new IdentityHashMap<>());
        return new Use(new Template(steps), operands);
    }

    @SuppressWarnings("ReferenceEquality")
    private static int add(
            ValueGraph.Value value,
            ValueGraph.Value root,
            List<Operation> steps,
            List<ValueGraph.Value> operands,
            Map<ValueGraph.Value, Integer> seen) {
        // Constants that happen to be equal at one site must not give it a shape of its own.
        Integer place = value.form instanceof Constant ? null : seen.get(value);
        if (place != null) {
            return place;
        }
        if (value.owner == root) {
            List<Integer> inputs = value.inputs.stream()
                    .map(input -> add(input, root, steps, operands, seen))
                    .toList();
            steps.add(new Operation(value.form, value.quick, inputs));
            place = steps.size() - 1;
        } else {
            operands.add(value);
            place = -operands.size();
        }
        seen.put(value, place);
        return place;
    }

    /** The value, given a node for each operand. */
    GraphNode lower(DataflowGraph graph, List<GraphNode> operands) {
        List<GraphNode> done = new ArrayList<>();
        for (Operation step : steps) {
            ExpressionLowering lowering = new ExpressionLowering(graph, operand -> {
                int input = step.inputs.get(ValueGraph.operandIndex(operand));
                return input >= 0 ? done.get(input) : operands.get(-1 - input);
            });
            done.add(step.quick ? lowering.quickly(step.form) : lowering.exactly(step.form));
        }
        return done.isEmpty() ? operands.get(0) : done.get(done.size() - 1);
    }
}
