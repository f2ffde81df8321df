package driftlab.analysis;

import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.SparseVector;
import driftlab.equation.StateNames;
import driftlab.expr.Expr;
import java.util.List;
import java.util.Locale;

/** How the noise enters, from the most special case to the most general. */
public enum NoiseStructure {
    NONE("there is no noise"),
    ADDITIVE("it does not depend on the states"),
    SCALAR("there is one Brownian motion"),
    DIAGONAL("each state has its own Brownian motion, whose intensity depends on that state alone"),
    COMMUTING("the order in which the Brownian motions act does not matter"),
    GENERAL("the Brownian motions do not commute");

    private final String meaning;

    NoiseStructure(String meaning) {
        this.meaning = meaning;
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String meaning() {
        return meaning;
    }

    static NoiseStructure of(Equation equation, Probes probes) {
        List<Expr> entries = equation.diffusion().values().toList();
        if (entries.isEmpty()) {
            return NONE;
        }
        if (entries.stream().noneMatch(g -> g.dependsOn(equation.continuous()))) {
            return ADDITIVE;
        }
        if (equation.sources().size() == 1) {
            return SCALAR;
        }
        if (isDiagonal(equation)) {
            return DIAGONAL;
        }
        return commutes(equation, probes.some().toList()) ? COMMUTING : GENERAL;
    }

    private static boolean isDiagonal(Equation equation) {
        for (int i = 0; i < equation.size(); i++) {
            String state = equation.names().get(i);
            SparseVector row = equation.diffusion().row(i);
            if (row.entries().size() > 1
                    || row.values().anyMatch(g -> equation.names().holdsOtherThan(state, g))) {
                return false;
            }
        }
        return equation.diffusion().columns().stream()
                .allMatch(column -> column.entries().size() <= 1);
    }

    private static boolean commutes(Equation equation, List<Probes.Probe> probes) {
        StateNames names = equation.names();
        for (SparseVector row : equation.diffusion().rows()) {
            for (SparseVector.Entry g : row.entries()) {
                // Only a source that moves a state of this coefficient can fail to commute with its own.
                for (int k : ItoCalculus.sourcesActingOn(g.value(), equation)) {
                    Expr one = ItoCalculus.along(g.value(), k, equation.diffusion(), names);
                    Expr other = ItoCalculus.along(row.get(k), g.index(), equation.diffusion(), names);
                    if (!one.equals(other) && probes.stream().anyMatch(p -> differ(p.valueOf(one), p.valueOf(other)))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static boolean differ(double a, double b) {
        return Math.abs(a - b) > 1e-10 * (Math.abs(a) + Math.abs(b));
    }
}
