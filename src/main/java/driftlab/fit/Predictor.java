package driftlab.fit;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.less;

import driftlab.equation.Equation;
import driftlab.equation.Reaction;
import driftlab.equation.SparseMatrix;
import driftlab.experiment.VariantModel;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.expr.Truth;
import driftlab.model.Model;
import driftlab.theory.Theory;
import driftlab.theory.stationary.LongRun;
import driftlab.theory.stationary.StationaryLaw;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The law of an observation, given the free parameters and a row's inputs. It may be shared among threads.
 *
 * @param quantity what is observed, and {@code sd} the error in that, over states and parameters
 * @param low the range in which observations lie
 */
public record Predictor(
        VariantModel variantModel,
        Equation equation,
        Theory theory,
        Expr quantity,
        Expr sd,
        List<Model.Require> requirements,
        List<Fit.Estimate> free,
        List<String> inputs,
        double low,
        double high) {

    Predictor over(double[] observed) {
        DoubleSummaryStatistics range = Arrays.stream(observed).summaryStatistics();
        double margin = (range.getMax() - range.getMin()) / 4;
        return new Predictor(
                variantModel,
                equation,
                theory,
                quantity,
                sd,
                requirements,
                free,
                inputs,
                range.getMin() - margin,
                range.getMax() + margin);
    }

    boolean hasNoise() {
        return !equation.sources().isEmpty();
    }

    /** The model with its noise lines struck out. Free parameters that only those used are dropped. */
    Predictor withoutNoise() {
        SparseMatrix none = SparseMatrix.ofColumns(List.of(), equation.size());
        List<Expr> drift = equation.noiseFreeDrift();
        Equation quiet = new Equation(
                equation.states(),
                equation.names(),
                drift,
                List.of(),
                none,
                drift,
                equation.conserved(),
                Reaction.indexed(equation.reactions().stream()
                        .map(Reaction::withoutNoise)
                        .toList()));
        Predictor all = new Predictor(
                variantModel, quiet, Theory.of(quiet), quantity, sd, requirements, free, inputs, low, high);
        List<Fit.Estimate> kept =
                free.stream().filter(each -> all.uses(each.name())).toList();
        List<String> dropped = free.stream()
                .filter(each -> !kept.contains(each))
                .map(Fit.Estimate::name)
                .toList();
        List<Model.Require> binding = requirements.stream()
                .filter(line ->
                        !variantModel.parameters().inlined(line.condition()).dependsOn(dropped))
                .toList();
        return new Predictor(variantModel, quiet, all.theory, quantity, sd, binding, kept, inputs, low, high);
    }

    boolean uses(String parameter) {
        // With more than one state, the initial values give the total that is conserved.
        Stream<Expr> ofStates = equation.states().stream()
                .flatMap(state -> Stream.of(state.low(), state.high(), equation.size() > 1 ? state.initial() : ZERO));
        return Stream.of(Stream.of(quantity, sd), equation.coefficients(), ofStates)
                .flatMap(parts -> parts)
                .anyMatch(e -> variantModel.parameters().inlined(e).dependsOn(parameter));
    }

    /** The condition that no state's domain is empty. */
    Expr room() {
        return equation.states().stream()
                .map(state -> less(state.low(), state.high()))
                .reduce(ONE, Exprs::and);
    }

    /** Tests a condition on the parameters, row by row. */
    IntPredicate holds(Expr condition, double[] shares, Observations rows) {
        Expr e = variantModel.parameters().inlined(condition).bind(values(shares));
        return row -> Truth.holds(e.evaluate(leaf -> {
            int input = leaf instanceof Symbol symbol ? inputs.indexOf(symbol.name()) : -1;
            return input < 0 ? Double.NaN : rows.inputs().get(input)[row];
        }));
    }

    double[] declaredShares() {
        return StartingPoints.declared(free, variantModel.model().statements());
    }

    /** Each free parameter's value, in the order declared. */
    Map<String, Double> values(double[] shares) {
        return Fit.Estimate.values(free, shares);
    }

    /** Every parameter's value. It throws {@link ZeroLikelihood} if they break a require line. */
    Map<String, Double> parameters(double[] shares, double[] row) {
        Map<String, Double> given = values(shares);
        IntStream.range(0, row.length).forEach(i -> given.put(inputs.get(i), row[i]));
        variantModel.varied().forEach(dropped -> given.putIfAbsent(dropped, Double.NaN));
        Map<String, Double> all = variantModel.parameters().given(given);
        for (Model.Require line : requirements) {
            if (!Truth.holds(line.condition().evaluate(all))) {
                throw new ZeroLikelihood("this is not met: " + line.message());
            }
        }
        return all;
    }

    /** The long-run law, or all the weight on the bound that attracts. */
    StationaryLaw law(double[] shares, double[] row) {
        LongRun longRun = theory.at(parameters(shares, row)).longRunFromAnywhere();
        if (longRun instanceof LongRun.Unknown unknown) {
            throw new ZeroLikelihood(unknown.why());
        }
        return longRun instanceof LongRun.Attracted attracted ? attracted.limit() : (StationaryLaw) longRun;
    }

    NormalMixture at(double[] shares, double[] row) {
        return blurred(law(shares, row));
    }

    NormalMixture blurred(StationaryLaw law) {
        return NormalMixture.of(law.nodes(quantity, sd, low, high), low, high);
    }
}
