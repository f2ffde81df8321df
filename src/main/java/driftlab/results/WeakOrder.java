package driftlab.results;

import driftlab.analysis.BoundaryClass;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.measure.PathFunctional;
import driftlab.path.PathSegment;
import driftlab.step.UnderflowScaling;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the scheme and the measures say of how well a column is computed. */
public final class WeakOrder {
    private WeakOrder() {}

    /** The power of the step at which the bias of a column's mean shrinks. */
    public static double weakOrder(SdeProblem problem, Expr column) {
        double ofScheme = problem.dynamics().hasBoundary(BoundaryClass::isRough)
                ? 1
                : problem.scheme().scheme().orders(problem.dynamics()).weak();
        boolean truncates = problem.hasNoise()
                && !problem.scheme().scheme().reflectsExactly()
                && IntStream.range(0, problem.equation().size())
                        .anyMatch(i -> Stream.of(Side.values()).anyMatch(side -> {
                            BoundaryCondition condition = BoundaryCondition.of(
                                    problem.equation().states().get(i), side);
                            return problem.dynamics()
                                            .boundaries()
                                            .get(i)
                                            .at(side)
                                            .isCrossed()
                                    && !condition.mirrors()
                                    && !condition.absorbs();
                        }));
        Equation equation = problem.equation();
        if (!equation.delays().isEmpty()
                ? problem.isRandom() || !equation.events().isEmpty()
                : problem.hasNoise()
                        && equation.events().stream()
                                .anyMatch(event -> event.condition().isPresent())) {
            ofScheme = 1;
        }
        return functionals(problem, column)
                .mapToDouble(PathFunctional::weakOrder)
                .reduce(truncates ? 0.5 : ofScheme, Math::min);
    }

    /** What a reader of a column must know, each to follow its name. */
    public static Stream<String> caveats(SdeProblem problem, Expr column) {
        return functionals(problem, column)
                .flatMap(functional -> functional.caveat().stream())
                .distinct();
    }

    private static Stream<PathFunctional> functionals(SdeProblem problem, Expr column) {
        PathSegment segment = new PathSegment(problem.dynamics(), UnderflowScaling.NONE);
        return problem.unrolled(column).find(Call.class).stream()
                .filter(Form.Kind.MEASURE::matches)
                .map(call -> PathFunctional.of(call, segment, problem.timing().span()));
    }
}
