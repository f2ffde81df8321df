package driftlab.equation;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.expr.Smoothness;
import driftlab.model.HistoryStates;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.source.BadInput;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a model into its Itô equation. */
public final class ModelLowering {
    private final Scope scope;
    private final NoiseFreeTerms whole;
    /** Without the transitions that fire in whole events. */
    private final NoiseFreeTerms terms;

    private final NoiseSources sources;
    private final OrnsteinUhlenbeckNoise coloured;
    private final List<Expr> noiseFree;
    private final List<Model.Noise> lines;
    private final List<NoisePlacement> placements = new ArrayList<>();

    private ModelLowering(Model model, Scope scope) {
        this.scope = scope;
        whole = new NoiseFreeTerms(model, scope);
        terms = new NoiseFreeTerms(EventLowering.continuousPart(model, scope), scope, whole.stateNames());
        noiseFree = terms.drift();
        sources = new NoiseSources(model, scope);
        coloured = new OrnsteinUhlenbeckNoise(scope);
        lines = model.all(Model.Noise.class);
        Problems problems = new Problems();
        NoisePlacement.Finder finder = new NoisePlacement.Finder(terms, noiseFree);
        lines.forEach(line -> problems.collect(() -> placements.add(finder.of(line))));
        problems.throwIfAny();
    }

    public static Equation of(Model model) {
        return of(model, new Scope(model.statements()));
    }

    public static Equation of(Model model, Scope scope) {
        return new ModelLowering(model, scope).equation();
    }

    private Equation equation() {
        List<StateVariable> states = new ArrayList<>(terms.variables());
        Map<String, Expr> shifts = new HashMap<>();
        List<Expr> drift = colouredDrift(shifts);
        Rewriter shifted = Rewriter.substituting(shifts);
        states.addAll(coloured.variables(sources));
        StateNames names =
                new StateNames(states.stream().map(StateVariable::name).toList());

        List<SparseVector> rows = whiteNoise(line -> true, shifted);
        coloured.processes().forEach((process, eta) -> {
            rows.add(sources.decorrelate(SparseVector.unit(process.source()).map(one -> divide(one, process.tau()))));
            drift.add(negate(divide(eta, process.tau())));
        });
        SparseMatrix diffusion = SparseMatrix.ofRows(rows, sources.size());
        List<SparseVector> stratonovich = whiteNoise(Model.Noise::stratonovich, shifted);
        for (int i = 0; i < stratonovich.size(); i++) {
            refuseJumps(stratonovich.get(i), names);
            drift.set(i, add(drift.get(i), ItoCalculus.itoCorrection(stratonovich.get(i), diffusion, names)));
        }
        List<Delay> delays = DelayLowering.all(whole, states, drift);
        List<Event> events = new EventLowering(whole, states, shifted).all();
        List<Expr> free = new ArrayList<>(events.stream().anyMatch(Event::isTransition) ? whole.drift() : noiseFree);
        free.addAll(Collections.nCopies(names.size() - noiseFree.size(), ZERO));
        List<Expr> amounts =
                IntStream.range(0, lines.size()).mapToObj(this::amount).toList();
        List<Reaction> reactions = new ReactionLowering(terms, sources, amounts, shifted).all();
        return new Equation(
                List.copyOf(states),
                names,
                List.copyOf(drift),
                sources.all(),
                diffusion,
                List.copyOf(free),
                Invariant.indexed(laws(states, drift, diffusion, reactions, events)),
                Reaction.indexed(reactions),
                List.copyOf(events),
                events.isEmpty()
                        ? names
                        : new StateNames(IntStream.range(0, names.size())
                                .filter(i -> !drift.get(i).is(0)
                                        || !diffusion.row(i).isEmpty()
                                        || HistoryStates.isDelayed(names.get(i)))
                                .mapToObj(names::get)
                                .toList()),
                delays,
                whole.model().startTime());
    }

