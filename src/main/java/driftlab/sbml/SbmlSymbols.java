package driftlab.sbml;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.sbml.Declarations.Declaration;
import driftlab.sbml.Declarations.Kind;
import driftlab.sbml.Declarations.Section;
import driftlab.sbml.SbmlModel.Compartment;
import driftlab.sbml.SbmlModel.Reaction;
import driftlab.sbml.SbmlModel.Species;
import driftlab.sbml.SbmlModel.Variable;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import driftlab.support.Prose;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What each id of a model means in the script. A species is its amount there, which is what reactions count. Where SBML
 * means its concentration, a formula gets a definition of that.
 */
final class SbmlSymbols implements MathMlReader.Meanings {
    final ScriptNames names;
    final Declarations declarations = new Declarations();

    private final SbmlModel model;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Map<String, Reaction> reactions = new HashMap<>();
    private final Map<String, SbmlModel.FunctionDefinition> functions = new HashMap<>();
    private final Map<String, Map<String, Symbol>> locals = new HashMap<>();
    private final Map<String, Symbol> concentrations = new HashMap<>();
    private final Map<String, Symbol> reactionRates = new HashMap<>();
    private final Map<String, Symbol> slopes = new LinkedHashMap<>();

    SbmlSymbols(SbmlModel model) {
        this.model = model;
        model.variables().forEach(variable -> variables.put(variable.id(), variable));
        model.reactions().forEach(reaction -> reactions.put(reaction.heading().id(), reaction));
        model.functions().forEach(function -> functions.put(function.heading().id(), function));
        names = new ScriptNames(Stream.of(
                        model.variables().stream().map(Variable::heading),
                        model.reactions().stream().map(Reaction::heading),
                        model.events().stream().map(SbmlModel.Event::heading))
                .flatMap(headings -> headings)
                .map(SbmlModel.Heading::id)
                .toList());
        nameLocals();
    }

    Expr read(XmlElement formula) {
        return MathMlReader.read(formula, functions, this);
    }

    /** A kinetic law, in which local parameters hide the model's ids. */
    Expr law(Reaction reaction) {
        Map<String, Symbol> own = localsOf(reaction);
        return MathMlReader.read(reaction.law(), functions, new MathMlReader.Meanings() {
            @Override
            public Expr valueOf(String id, Position at) {
                if (reaction.locals().stream()
                        .anyMatch(
                                local -> local.id().equals(id) && local.value().isEmpty())) {
                    throw new BadInput(at, "the local parameter '" + id + "' has no value", "Give it one in the file.");
                }
                Symbol local = own.get(id);
                return local != null ? local : SbmlSymbols.this.valueOf(id, at);
            }

            @Override
            public Expr rateOf(String id, Position at) {
                return own.containsKey(id) ? Exprs.ZERO : SbmlSymbols.this.rateOf(id, at);
            }
        });
    }

    Map<String, Symbol> localsOf(Reaction reaction) {
        return locals.getOrDefault(reaction.heading().id(), Map.of());
    }

    @Override
    public Expr valueOf(String id, Position at) {
        if (reactions.containsKey(id)) {
            return reactionRates.computeIfAbsent(id, reaction -> Exprs.symbol(names.fresh(reaction + "_rate")));
        }
        Variable variable = variable(id, at);
        if (!hasValue(variable)) {
            throw new BadInput(
                    at,
                    "'" + id + "' has no " + (variable instanceof Compartment ? "size" : "value")
                            + ", and one is needed here",
                    "Give it one on line " + variable.heading().at().line() + ".");
        }
        Symbol symbol = Exprs.symbol(names.of(id));
        Expr volume = volume(variable);
        if (volume.is(1)) {
            return symbol;
        }
        return concentrations.computeIfAbsent(id, species -> {
            String name = names.fresh(species + "_conc");
            declarations.add(new Declaration(
                    Kind.DEFINITION,
                    Section.CONCENTRATIONS,
                    name,
                    Formulas.over(symbol, volume),
                    Remark.at(variable.heading().at())));
            return Exprs.symbol(name);
        });
    }

    @Override
    public Expr rateOf(String id, Position at) {
        if (model.assignmentRules().containsKey(variable(id, at).id())) {
            throw new BadInput(at, "rateOf cannot take '" + id + "', which has an assignment rule", "");
        }
        return slopes.computeIfAbsent(id, target -> new Symbol(names.fresh("d" + target + "_dt"), at));
    }

    /** The name under which formulas use the rate of a reaction, if any does. */
    Optional<Symbol> usedRate(Reaction reaction) {
        return Optional.ofNullable(reactionRates.get(reaction.heading().id()));
    }

    /** The name of each rateOf that formulas use, by the id of its target. */
    Map<String, Symbol> usedSlopes() {
        return slopes;
    }

    Variable variable(String id, Position at) {
        Variable variable = variables.get(id);
        if (variable == null) {
            throw new BadInput(
                    at,
                    "the file has no compartment, species or parameter '" + Prose.shortened(id, 60) + "'",
                    Spelling.nearest(id, variables.keySet())
                            .map(near -> "Did you mean '" + near + "'?")
                            .orElse(""));
        }
        return variable;
    }

    boolean hasValue(Variable variable) {
        return variable.value().isPresent()
                || model.initialAssignments().containsKey(variable.id())
                || model.assignmentRules().containsKey(variable.id());
    }

    /** What a value in SBML's sense is multiplied by to give the script's: the size for a concentration, and else 1. */
    Expr volume(Variable variable) {
        return variable instanceof Species species
                        && !compartment(species).isPoint()
                        && !species.hasOnlySubstanceUnits()
                ? size(species)
                : Exprs.ONE;
    }

    Expr size(Species species) {
        return valueOf(compartment(species).id(), species.heading().at());
    }

    /** The value that a rule or an assignment gives its target, in the script's sense. */
    Expr assigned(SbmlModel.Assignment assignment) {
        return Formulas.times(
                read(assignment.math()),
                volume(variable(assignment.target(), assignment.heading().at())));
    }

    private Compartment compartment(Species species) {
        if (variables.get(species.compartment()) instanceof Compartment compartment) {
            return compartment;
        }
        throw new BadInput(species.heading().at(), "the file has no compartment '" + species.compartment() + "'", "");
    }

    /** A local parameter keeps its id if nothing else has it, and otherwise gains that of its reaction. */
    private void nameLocals() {
        Map<String, Long> uses = model.reactions().stream()
                .flatMap(reaction -> reaction.locals().stream())
                .collect(Collectors.groupingBy(Variable::id, Collectors.counting()));
        for (Reaction reaction : model.reactions()) {
            String owner = reaction.heading().id();
            for (Variable local : reaction.locals()) {
                boolean keepsId = uses.getOrDefault(local.id(), 0L) == 1 && names.isFree(local.id());
                locals.computeIfAbsent(owner, none -> new HashMap<>())
                        .put(local.id(), Exprs.symbol(names.fresh(keepsId ? local.id() : owner + "_" + local.id())));
            }
        }
    }
}
