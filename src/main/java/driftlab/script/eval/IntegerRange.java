package driftlab.script.eval;

import driftlab.script.syntax.SyntaxNode;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/** Consecutive whole numbers, which take no memory until they are copied. */
final class IntegerRange extends AbstractList<Value> {
    private final long first;
    private final int direction;
    private final int size;
    private final Position at;

    IntegerRange(long first, int direction, long size, Position at) {
        if (size > Integer.MAX_VALUE) {
            throw new BadInput(at, "a range of " + size + " values is too long", "");
        }
        this.first = first;
        this.direction = direction;
        this.size = (int) size;
        this.at = at;
    }

    static Value of(SyntaxNode.Range range, Value from, Value to) {
        for (Value end : List.of(from, to)) {
            if (end.number() != Math.rint(end.number())) {
                throw new BadInput(
                        range.at(),
                        "a range counts in ones, so its ends must be whole numbers",
                        "Write linspace(" + from.expr() + ", " + to.expr() + ", n) for n values.");
            }
        }
        long span = to.whole() - from.whole();
        if (span < 0 && !(range.to() instanceof SyntaxNode.Numeral)) {
            throw new BadInput(
                    range.at(),
                    "this range runs from " + from.whole() + " down to " + to.whole() + ", and is not empty",
                    "Write a..<b for a range that may be empty, or (a..b).reverse() to count down.");
        }
        long size = Math.abs(span) + (range.exclusive() ? 0 : 1);
        return Value.of(new IntegerRange(from.whole(), span < 0 ? -1 : 1, size, range.at()), range.at());
    }

    @Override
    public Value get(int index) {
        return Value.of((double) (first + (long) direction * Objects.checkIndex(index, size)), at);
    }

    @Override
    public int size() {
        return size;
    }
}
