package driftlab.sbml;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.sbml.Declarations.Declaration;
import driftlab.sbml.Declarations.Kind;
import driftlab.sbml.Declarations.Section;
import driftlab.sbml.ReactionNetwork.RateRule;
import driftlab.sbml.ReactionNetwork.Transition;
import driftlab.sbml.SbmlModel.Assignment;
import driftlab.sbml.SbmlModel.Compartment;
import driftlab.sbml.SbmlModel.Species;
import driftlab.sbml.SbmlModel.SpeciesReference;
import driftlab.sbml.SbmlModel.Variable;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides what each part of an SBML model becomes in a script. */
final class SbmlTranslation {
    private final SbmlModel model;
    private final ImportOptions options;
    private final SbmlSymbols symbols;
    private final Declarations declarations;
    private final Problems problems = new Problems();
    private final List<String> notes;
    private final Set<String> setByEvents;
    private final List<ReactionTranslation> reactions = new ArrayList<>();
    private final Map<String, RateRule> rateRules = new LinkedHashMap<>();

    SbmlTranslation(SbmlModel model, SbmlSymbols symbols, ImportOptions options) {
        this.model = model;
        this.options = options;
        this.symbols = symbols;
        this.declarations = symbols.declarations;
        this.notes = new ArrayList<>(model.omissions());
        this.setByEvents = model.events().stream()
                .flatMap(event -> event.assignments().stream())
                .map(Assignment::target)
                .collect(Collectors.toSet());
    }

    ReactionNetwork network() {
        notes.addAll(symbols.names.renamings());
        Stream.of(model.initialAssignments(), model.assignmentRules())
                .flatMap(each -> each.values().stream())
                .forEach(assignment -> problems.collect(() -> symbols.variable(
                        assignment.target(), assignment.heading().at())));
        each(model.variables(), this::declare);
        each(model.reactions(), this::read);
        each(model.rateRules().values(), this::read);
        List<EventTranslation.Read> read = new ArrayList<>();
        each(model.events(), event -> {
            event.assignments().forEach(assignment -> checkChangeable(assignment, "an event"));
            read.add(EventTranslation.Read.of(event, symbols));
        });
        problems.throwIfAny();

        Map<String, Expr> species = new LinkedHashMap<>();
        each(
                model.species(),
                one -> species.put(
                        name(one),
                        options.amounts()
                                ? Exprs.symbol(name(one))
                                : symbols.valueOf(one.id(), one.heading().at())));
        reactions.forEach(reaction -> reaction.rateDefinition(symbols).ifPresent(declarations::add));
        each(symbols.usedSlopes().entrySet(), slope -> declareSlope(slope.getKey(), slope.getValue()));
        problems.throwIfAny();

        declarations.resolve();
        each(model.assignmentRules().values(), rule -> {
            if (declarations.varies(Exprs.symbol(symbols.names.of(rule.target())))) {
                checkMayVary(rule);
            }
        });
        List<Transition> transitions = new ArrayList<>();
        each(reactions, reaction -> transitions.addAll(reaction.transitions(symbols, options.isNoisy())));
        EventTranslation events = new EventTranslation(read, symbols);
        each(read, event -> events.add(event, notes));
        Set<String> nonNegative = options.isNoisy()
                ? new NoisyAmounts(model, symbols, transitions).prepare(options.noise(), problems, notes)
                : Set.of();
        problems.throwIfAny();

        if (declarations.all().stream().noneMatch(declared -> declared.kind() == Kind.STATE)) {
            declarations.add(new Declaration(
                    Kind.STATE,
                    Section.PARAMETERS,
                    symbols.names.fresh("idle"),
                    Exprs.ZERO,
                    Remark.at(model.heading().at()).and("the file has no state, and a model needs one")));
        }
        return new ReactionNetwork(
                declarations,
                transitions,
                List.copyOf(rateRules.values()),
                events.events(),
                nonNegative,
                records(species),
                notes);
    }

    private void declare(Variable variable) {
        String id = variable.id();
        Assignment rule = model.assignmentRules().get(id);
        Assignment initial = model.initialAssignments().get(id);
        Remark remark =
                Remark.of(variable.heading()).and(variable instanceof Species species ? role(species) : unit(variable));
        Section section = variable instanceof Species
                ? Section.SPECIES
                : variable instanceof Compartment ? Section.COMPARTMENTS : Section.PARAMETERS;
        boolean changes = model.rateRules().containsKey(id)
                || setByEvents.contains(id)
                || (variable instanceof Species species && !species.boundary() && !species.constant());
        if (rule != null) {
            if (initial != null || variable.constant()) {
                throw new BadInput(
                        rule.heading().at(),
                        "'" + id + "' " + (initial != null ? "has an initial assignment" : "is constant")
                                + ", so it cannot have an assignment rule",
                        "");
            }
            declarations.add(new Declaration(
                    Kind.DEFINITION,
                    Section.RULES,
                    name(variable),
                    symbols.assigned(rule),
                    remark.and(rule.heading())));
        } else if (symbols.hasValue(variable)) {
            declarations.add(new Declaration(
                    changes ? Kind.STATE : Kind.PARAMETER,
                    section,
                    name(variable),
                    initial != null ? symbols.assigned(initial) : stated(variable),
                    initial != null ? remark.and(initial.heading()) : remark));
        } else if (changes || variable instanceof Species) {
            throw new BadInput(
                    variable.heading().at(), "'" + id + "' has no initial value", "Give it one in the file.");
        } else {
            notes.add("The file gives " + id + " no value and never needs one, so it is left out.");
        }
    }

