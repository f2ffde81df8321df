package driftlab.model;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;

import driftlab.expr.Expr;
import driftlab.source.BadInput;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a model into its Itô equation. */
public final class Derivation {
    private final Scope scope;
    private final Flows flows;
    private final Sources sources;
    private final Colours colours;
    private final List<Expr> noiseFree;
    private final List<Model.Noise> lines;
    private final List<Placement> placements = new ArrayList<>();

    private Derivation(Model model, Scope scope) {
        this.scope = scope;
        flows = new Flows(model, scope);
        noiseFree = flows.drift();
        sources = new Sources(model, scope);
        colours = new Colours(scope);
        lines = model.all(Model.Noise.class);
        Problems problems = new Problems();
        lines.forEach(line -> problems.collect(() -> placements.add(Placement.of(line, flows, noiseFree))));
        problems.throwIfAny();
    }

    public static Equation of(Model model) {
        return of(model, new Scope(model.statements()));
    }

    public static Equation of(Model model, Scope scope) {
        return new Derivation(model, scope).equation();
    }

    private Equation equation() {
        List<Variable> states = new ArrayList<>(flows.variables());
        Map<String, Expr> shifted = new HashMap<>();
        List<Expr> drift = colouredDrift(shifted);
        states.addAll(colours.variables(sources));
        List<String> names = states.stream().map(Variable::name).toList();

        Expr[][] all = whiteNoise(line -> true, shifted, names.size());
        colours.processes().forEach((process, eta) -> {
            all[drift.size()][process.source()] = divide(ONE, process.tau());
            drift.add(negate(divide(eta, process.tau())));
        });
        List<List<Expr>> diffusion = sources.decorrelate(all);
        List<List<Expr>> stratonovich =
                sources.decorrelate(whiteNoise(Model.Noise::stratonovich, shifted, names.size()));
        List<Expr> free = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            refuseJumps(stratonovich.get(i), names);
            drift.set(i, add(drift.get(i), Calculus.itoCorrection(stratonovich.get(i), diffusion, names)));
            free.add(i < noiseFree.size() ? noiseFree.get(i) : ZERO);
        }
        return new Equation(
                List.copyOf(states),
                List.copyOf(drift),
                sources.all(),
                diffusion,
                List.copyOf(free),
                laws(states, drift, diffusion),
                new Exchanges(
                                flows,
                                sources,
                                IntStream.range(0, lines.size())
                                        .mapToObj(this::amount)
                                        .toList(),
                                shifted)
                        .among(states));
    }

    private List<List<Double>> laws(List<Variable> states, List<Expr> drift, List<List<Expr>> diffusion) {
        List<List<Expr>> motions = new ArrayList<>(List.of(drift));
        IntStream.range(0, sources.size())
                .forEach(j ->
                        motions.add(diffusion.stream().map(row -> row.get(j)).toList()));
        List<List<Expr>> exchanges = new ArrayList<>();
        flows.model().all(Model.Transition.class).forEach(transition -> exchanges.add(flows.direction(transition)));
        Set<String> movedAlone = new HashSet<>();
        flows.model().all(Model.Drift.class).forEach(line -> movedAlone.add(line.name()));
        lines.forEach(line -> movedAlone.add(line.on().name()));
        Set<Integer> ruled = new HashSet<>();
        for (int i = 0; i < states.size(); i++) {
            Variable state = states.get(i);
            if (state.coloured() || movedAlone.contains(state.name())) {
                exchanges.add(Flows.unit(i, states.size()));
            }
            if (state.rule() != null) {
                ruled.add(i);
            }
        }
        return Conservation.laws(states.size(), motions, exchanges, ruled);
    }

    /** The drift with coloured noise in place; {@code shifted} receives what each coloured parameter becomes. */
    private List<Expr> colouredDrift(Map<String, Expr> shifted) {
        List<Expr> added = new ArrayList<>(Collections.nCopies(noiseFree.size(), ZERO));
        for (int n = 0; n < lines.size(); n++) {
            Model.Noise line = lines.get(n);
            if (line.correlationTime() != null) {
                Expr push = amount(n);
                if (scope.is(line.on().name(), Model.Parameter.class)) {
                    shifted.put(
                            line.on().name(), add(shifted.getOrDefault(line.on().name(), line.on()), push));
                } else {
                    Flows.addTo(added, placements.get(n).direction(), push);
                }
            }
        }
        return IntStream.range(0, added.size())
                .mapToObj(i -> add(noiseFree.get(i).substitute(shifted), added.get(i)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Expr amount(int n) {
        Model.Noise line = lines.get(n);
        if (line.correlationTime() == null) {
            return placements.get(n).intensity();
        }
        Expr tau = scope.fixedInTime(line.correlationTime(), "the correlation time", line.at());
        return multiply(placements.get(n).intensity(), colours.symbolFor(sources.ofLine(n), tau, line.at()));
    }

    private Expr[][] whiteNoise(Predicate<Model.Noise> wanted, Map<String, Expr> shifted, int size) {
        Expr[][] rows = new Expr[size][sources.size()];
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, ZERO));
        for (int n = 0; n < lines.size(); n++) {
            if (lines.get(n).correlationTime() == null && wanted.test(lines.get(n))) {
                Placement placement = placements.get(n);
                int source = sources.ofLine(n);
                for (int i = 0; i < placement.direction().size(); i++) {
                    Expr term = multiply(
                            placement.intensity(), placement.direction().get(i).substitute(shifted));
                    rows[i][source] = add(rows[i][source], term);
                }
            }
        }
        return rows;
    }

    private void refuseJumps(List<Expr> stratonovichRow, List<String> names) {
        if (stratonovichRow.stream().anyMatch(g -> Smoothness.mayJump(g, names))) {
            throw new BadInput(
                    lines.stream()
                            .filter(Model.Noise::stratonovich)
                            .findFirst()
                            .orElseThrow()
                            .at(),
                    "a Stratonovich noise may not jump as the state changes, since its Itô drift needs its slope",
                    "Write the switch with min, max, abs or tanh, or use Itô calculus.");
        }
    }
}
