package driftlab.array;

import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Indexed;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Sites;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Writes a model with arrays as one without: a line for each site, with every definition in its place. */
public final class ModelUnrolling {
    private final Scope scope;
    private final Sites sites;
    private final Unroller unroller;
    private final Map<String, Expr> elements;
    private final List<Statement> lines = new ArrayList<>();
    private final IdentityHashMap<Expr, Expr> expanded = new IdentityHashMap<>();

    private ModelUnrolling(Model model, Scope scope, Sites sites) {
        this.scope = scope;
        this.sites = sites;
        unroller = new Unroller(sites);
        elements = ArrayLines.elements(model.statements());
    }

    public static Model of(Model model, Scope scope, Sites sites) {
        ModelUnrolling unrolling = new ModelUnrolling(model, scope, sites);
        Problems problems = new Problems();
        model.statements().forEach(line -> problems.collect(() -> unrolling.add(line)));
        problems.throwIfAny();
        return new Model(model.name(), unrolling.lines, model.at());
    }

    private void add(Statement line) {
        Position at = line.at();
        if (line instanceof Model.Parameter p) {
            each(p.name(), at, (name, place) -> new Model.Parameter(name, value(p.value(), place), at));
        } else if (line instanceof Model.State s) {
            each(
                    s.name(),
                    at,
                    (name, place) -> new Model.State(
                            name, value(s.initial(), place), value(s.low(), place), value(s.high(), place), at));
        } else if (line instanceof Model.Drift d) {
            scope.require(d.name(), Model.State.class, "state", at);
            each(d.name(), at, (name, place) -> new Model.Drift(name, value(d.value(), place), at));
        } else if (line instanceof Model.Boundary b) {
            scope.require(b.name(), Model.State.class, "state", at);
            each(b.name(), at, (name, place) -> new Model.Boundary(name, b.rule(), at));
        } else if (line instanceof Model.BoundaryAtEnd b) {
            each(b.name(), at, (name, place) -> new Model.BoundaryAtEnd(name, b.upper(), b.rule(), at));
        } else if (line instanceof Model.History h) {
            each(h.name(), at, (name, place) -> new Model.History(name, value(h.value(), place), at));
        } else if (line instanceof Model.Delay d) {
            each(
                    d.name(),
                    at,
                    (name, place) -> new Model.Delay(
                            name, d.of() + name.substring(d.name().length()), value(d.lag(), Place.outside(at)), at));
        } else if (line instanceof Model.Event event) {
            each(event.name(), at, (name, place) -> event(event, name, place));
        } else if (line instanceof Model.PoissonNoise noise) {
            Expr on = written(noise.on());
            unroller.all(on, at).forEach(site -> lines.add(new Model.PoissonNoise(named(site, noise.on()), at)));
        } else if (line instanceof Model.Transition transition) {
            each(transition.name(), at, (name, place) -> transition(transition, name, place));
        } else if (line instanceof Model.Noise noise) {
            addNoise(noise);
        } else if (line instanceof Model.Require require) {
            addRequirements(require);
        } else if (line instanceof Model.Warn warn) {
            List<Expr> sizes = unroller.all(formula(warn.condition(), at), at).stream()
                    .map(Exprs::abs)
                    .toList();
            lines.add(new Model.Warn(Aggregate.of(Binary.Op.MAX, sizes), warn.message(), at));
        } else if (line instanceof Model.Correlate c) {
            lines.add(new Model.Correlate(c.first(), c.second(), value(c.rho(), Place.outside(at)), at));
        } else if (!(line instanceof Model.Define
                || line instanceof Model.Index
                || line instanceof Model.Over
                || line instanceof Model.Site)) {
            lines.add(line);
        }
    }

    private void each(String array, Position at, BiFunction<String, Place, Statement> line) {
        List<String> indices = sites.arrays().getOrDefault(array, List.of());
        sites.all(indices)
                .forEach(site -> lines.add(
                        line.apply(Sites.nameOf(array, site), Place.outside(at).with(indices, site))));
    }

