package driftlab.experiment;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.number;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.theory.PointTheory;
import driftlab.theory.Theory;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.SignChanges;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One problem's values from the equations. */
public final class TheoryValues {
    private final SdeProblem problem;
    private final Theory theory;

    public TheoryValues(SdeProblem problem) {
        this.problem = problem;
        theory = Theory.of(problem.equation());
    }

    /** The values where the given parameters are fixed, and the rest follow from their formulas. */
    public AtPoint at(Map<String, Double> fixed) {
        return new AtPoint(fixed);
    }

    /** Shares work among the values at one point. Not for several threads at once. */
    public final class AtPoint {
        private final Map<String, Double> fixed;
        private final Map<String, Double> parameters;
        private @Nullable PointTheory here;

        private AtPoint(Map<String, Double> fixed) {
            this.fixed = fixed;
            parameters = problem.parameters().given(fixed);
        }

        public Map<String, Double> parameters() {
            return parameters;
        }

        public PointTheory theory() {
            if (here == null) {
                here = theory.at(parameters);
            }
            return here;
        }

        /** The value of an expression of parameters and values from the equations. */
        public double value(Expr e) {
            return e.evaluate(leaf -> leaf instanceof Call call ? answer(call).value() : leaf.evaluate(parameters));
        }

        public Answer answer(Call call) {
            if (Form.Kind.SEARCH.matches(call)) {
                return search(call);
            }
            List<Answer> inner = new ArrayList<>();
            Call plain = call.map(argument -> withAnswers(argument, inner));
            return inner.stream().filter(Answer::isMissing).findFirst().orElseGet(() -> theory().answer(plain));
        }

        private Expr withAnswers(Expr e, List<Answer> used) {
            if (e instanceof Call call) {
                used.add(answer(call));
                return number(used.get(used.size() - 1).value());
            }
            return e.map(child -> withAnswers(child, used));
        }

        private Answer search(Call call) {
            double low = value(call.argument(2));
            double high = value(call.argument(3));
            if (!(low < high && Double.isFinite(high - low))) {
                return Answer.missing("its range is empty or not finite");
            }
            DoubleUnaryOperator quantity = x -> {
                Map<String, Double> moved = new HashMap<>(fixed);
                moved.put(call.argument(1).toString(), x);
                return at(moved).value(call.argument(0));
            };
            List<Double> roots = SignChanges.in(quantity, low, high);
            if (roots.isEmpty()
                    && IntStream.rangeClosed(0, 64)
                            .allMatch(n -> Double.isNaN(quantity.applyAsDouble(low + (high - low) * n / 64)))) {
                return Answer.missing("the quantity has no value in the range");
            }
            if (call.form() == Form.SIGN_CHANGES) {
                return new Answer(roots.size(), "");
            }
            double which = value(call.option("number").orElse(ONE));
            return which >= 1 && which <= roots.size() && which == Math.rint(which)
                    ? new Answer(roots.get((int) which - 1), "")
                    : Answer.missing(
                            roots.isEmpty()
                                    ? "the sign does not change in the range"
                                    : "the range holds no sign change of that number");
        }
    }
}
