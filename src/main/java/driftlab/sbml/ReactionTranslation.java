package driftlab.sbml;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.sbml.Declarations.Declaration;
import driftlab.sbml.ReactionNetwork.Transition;
import driftlab.sbml.SbmlModel.SpeciesReference;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One reaction in the script's names. Its change leaves out boundary species, and species that it gives back. */
record ReactionTranslation(SbmlModel.Reaction reaction, String name, Map<String, Expr> change, Expr law) {
    static ReactionTranslation of(SbmlModel.Reaction reaction, SbmlModel model, SbmlSymbols symbols) {
        Map<String, Expr> change = new LinkedHashMap<>();
        for (boolean consumed : new boolean[] {true, false}) {
            for (SpeciesReference reference : consumed ? reaction.reactants() : reaction.products()) {
                if (isMoved(reference, model, symbols)) {
                    Expr count = stoichiometry(reference, symbols);
                    change.compute(symbols.names.of(reference.species()), (species, sum) -> {
                        Expr before = sum == null ? Exprs.ZERO : sum;
                        return consumed ? Formulas.minus(before, count) : Formulas.plus(before, count);
                    });
                }
            }
        }
        change.values().removeIf(net -> net.is(0));
        return new ReactionTranslation(
                reaction, symbols.names.of(reaction.heading().id()), change, symbols.law(reaction));
    }

    /** The rate, by its name if other formulas use it. */
    Expr rate(SbmlSymbols symbols) {
        return symbols.usedRate(reaction).map(Expr.class::cast).orElse(law);
    }

    Optional<Declaration> rateDefinition(SbmlSymbols symbols) {
        Remark remark = change.isEmpty()
                ? Remark.of(reaction.heading()).and("this reaction changes no species")
                : Remark.at(reaction.heading().at());
        return symbols.usedRate(reaction)
                .map(Symbol::name)
                .or(() -> Optional.of(name).filter(unused -> change.isEmpty()))
                .map(defined -> new Declaration(
                        Declarations.Kind.DEFINITION, Declarations.Section.RATES, defined, law, remark));
    }

    List<Transition> transitions(SbmlSymbols symbols, boolean noisy) {
        if (change.isEmpty()) {
            return List.of();
        }
        Remark remark = Remark.of(reaction.heading());
        if (!noisy || !reaction.reversible()) {
            return List.of(new Transition(name, change, rate(symbols), remark));
        }
        ReversibleLaw.Directions both = new ReversibleLaw(
                        symbols.declarations, moved(reaction.reactants(), symbols), moved(reaction.products(), symbols))
                .split(law)
                .orElseThrow(
                        () -> new BadInput(
                                reaction.heading().at(),
                                "the rate law of the reversible reaction '"
                                        + reaction.heading().id()
                                        + "' is not plainly a forward rate less a backward one: "
                                        + Prose.shortened(Formulas.text(law), 120),
                                "Noise needs both. Write it as two reactions, or mark it reversible=\"false\" if it runs one way, or import it with no noise."));
        if (both.isOneWay()) {
            return List.of(new Transition(
                    name, change, rate(symbols), remark.and("marked reversible, but its law runs one way")));
        }
        Map<String, Expr> undone = new LinkedHashMap<>();
        change.forEach((species, count) -> undone.put(species, Exprs.negate(count)));
        return List.of(
                new Transition(name, change, both.forward(), remark),
                new Transition(
                        symbols.names.fresh(name + "_reverse"), undone, both.backward(), Remark.at(remark.at())));
    }

    private static Set<String> moved(List<SpeciesReference> side, SbmlSymbols symbols) {
        return side.stream()
                .filter(reference -> !species(reference, symbols).boundary())
                .map(reference -> symbols.names.of(reference.species()))
                .collect(Collectors.toSet());
    }

    private static boolean isMoved(SpeciesReference reference, SbmlModel model, SbmlSymbols symbols) {
        SbmlModel.Species species = species(reference, symbols);
        boolean ruled = model.assignmentRules().containsKey(species.id())
                || model.rateRules().containsKey(species.id());
        if (!species.boundary() && (ruled || species.constant())) {
            throw new BadInput(
                    reference.heading().at(),
                    "a reaction cannot change '" + species.id() + "', which " + (ruled ? "has a rule" : "is constant"),
                    "Mark the species boundaryCondition=\"true\".");
        }
        return !species.boundary();
    }

    private static SbmlModel.Species species(SpeciesReference reference, SbmlSymbols symbols) {
        if (symbols.variable(reference.species(), reference.heading().at()) instanceof SbmlModel.Species species) {
            return species;
        }
        throw new BadInput(reference.heading().at(), "'" + reference.species() + "' is not a species", "");
    }

    private static Expr stoichiometry(SpeciesReference reference, SbmlSymbols symbols) {
        Position at = reference.heading().at();
        return !reference.id().isEmpty()
                ? symbols.valueOf(reference.id(), at)
                : Formulas.constant(reference
                        .value()
                        .orElseThrow(() -> new BadInput(
                                at,
                                "'" + reference.species() + "' has no stoichiometry",
                                "Level 3 has no default. Write stoichiometry=\"1\".")));
    }
}
