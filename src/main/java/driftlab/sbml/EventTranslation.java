package driftlab.sbml;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.sbml.ReactionNetwork.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives SBML's events their meaning with those of scripts, which differ in two ways. A script's event never fires because
 * its condition holds at the start. And it reads the states when it fires, so it sees what another did at that instant.
 */
final class EventTranslation {
    /** One event in the script's names. */
    record Read(SbmlModel.Event event, String name, Expr condition, Map<String, Expr> set, Remark remark) {
        static Read of(SbmlModel.Event event, SbmlSymbols symbols) {
            Map<String, Expr> set = new LinkedHashMap<>();
            Remark remark = Remark.of(event.heading());
            for (SbmlModel.Assignment assignment : event.assignments()) {
                set.put(symbols.names.of(assignment.target()), symbols.assigned(assignment));
                remark = remark.and(assignment.heading());
            }
            String id = event.heading().id();
            return new Read(
                    event,
                    id.isEmpty() ? symbols.names.fresh("event") : symbols.names.of(id),
                    Formulas.condition(symbols.read(event.trigger())),
                    set,
                    new Remark(remark.brief(), remark.notes(), event.heading().at()));
        }
    }

    private final List<Read> all;
    private final ScriptNames names;
    private final Declarations declarations;
    private final List<Event> atStart = new ArrayList<>();
    private final List<Event> snapshots = new ArrayList<>();
    private final List<Event> triggered = new ArrayList<>();

    EventTranslation(List<Read> all, SbmlSymbols symbols) {
        this.all = all;
        this.names = symbols.names;
        this.declarations = symbols.declarations;
    }

    /** In the order in which they must fire: a snapshot comes before any event can change what it reads. */
    List<Event> events() {
        return Stream.of(snapshots, atStart, triggered).flatMap(List::stream).toList();
    }

    void add(Read read, List<String> notes) {
        if (!read.event().persistent() && isDisturbed(read, read.condition())) {
            throw SupportedSbml.refusal(
                    read.remark().at(),
                    "the event '" + read.name() + "', which is not persistent and which another event could call off,",
                    "Mark its trigger persistent=\"true\" if it should fire all the same.");
        }
        boolean starts = !read.event().initialValue() && mayHoldAtStart(read);
        if (!declarations.varies(read.condition())) {
            if (starts) {
                atStart.add(startEvent(read, read.name(), read.remark()));
            } else {
                notes.add(
                        "The trigger of the event " + read.name() + " can never turn true, so the event is left out.");
            }
            return;
        }
        if (starts) {
            atStart.add(startEvent(
                    read,
                    names.fresh(read.name() + "_at_start"),
                    Remark.at(read.remark().at())
                            .and("SBML also fires " + read.name() + " if its trigger holds at the start")));
        }
        Map<String, Expr> set = new LinkedHashMap<>(read.set());
        Map<String, Expr> kept = new LinkedHashMap<>();
        read.set().forEach((state, value) -> {
            if (read.event().useValuesFromTriggerTime() && isDisturbed(read, value)) {
                String store = names.fresh(read.name() + "_" + state);
                declarations.add(new Declarations.Declaration(
                        Declarations.Kind.STATE,
                        Declarations.Section.TRIGGER_VALUES,
                        store,
                        Exprs.ZERO,
                        Remark.at(read.remark().at())));
                kept.put(store, value);
                set.put(state, Exprs.symbol(store));
            }
        });
        if (!kept.isEmpty()) {
            snapshots.add(new Event(
                    names.fresh(read.name() + "_triggered"),
                    Optional.of(read.condition()),
                    kept,
                    Remark.at(read.remark().at()).and("before another event can change them")));
        }
        triggered.add(new Event(read.name(), Optional.of(read.condition()), set, read.remark()));
    }

    /** True also where a new value of a parameter could make it so. */
    private boolean mayHoldAtStart(Read read) {
        return declarations.valueAtStart(read.condition()) != 0
                || declarations.atStart(read.condition(), read.remark().at()).find(Symbol.class).stream()
                        .flatMap(symbol -> declarations.find(symbol.name()).stream())
                        .anyMatch(parameter -> parameter.section() != Declarations.Section.COMPARTMENTS);
    }

    private Event startEvent(Read read, String name, Remark remark) {
        Set<String> changed = atStart.stream()
                .flatMap(earlier -> earlier.set().keySet().stream())
                .collect(Collectors.toSet());
        UnaryOperator<Expr> untouched =
                e -> Collections.disjoint(declarations.inputs(e), changed) ? e : declarations.atStart(e, remark.at());
        Expr holds = untouched.apply(read.condition());
        boolean always = holds.find(Symbol.class).stream().allMatch(Symbol.TIME::equals);
        Map<String, Expr> set = new LinkedHashMap<>();
        read.set().forEach((state, written) -> {
            Expr value = read.event().useValuesFromTriggerTime() ? untouched.apply(written) : written;
            set.put(state, always ? value : new Choice(holds, value, Exprs.symbol(state)));
        });
        return new Event(name, Optional.empty(), set, remark);
    }

    /** Whether an event that fires first at the same instant could change the value of an expression. */
    private boolean isDisturbed(Read read, Expr e) {
        Set<String> inputs = declarations.inputs(e);
        int own = all.indexOf(read);
        return IntStream.range(0, all.size())
                .filter(n -> n < own || (n > own && !all.get(n).event().initialValue()))
                .mapToObj(all::get)
                .anyMatch(other -> !Collections.disjoint(other.set().keySet(), inputs) && mayCoincide(read, other));
    }

    private static boolean mayCoincide(Read a, Read b) {
        OptionalDouble first = fixedTime(a.condition());
        OptionalDouble second = fixedTime(b.condition());
        return first.isEmpty()
                || second.isEmpty()
                || Math.max(0, first.getAsDouble()) == Math.max(0, second.getAsDouble());
    }

    private static OptionalDouble fixedTime(Expr condition) {
        return condition instanceof Binary test
                        && test.left().equals(Symbol.TIME)
                        && test.right() instanceof Constant time
                        && Set.of(Binary.Op.GREATER, Binary.Op.GREATER_OR_EQUAL, Binary.Op.EQUAL)
                                .contains(test.op())
                ? OptionalDouble.of(time.value())
                : OptionalDouble.empty();
    }
}