    private List<Invariant> laws(
            List<StateVariable> states,
            List<Expr> drift,
            SparseMatrix diffusion,
            List<Reaction> reactions,
            List<Event> events) {
        List<SparseVector> motions = new ArrayList<>(List.of(SparseVector.of(drift)));
        motions.addAll(diffusion.columns());
        List<SparseVector> directions =
                new ArrayList<>(reactions.stream().map(Reaction::stoichiometry).toList());
        Set<String> movedAlone = new HashSet<>();
        terms.model().all(Model.Drift.class).forEach(line -> movedAlone.add(line.name()));
        lines.forEach(line -> movedAlone.add(line.on().name()));
        for (Event event : events) {
            SortedMap<Integer, Expr> jump = new TreeMap<>();
            event.resets()
                    .forEach(reset -> jump.put(
                            reset.state(),
                            Exprs.subtract(
                                    reset.value(), states.get(reset.state()).symbol())));
            motions.add(event.isTransition() ? event.stoichiometry() : SparseVector.of(jump));
            directions.addAll(
                    event.isTransition()
                            ? List.of(event.stoichiometry())
                            : jump.keySet().stream().map(SparseVector::unit).toList());
        }
        Set<Integer> ruled = new HashSet<>();
        for (int i = 0; i < states.size(); i++) {
            StateVariable state = states.get(i);
            if (state.isOfHistory()) {
                motions.add(SparseVector.unit(i));
            }
            if (state.coloured() || state.isOfHistory() || movedAlone.contains(state.name())) {
                directions.add(SparseVector.unit(i));
            }
            if (state.hasRule()) {
                ruled.add(i);
            }
        }
        return ConservationLaws.laws(states.size(), motions, directions, ruled);
    }

    /** The drift with coloured noise in place; {@code shifted} receives what each coloured parameter becomes. */
    private List<Expr> colouredDrift(Map<String, Expr> shifted) {
        List<LinearCombination> added = LinearCombination.zeros(noiseFree.size());
        for (int n = 0; n < lines.size(); n++) {
            Model.Noise line = lines.get(n);
            if (line.correlationTime() != null) {
                Expr push = amount(n);
                if (scope.is(line.on().name(), Model.Parameter.class)) {
                    shifted.put(
                            line.on().name(), add(shifted.getOrDefault(line.on().name(), line.on()), push));
                } else {
                    LinearCombination.addTo(added, placements.get(n).direction(), push);
                }
            }
        }
        Rewriter shifting = Rewriter.substituting(shifted);
        return IntStream.range(0, added.size())
                .mapToObj(
                        i -> add(shifting.apply(noiseFree.get(i)), added.get(i).total()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Expr amount(int n) {
        Model.Noise line = lines.get(n);
        if (line.correlationTime() == null) {
            return placements.get(n).intensity();
        }
        Expr tau = scope.fixedInTime(line.correlationTime(), "the correlation time", line.at());
        return multiply(placements.get(n).intensity(), coloured.symbolFor(sources.ofLine(n), tau, line.at()));
    }

    /** A row over the independent sources for each declared state. */
    private List<SparseVector> whiteNoise(Predicate<Model.Noise> wanted, UnaryOperator<Expr> shifted) {
        List<SortedMap<Integer, Expr>> rows = Stream.<SortedMap<Integer, Expr>>generate(TreeMap::new)
                .limit(noiseFree.size())
                .toList();
        for (int n = 0; n < lines.size(); n++) {
            if (lines.get(n).correlationTime() == null && wanted.test(lines.get(n))) {
                NoisePlacement placement = placements.get(n);
                for (SparseVector.Entry entry : placement.direction().entries()) {
                    rows.get(entry.index())
                            .merge(
                                    sources.ofLine(n),
                                    multiply(placement.intensity(), shifted.apply(entry.value())),
                                    Exprs::add);
                }
            }
        }
        return rows.stream()
                .map(row -> sources.decorrelate(SparseVector.of(row)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private void refuseJumps(SparseVector stratonovichRow, List<String> names) {
        if (stratonovichRow.values().anyMatch(g -> Smoothness.mayJump(g, names))) {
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
