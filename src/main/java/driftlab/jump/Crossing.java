package driftlab.jump;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Binary;
import driftlab.expr.Conditions;
import driftlab.expr.Expr;
import driftlab.expr.Smoothness;
import java.util.List;
import java.util.Optional;

/** A condition as a tree of the levels that a path may cross between two steps. */
sealed interface Crossing {

    /** Positive where the condition does not hold, and the further the larger. */
    Expr margin();

    /** All its parts must hold, or any. */
    record Joined(boolean all, Crossing left, Crossing right) implements Crossing {
        @Override
        public Expr margin() {
            return binary(all ? Binary.Op.MAX : Binary.Op.MIN, left.margin(), right.margin());
        }
    }

    /** A comparison of two sides that move without jumps. An equality is met from either side. */
    record Level(Binary test) implements Crossing {
        boolean isUpward() {
            return test.op() == Binary.Op.GREATER || test.op() == Binary.Op.GREATER_OR_EQUAL;
        }

        Expr distance() {
            return isUpward() ? subtract(test.right(), test.left()) : subtract(test.left(), test.right());
        }

        @Override
        public Expr margin() {
            return test.op() == Binary.Op.EQUAL ? abs(distance()) : distance();
        }
    }

    /** Any other condition, which is read at the ends of a step. */
    record Plain(Expr holds) implements Crossing {
        @Override
        public Expr margin() {
            return choose(holds, MINUS_INFINITY, INFINITY);
        }
    }

    static Crossing of(Expr written, EventCells cells) {
        Expr condition = Conditions.opened(written);
        if (!(condition instanceof Binary test && test.op().isCondition()) || test.op() == Binary.Op.NOT_EQUAL) {
            return new Plain(condition);
        }
        if (!test.op().isComparison()) {
            return new Joined(test.op() == Binary.Op.AND, of(test.left(), cells), of(test.right(), cells));
        }
        Optional<Expr> twoSided = Conditions.twoSided(test);
        if (twoSided.isPresent()) {
            return of(twoSided.get(), cells);
        }
        Level level = new Level(test);
        Expr distance = level.distance();
        boolean moves = distance.dependsOnTime() || distance.dependsOn(cells.equation.continuous());
        return moves
                        && !Smoothness.mayJump(distance, cells.equation.continuous())
                        && !Smoothness.mayJump(distance, List.of("t"))
                ? level
                : new Plain(condition);
    }
}
