package driftlab.scheme;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.equation.ItoCalculus;
import driftlab.equation.SparseMatrix;
import driftlab.equation.StateNames;
import driftlab.expr.Expr;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The transforms of all states, and the moves that a splitting is made of. Times are shares of the step. */
final class SplitFlows {
    private final StepWriter step;
    private final List<StateTransform> transforms;
    private final StateNames names;

    SplitFlows(StepWriter step) {
        this.step = step;
        names = step.equation().names();
        transforms = IntStream.range(0, names.size())
                .mapToObj(i -> StateTransform.of(step, i))
                .toList();
    }

    StateTransform transform(int state) {
        return transforms.get(state);
    }

    List<Expr> each(Function<StateTransform, Expr> part) {
        return transforms.stream().map(part).toList();
    }

    boolean isAdditive() {
        return transforms.stream()
                .flatMap(transform -> transform.noise().values())
                .noneMatch(g -> g.dependsOn(names));
    }

    List<Expr> stratonovichDrift() {
        SparseMatrix diffusion = step.equation()
                .diffusion()
                .mapRows(i ->
                        transform(i).noise().map(g -> multiply(g, transform(i).jacobian(symbol(names.get(i))))));
        return each(transform ->
                subtract(transform.drift(), ItoCalculus.itoCorrection(transform.noise(), diffusion, names)));
    }

    /** The inflows by the midpoint rule, which is exact where they are constant. */
    List<Expr> flowIn(List<Expr> x, double from, double until) {
        boolean coupled = transforms.stream()
                .flatMap(transform -> transform.inflows().stream())
                .anyMatch(p -> p.dependsOn(names));
        List<Expr> middle = coupled ? flowIn(x, (until - from) / 2, step.at(x, from)) : x;
        return flowIn(x, until - from, step.at(middle, (from + until) / 2));
    }

    private List<Expr> flowIn(List<Expr> x, double share, UnaryOperator<Expr> place) {
        return step.each(i -> transform(i).flowIn(step, x.get(i), StepWriter.length(share), place));
    }

    /** Heun's method; {@code withNoise} adds any additive noise to a state's move. */
    List<Expr> heun(
            List<Expr> x, List<Expr> drift, double from, double until, BiFunction<Integer, Expr, Expr> withNoise) {
        Expr duration = StepWriter.length(until - from);
        UnaryOperator<Expr> atStart = step.at(x, from);
        List<Expr> early = step.each(i -> atStart.apply(drift.get(i)));
        List<Expr> trial = move(x, i -> withNoise.apply(i, multiply(early.get(i), duration)));
        UnaryOperator<Expr> atEnd = step.at(trial, until);
        return step.each(i -> drift.get(i).dependsOn(names) || drift.get(i).dependsOnTime()
                ? transform(i)
                        .nudge(
                                step,
                                trial.get(i),
                                multiply(subtract(atEnd.apply(drift.get(i)), early.get(i)), multiply(0.5, duration)))
                : trial.get(i));
    }

    /** The sources, in groups within which none moves a state that another moves or reads. A group's flows are followed at once. */
    List<List<Integer>> independentSources() {
        List<List<Integer>> groups = new ArrayList<>();
        List<BitSet> moved = new ArrayList<>();
        List<BitSet> read = new ArrayList<>();
        for (int j = 0; j < step.equation().sources().size(); j++) {
            int source = j;
            int[] moves = step.equation().diffusion().column(j).indices().toArray();
            int[] reads = Arrays.stream(moves)
                    .flatMap(i -> names.usedBy(transform(i).noise().get(source)))
                    .toArray();
            int group = IntStream.range(0, groups.size())
                    .filter(g -> Arrays.stream(moves)
                                    .noneMatch(i ->
                                            moved.get(g).get(i) || read.get(g).get(i))
                            && Arrays.stream(reads).noneMatch(moved.get(g)::get))
                    .findFirst()
                    .orElse(groups.size());
            if (group == groups.size()) {
                groups.add(new ArrayList<>());
                moved.add(new BitSet());
                read.add(new BitSet());
            }
            groups.get(group).add(j);
            Arrays.stream(moves).forEach(moved.get(group)::set);
            Arrays.stream(reads).forEach(read.get(group)::set);
        }
        return groups;
    }

    /** Follows the fields of independent sources, each for its distance: exactly if they are constant along themselves. */
    List<Expr> follow(List<Expr> x, List<Integer> sources, IntFunction<Expr> distance) {
        List<Expr> field = new ArrayList<>(Collections.nCopies(names.size(), ZERO));
        List<Expr> length = new ArrayList<>(field);
        for (int source : sources) {
            Expr own = step.let(distance.apply(source));
            step.equation().diffusion().column(source).indices().forEach(i -> {
                field.set(i, transform(i).noise().get(source));
                length.set(i, own);
            });
        }
        Set<String> moved = IntStream.range(0, names.size())
                .filter(i -> !field.get(i).is(0))
                .mapToObj(names::get)
                .collect(Collectors.toSet());
        List<Expr> k1 = shift(field, x, length);
        if (field.stream().noneMatch(g -> g.dependsOn(moved))) {
            return move(x, k1::get);
        }
        List<Expr> k2 = shift(field, move(x, i -> multiply(0.5, k1.get(i))), length);
        List<Expr> k3 = shift(field, move(x, i -> multiply(0.5, k2.get(i))), length);
        List<Expr> k4 = shift(field, move(x, k3::get), length);
        return move(x, i -> multiply(1.0 / 6, add(add(k1.get(i), k4.get(i)), multiply(2, add(k2.get(i), k3.get(i))))));
    }

    private List<Expr> shift(List<Expr> field, List<Expr> x, List<Expr> length) {
        UnaryOperator<Expr> place = step.at(x, 0.5);
        return step.each(i -> multiply(place.apply(field.get(i)), length.get(i)));
    }

    private List<Expr> move(List<Expr> x, IntFunction<Expr> displacement) {
        return step.each(i -> {
            Expr dy = displacement.apply(i);
            return dy.is(0) ? x.get(i) : transform(i).move(step, x.get(i), dy);
        });
    }
}
