package driftlab.sbml;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.sbml.Declarations.Declaration;
import driftlab.source.BadInput;
import driftlab.source.Problems;
import driftlab.support.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What noise asks of the species that reactions move: whole numbers for jumps, and a bound at 0 wherever it could pass that. */
record NoisyAmounts(SbmlModel model, SbmlSymbols symbols, List<ReactionNetwork.Transition> transitions) {
    /** An amount of the other species at which a rate is unlikely to vanish. */
    private static final double PLENTY = 97;

    /** Amends the declarations and the transitions, and returns the states that need a bound. */
    Set<String> prepare(ImportOptions.ReactionNoise noise, Problems problems, List<String> notes) {
        Set<String> moved = transitions.stream()
                .flatMap(transition -> transition.change().keySet().stream())
                .collect(Collectors.toSet());
        List<SbmlModel.Species> species = model.species().stream()
                .filter(each -> moved.contains(symbols.names.of(each.id())))
                .toList();
        if (species.isEmpty()) {
            notes.add("No reaction changes a species, so the model has no noise.");
        }
        species.stream()
                .map(SbmlModel.Species::unit)
                .filter(unit -> !Set.of("", "item", "dimensionless").contains(unit))
                .distinct()
                .forEach(unit -> notes.add(
                        "The noise takes an amount of 1 to be one molecule, but the file's unit of substance is " + unit
                                + "."));
        if (noise == ImportOptions.ReactionNoise.POISSON) {
            species.forEach(each -> problems.collect(() -> makeWhole(each)));
            return transitions.stream()
                    .flatMap(transition ->
                            transition.change().keySet().stream().filter(state -> mayOverdraw(transition, state)))
                    .collect(Collectors.toSet());
        }
        List<String> held = new ArrayList<>();
        for (int n = 0; n < transitions.size(); n++) {
            ReactionNetwork.Transition written = transitions.get(n);
            transitions.set(n, heldAtZero(written));
            if (!transitions.get(n).equals(written)) {
                held.add(written.name());
            }
        }
        if (!held.isEmpty()) {
            notes.add("Where the noise would make the rate of " + String.join(" or ", held)
                    + " negative, it is held at 0.");
        }
        Declarations declarations = symbols.declarations;
        return transitions.stream()
                .flatMap(transition -> declarations.inputs(transition.rate()).stream())
                .filter(state -> moved.contains(state) && declarations.valueAtStart(Exprs.symbol(state)) >= 0)
                .collect(Collectors.toSet());
    }

    /** Whether a reaction can fire with fewer molecules than it takes, as k * P * P can for a pair. */
    private boolean mayOverdraw(ReactionNetwork.Transition transition, String state) {
        Declarations declarations = symbols.declarations;
        double taken = -declarations.valueAtStart(transition.change().getOrDefault(state, Exprs.ZERO));
        return taken > 0
                && declarations.valueAtStart(Exprs.symbol(state)) >= 0
                && DoubleStream.of(0, Math.ceil(taken) - 1)
                        .anyMatch(left ->
                                declarations.valueWhere(transition.rate(), name -> name.equals(state) ? left : PLENTY)
                                        != 0);
    }

    /** A diffusion reaches amounts between the whole numbers, where X * (X - 1) is negative and has no square root. */
    private ReactionNetwork.Transition heldAtZero(ReactionNetwork.Transition transition) {
        Expr rate = transition.rate();
        double start = symbols.declarations.valueAtStart(rate);
        if (start < 0) {
            throw new BadInput(
                    transition.remark().at(),
                    "the rate of " + transition.name() + " at the start is " + Decimals.brief(start),
                    "Noise needs rates that are not negative. If the reaction runs both ways, mark it reversible=\"true\".");
        }
        return ReversibleLaw.staysPositive(rate, symbols.declarations)
                ? transition
                : new ReactionNetwork.Transition(
                        transition.name(),
                        transition.change(),
                        new Binary(Binary.Op.MAX, rate, Exprs.ZERO),
                        transition.remark());
    }

    /** A concentration times a size may miss a whole number by rounding alone. */
    private void makeWhole(SbmlModel.Species species) {
        Declaration state =
                symbols.declarations.find(symbols.names.of(species.id())).orElseThrow();
        double amount = symbols.declarations.valueAtStart(state.value());
        double whole = Math.rint(amount);
        if (!(Math.abs(amount - whole) <= 1e-12 * Math.abs(whole))) {
            throw new BadInput(
                    state.remark().at(),
                    "'" + species.id() + "' starts at the amount " + Decimals.exact(amount)
                            + ", and Poisson noise counts whole molecules",
                    "Give the amounts as numbers of molecules, or use --noise langevin.");
        }
        if (amount != whole) {
            symbols.declarations.add(new Declaration(
                    state.kind(), state.section(), state.name(), Formulas.rounded(state.value()), state.remark()));
        }
    }
}
