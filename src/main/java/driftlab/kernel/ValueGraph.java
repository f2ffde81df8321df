package driftlab.kernel;

import static driftlab.expr.Exprs.ONE;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Name;
import driftlab.expr.Rewriter;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Unary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A routine as a graph of values, one node for each function or operator of a script. Equal values are one node. What is the
 * same at every step is set aside, to be computed once.
 */
final class ValueGraph {
    /** An aggregate is folded so many terms at a time. */
    private static final int RADIX = 4;

    /** A value. A leaf has no inputs, and its form is the name or the constant. */
    static final class Value {
        /** The operation, over the {@link #operand} of each input. */
        final Expr form;

        final List<Value> inputs;

        /** Whether its products may be fused into sums. */
        final boolean quick;

        private final int hash;

        /** Whether it gets a cell of its own, so that its likes at other sites form a loop. */
        boolean isStored;

        int uses;
        int size;
        int level;
        int offset = -1;

        @Nullable
        Value owner;

        private Value(Expr form, List<Value> inputs, boolean quick) {
            this.form = form;
            this.inputs = inputs;
            this.quick = quick;
            int sum = form.hashCode();
            for (Value input : inputs) {
                sum = sum * 0x9E3779B1 + input.hash + (sum >>> 15);
            }
            hash = sum;
        }

        boolean isLeaf() {
            return inputs.isEmpty();
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(Object other) {
            return this == other
                    || (other instanceof Value that
                            && hash == that.hash
                            && quick == that.quick
                            && form.equals(that.form)
                            && IntStream.range(0, inputs.size()).allMatch(k -> inputs.get(k) == that.inputs.get(k)));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private enum Role implements Slot.Role {
        OPERAND
    }

    private static final List<Slot> OPERANDS =
            IntStream.range(0, 4).mapToObj(Role.OPERAND::of).toList();

    private final Map<Value, Value> values = new LinkedHashMap<>();
    private final Map<Expr, Expr> forms = new HashMap<>();
    private final Map<Name, Value> assigned = new HashMap<>();
    private final Map<Name, Value> stores = new LinkedHashMap<>();
    private final Map<Aggregate, Value> aggregates = new HashMap<>();
    private final Set<Name> readByAggregates = new HashSet<>();

    private final Predicate<Name> isFixed;
    private final @Nullable UnaryOperator<Expr> hoist;
    private int openAggregates;

    /** {@code hoist} gives a name to an expression of names that are fixed; without it nothing is set aside. */
    ValueGraph(Routine routine, boolean quick, Predicate<Name> isFixed, @Nullable UnaryOperator<Expr> hoist) {
        this.isFixed = isFixed;
        this.hoist = hoist;
        for (Routine.Assignment line : routine.assignments()) {
            Value value = of(line.value(), quick);
            if (readByAggregates.remove(line.name())) {
                aggregates.clear();
                readByAggregates.clear();
            }
            assigned.put(line.name(), value);
            if (!line.isTemporary()) {
                stores.put(line.name(), value);
            }
        }
        stores.entrySet().removeIf(store -> store.getValue().form.equals(store.getKey()));
    }

    /** A value that stands for a copy of another, in a cell of its own. */
    static Value copyOf(Value value) {
        return new Value(operand(0), List.of(value), false);
    }

    static int operandIndex(Name operand) {
        return OPERANDS.indexOf(operand);
    }

    /** Each comes after its inputs. */
    List<Value> values() {
        return new ArrayList<>(values.keySet());
    }

    /** What each name holds afterwards. Leaves are the names' values before. */
    Map<Name, Value> stores() {
        return stores;
    }

    private Value of(Expr e, boolean quick) {
        return switch (e.kind()) {
            case CONSTANT -> leaf(e);
            case SYMBOL, SLOT -> ofName((Name) e);
            case UNARY -> node(new Unary(((Unary) e).op(), operand(0)), false, of(((Unary) e).operand(), false));
            case BINARY -> ofBinary((Binary) e, quick);
            case CHOICE -> ofChoice((Choice) e);
            case AGGREGATE -> ofAggregate((Aggregate) e);
            case DRAW, CALL, INDEXED, LOOKUP -> throw new IllegalArgumentException("the kernel cannot compute " + e);
        };
    }

    private Value ofName(Name name) {
        if (openAggregates > 0) {
            readByAggregates.add(name);
        }
        Value value = assigned.get(name);
        return value != null ? value : leaf(name);
    }

    private Value ofBinary(Binary e, boolean quickly) {
        boolean quick = quickly && e.op().compareTo(Binary.Op.DIVIDE) <= 0;
        if (e.op() == Binary.Op.POWER && e.right() instanceof Constant) {
            return node(new Binary(e.op(), operand(0), e.right()), false, of(e.left(), false));
        }
        Value left = of(e.left(), quick);
        Value right = of(e.right(), quick && e.op() != Binary.Op.DIVIDE);
        if (quick && e.op() == Binary.Op.DIVIDE && isSteady(right) && !isSteady(left)) {
            return node(plain(Binary.Op.MULTIPLY), true, left, node(plain(Binary.Op.DIVIDE), false, leaf(ONE), right));
        }
        return node(plain(e.op()), quick, left, right);
    }

    /** A comparison stays with its choice, where it is one instruction. */
    private Value ofChoice(Choice e) {
        Value then = of(e.then(), false);
        Value otherwise = of(e.otherwise(), false);
        if (e.condition() instanceof Binary test && test.op().isComparison()) {
            return node(
                    new Choice(plain(test.op()), operand(2), operand(3)),
                    false,
                    of(test.left(), false),
                    of(test.right(), false),
                    then,
                    otherwise);
        }
        return node(new Choice(operand(0), operand(1), operand(2)), false, of(e.condition(), false), then, otherwise);
    }

    /** Term k is joined with those a whole stride further on, so that each round is a loop over neighbouring cells. */
    private Value ofAggregate(Aggregate e) {
        Value known = aggregates.get(e);
        if (known != null) {
            return known;
        }
        openAggregates++;
        List<Value> terms = e.children().stream().map(term -> of(term, false)).toList();
        openAggregates--;
        while (terms.size() > 1) {
            terms.forEach(term -> term.isStored = true);
            int stride = (terms.size() + RADIX - 1) / RADIX;
            List<Value> joined = new ArrayList<>(terms.subList(0, stride));
            for (int k = stride; k < terms.size(); k++) {
                joined.set(k % stride, node(plain(e.op()), false, joined.get(k % stride), terms.get(k)));
            }
            terms = joined;
        }
        terms.get(0).isStored = true;
        aggregates.put(e, terms.get(0));
        return terms.get(0);
    }

    private Value node(Expr form, boolean quick, Value... inputs) {
        if (hoist != null && Arrays.stream(inputs).allMatch(this::isSteady)) {
            Expr steady = new Rewriter(
                            (e, inner) -> e instanceof Slot operand ? inputs[operandIndex(operand)].form : e.map(inner))
                    .apply(form);
            return leaf(steady.children().isEmpty() ? steady : hoist.apply(steady));
        }
        return values.computeIfAbsent(
                new Value(forms.computeIfAbsent(form, key -> key), List.of(inputs), quick), value -> value);
    }

    private boolean isSteady(Value value) {
        return value.form instanceof Constant || (value.form instanceof Name name && isFixed.test(name));
    }

    private Value leaf(Expr e) {
        return values.computeIfAbsent(new Value(e, List.of(), false), value -> value);
    }

    private static Expr plain(Binary.Op op) {
        return new Binary(op, operand(0), operand(1));
    }

    private static Slot operand(int index) {
        return OPERANDS.get(index);
    }
}
