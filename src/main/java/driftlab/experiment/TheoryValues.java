package driftlab.experiment;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.number;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Rewriter;
import driftlab.theory.PointTheory;
import driftlab.theory.Theory;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.SignChanges;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One problem's values from the equations. */
public final class TheoryValues {
    private final SdeProblem problem;
    private final Map<Integer, Theory> theories = new ConcurrentHashMap<>();

    public TheoryValues(SdeProblem problem) {
        this.problem = problem;
    }

    /** The values at one point of a design. */
    public AtPoint at(Design design, int point) {
        return new AtPoint(problem.sizeAt(point), design.at(point));
    }

    /** Shares work among the values at one point. Not for several threads at once. */
    public final class AtPoint {
        private final int size;
        private final SizedModel model;
        private final Map<String, Double> fixed;
        private final Map<String, Double> parameters;
        private @Nullable PointTheory here;

        private AtPoint(int size, Map<String, Double> fixed) {
            this.size = size;
            this.fixed = fixed;
            model = problem.sized().get(size);
            parameters = model.parameters().given(fixed);
        }

        public Map<String, Double> parameters() {
            return parameters;
        }

        /** The same with one parameter moved, and those that are set from it. */
        public AtPoint shifted(String parameter, double shift) {
            Map<String, Double> moved = new HashMap<>(fixed);
            moved.put(parameter, Objects.requireNonNull(parameters.get(parameter)) + shift);
            return new AtPoint(size, moved);
        }

        public PointTheory theory() {
            if (here == null) {
                here = theories.computeIfAbsent(size, key -> Theory.of(model.equation()))
                        .at(parameters);
            }
            return here;
        }

        /** The value of a plain expression of parameters and values from the equations. */
        public double value(Expr e) {
            return e.evaluate(leaf -> leaf instanceof Call call ? answer(call).value() : leaf.evaluate(parameters));
        }

        public Answer answer(Call call) {
            if (Form.Kind.SEARCH.matches(call)) {
                return search(call);
            }
            List<Answer> inner = new ArrayList<>();
            Call plain = call.map(new Rewriter((e, within) -> withAnswers(e, within, inner)));
            return inner.stream().filter(Answer::isMissing).findFirst().orElseGet(() -> theory().answer(plain));
        }

        private Expr withAnswers(Expr e, Rewriter inner, List<Answer> used) {
            if (e instanceof Call call) {
                used.add(answer(call));
                return number(used.get(used.size() - 1).value());
            }
            return e.map(inner);
        }

        private Answer search(Call call) {
            String searched = call.argument(1).toString();
            if (model.sites().known().containsKey(searched)) {
                return Answer.missing(searched + " fixes a size or a site, and so cannot be searched; sweep it");
            }
            double low = value(call.argument(2));
            double high = value(call.argument(3));
            if (!(low < high && Double.isFinite(high - low))) {
                return Answer.missing("its range is empty or not finite");
            }
            DoubleUnaryOperator quantity = x -> {
                Map<String, Double> moved = new HashMap<>(fixed);
                moved.put(searched, x);
                return new AtPoint(size, moved).value(call.argument(0));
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
                                    ? "the sign does not change in the range, unless where the quantity has no value"
                                    : "the range holds no sign change of that number");
        }
    }
}