    private Expr stated(Variable variable) {
        Expr value = Formulas.constant(variable.value().orElseThrow());
        return variable instanceof Species species && species.valueIsConcentration()
                ? Formulas.times(value, symbols.size(species))
                : value;
    }

    private void read(SbmlModel.Reaction reaction) {
        String owner = reaction.heading().id();
        for (Variable local : reaction.locals()) {
            String name = Objects.requireNonNull(symbols.localsOf(reaction).get(local.id()))
                    .name();
            if (local.value().isEmpty()) {
                notes.add("The file gives " + local.id() + " of " + owner
                        + " no value and never needs one, so it is left out.");
            } else {
                declarations.add(new Declaration(
                        Kind.PARAMETER,
                        Section.LOCALS,
                        name,
                        stated(local),
                        Remark.of(local.heading())
                                .and(name.equals(local.id()) ? "of " + owner : "")
                                .and(unit(local))));
            }
        }
        reactions.add(ReactionTranslation.of(reaction, model, symbols));
    }

    private void read(Assignment rateRule) {
        checkChangeable(rateRule, "a rate rule");
        rateRules.put(
                rateRule.target(),
                new RateRule(
                        symbols.names.of(rateRule.target()),
                        symbols.assigned(rateRule),
                        Remark.of(rateRule.heading())));
    }

    private void checkChangeable(Assignment assignment, String by) {
        Variable target =
                symbols.variable(assignment.target(), assignment.heading().at());
        if (target.constant() || model.assignmentRules().containsKey(target.id())) {
            throw new BadInput(
                    assignment.heading().at(),
                    by + " cannot change '" + target.id() + "', which "
                            + (target.constant() ? "is constant" : "has an assignment rule"),
                    "");
        }
        checkMayVary(assignment);
    }

    private void checkMayVary(Assignment assignment) {
        Position at = assignment.heading().at();
        Variable target = symbols.variable(assignment.target(), at);
        if (target instanceof Compartment || target instanceof SpeciesReference) {
            throw SupportedSbml.refusal(
                    at,
                    (target instanceof Compartment ? "a compartment whose size" : "a stoichiometry that")
                            + " varies, as '" + target.id() + "' does,",
                    "");
        }
    }

    private void declareSlope(String id, Symbol slope) {
        Variable variable = symbols.variable(id, slope.at());
        RateRule rule = rateRules.get(id);
        Expr sum = rule == null ? Exprs.ZERO : rule.rate();
        for (ReactionTranslation reaction : reactions) {
            Expr count = reaction.change().get(name(variable));
            if (count != null && options.isNoisy()) {
                throw SupportedSbml.refusal(
                        slope.at(),
                        "rateOf '" + id + "', which has no derivative under noise,",
                        "Import the model with no noise.");
            }
            sum = count == null ? sum : Formulas.plus(sum, Formulas.times(count, reaction.rate(symbols)));
        }
        Expr volume = symbols.volume(variable);
        declarations.add(new Declaration(
                Kind.DEFINITION,
                Section.RATES,
                slope.name(),
                Formulas.bounded(volume.is(1) ? sum : Formulas.over(sum, volume), slope.at()),
                Remark.at(slope.at()).and("rateOf(" + id + ")")));
    }

    /** The species, then the parameters that vary. A model with no species has its parameters to show, or else all it has. */
    private Map<String, Expr> records(Map<String, Expr> species) {
        Map<String, Expr> records = new LinkedHashMap<>(species);
        model.variables().stream()
                .filter(variable -> variable instanceof SbmlModel.Parameter && symbols.hasValue(variable))
                .map(variable -> Exprs.symbol(name(variable)))
                .filter(parameter -> species.isEmpty() || declarations.varies(parameter))
                .forEach(parameter -> records.put(parameter.name(), parameter));
        if (records.isEmpty()) {
            declarations.all().forEach(declared -> records.put(declared.name(), Exprs.symbol(declared.name())));
        }
        return records;
    }

    private static String role(Species species) {
        return species.constant() ? "constant" : species.boundary() ? "boundary" : "";
    }

    private static String unit(Variable variable) {
        return variable.unit().isEmpty() || variable.unit().equals("dimensionless") ? "" : "in " + variable.unit();
    }

    private String name(Variable variable) {
        return symbols.names.of(variable.id());
    }

    private <T> void each(Collection<T> items, Consumer<T> action) {
        items.forEach(item -> problems.collect(() -> action.accept(item)));
    }
}