    /** An end beyond the last site is left out. With no end left, the rate is not read. */
    private Statement transition(Model.Transition transition, String name, Place place) {
        List<Model.Change> changes = new ArrayList<>();
        for (Model.Change change : transition.changes()) {
            target(change.state(), place)
                    .ifPresent(state -> changes.add(new Model.Change(state, value(change.amount(), place))));
        }
        if (changes.size() < transition.changes().size() && place.bound().isEmpty()) {
            transition.changes().forEach(change -> unroller.at(written(change.state()), place));
        }
        return new Model.Transition(
                name, changes, changes.isEmpty() ? ZERO : value(transition.rate(), place), transition.at());
    }

    /** An array that the event does not run over is set at all its sites, each with draws of its own. */
    private Statement event(Model.Event event, String name, Place place) {
        List<Model.Change> set = new ArrayList<>();
        Set<Long> fresh = new HashSet<>(event.freshDraws());
        for (Model.Change change : event.set()) {
            Expr target = written(change.state());
            List<String> open = unroller.indicesOf(target).stream()
                    .filter(index -> !place.bound().containsKey(index))
                    .toList();
            sites.all(open).forEach(site -> {
                Place here = place.with(open, site);
                Expr value = new Rewriter((e, inner) -> {
                            if (e instanceof Draw draw && event.freshDraws().contains(draw.id())) {
                                long id = Unroller.idAt(draw.id(), site);
                                fresh.add(id);
                                return new Draw(draw.law(), inner.apply(draw.first()), inner.apply(draw.second()), id);
                            }
                            return e instanceof Aggregate && !e.isDrawn() ? e : e.map(inner);
                        })
                        .apply(value(change.amount(), here));
                set.add(new Model.Change(named(unroller.at(target, here), change.state()), value));
            });
        }
        return new Model.Event(name, event.trigger().map(part -> value(part, place)), set, fresh, event.at());
    }

    private void addNoise(Model.Noise noise) {
        Expr on = written(noise.on());
        List<String> indices = unroller.indicesOf(on);
        sites.all(indices)
                .map(site -> Place.outside(noise.at()).with(indices, site))
                .forEach(place -> lines.add(new Model.Noise(
                        named(unroller.at(on, place), noise.on()),
                        noise.intensity() == null ? null : value(noise.intensity(), place),
                        noise.source(),
                        noise.stratonovich(),
                        noise.correlationTime() == null ? null : value(noise.correlationTime(), place),
                        noise.at())));
    }

    private void addRequirements(Model.Require require) {
        Expr condition = formula(require.condition(), require.at());
        List<String> indices = unroller.indicesOf(condition);
        for (int[] site : sites.all(indices).toList()) {
            Place place = Place.outside(require.at()).with(indices, site);
            lines.add(new Model.Require(unroller.at(condition, place), require.message(), require.at()));
        }
    }

    /** The site that a name stands for, with its subscripts expanded; any other name is itself. */
    private Expr written(Symbol name) {
        if (!(elements.get(name.name()) instanceof Indexed element)) {
            return name;
        }
        return expanded.computeIfAbsent(
                element,
                key -> Indexed.element(
                        element.body(),
                        element.subscripts().stream()
                                .map(subscript -> scope.formula(subscript, name.at()))
                                .toList(),
                        element.at()));
    }

    private Optional<Symbol> target(Symbol name, Place place) {
        return unroller.within(written(name), place).map(site -> named(site, name));
    }

    private static Symbol named(Expr site, Symbol written) {
        if (!(site instanceof Symbol symbol)) {
            throw new BadInput(written.at(), "'" + written + "' is not a state, a parameter or a transition", "");
        }
        return symbol;
    }

    private Expr value(Expr written, Place place) {
        return unroller.at(formula(written, place.at()), place);
    }

    private Expr formula(Expr written, Position at) {
        return expanded.computeIfAbsent(written, key -> scope.formula(written, at));
    }
}
