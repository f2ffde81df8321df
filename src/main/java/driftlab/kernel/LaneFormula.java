package driftlab.kernel;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Curve;
import driftlab.expr.Expr;
import driftlab.expr.Lookup;
import driftlab.expr.Name;
import driftlab.expr.Unary;
import java.util.List;

/** An expression of one lane's cells, computed without generated code. It serves work that only a few paths have to do. */
@FunctionalInterface
public interface LaneFormula {
    double at(double[] memory, int lane);

    /** The expression may hold no draw and no call. Any number of threads may share the result. */
    static LaneFormula of(Expr e, MemoryLayout layout) {
        return switch (e.kind()) {
            case CONSTANT -> {
                double value = ((Constant) e).value();
                yield (memory, lane) -> value;
            }
            case SYMBOL, SLOT -> {
                int cell = layout.indexOf((Name) e);
                yield (memory, lane) -> memory[cell + lane];
            }
            case UNARY -> {
                Unary.Op op = ((Unary) e).op();
                LaneFormula operand = of(((Unary) e).operand(), layout);
                yield (memory, lane) -> op.apply(operand.at(memory, lane));
            }
            case BINARY -> ofBinary((Binary) e, layout);
            case CHOICE -> {
                LaneFormula[] parts = all(e.children(), layout);
                yield (memory, lane) -> parts[parts[0].at(memory, lane) != 0 ? 1 : 2].at(memory, lane);
            }
            case LOOKUP -> {
                Curve curve = ((Lookup) e).curve();
                LaneFormula argument = of(((Lookup) e).argument(), layout);
                yield (memory, lane) -> curve.at(argument.at(memory, lane));
            }
            case AGGREGATE -> of(((Aggregate) e).asTree(), layout);
            case DRAW, CALL, INDEXED -> throw new IllegalArgumentException("a lane does not hold " + e);
        };
    }

    static LaneFormula[] all(List<Expr> expressions, MemoryLayout layout) {
        return expressions.stream().map(e -> of(e, layout)).toArray(LaneFormula[]::new);
    }

    private static LaneFormula ofBinary(Binary e, MemoryLayout layout) {
        Binary.Op op = e.op();
        LaneFormula left = of(e.left(), layout);
        LaneFormula right = of(e.right(), layout);
        return (memory, lane) -> op.apply(left.at(memory, lane), right.at(memory, lane));
    }
}
