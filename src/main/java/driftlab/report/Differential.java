package driftlab.report;

import driftlab.equation.Equation;
import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Expr;
import driftlab.report.math.MathLayout;
import driftlab.report.math.Notation;
import driftlab.report.math.Tidy;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * One line of an equation: {@code dx = a dt + b dW}, or {@code dW_1 dW_2 = rho dt}.
 *
 * @param left the differentials that are multiplied on the left
 */
record Differential(List<Of> left, List<Term> terms) {
    /** What a d stands before: a state, the time, or W with an index. */
    record Of(String name, String index) {
        static final Of TIME = new Of("t", "");

        /** A Brownian motion: W, unless the model has a name that would look the same. */
        static Of motion(Equation equation, int source) {
            String letter = "W";
            for (int n = 0; isTaken(equation, letter); n++) {
                letter = n == 0 ? "B" : letter + "B";
            }
            Equation.Source named = equation.sources().get(source);
            return new Of(letter, named.isDeclared() || equation.sources().size() > 1 ? named.label() : "");
        }

        private static boolean isTaken(Equation equation, String letter) {
            for (String state : equation.names()) {
                if (state.startsWith(letter)
                        && (state.equals(letter) || !Character.isLetter(state.charAt(letter.length())))) {
                    return true;
                }
            }
            return false;
        }

        String text() {
            return "d" + name + (index.isEmpty() ? "" : "_" + index);
        }

        String set(Notation notation) {
            MathLayout composer = new MathLayout(notation);
            return notation.row(
                    notation.upright("d"), index.isEmpty() ? composer.name(name) : composer.indexed(name, index));
        }
    }

    /** A coefficient with no leading minus sign, times a differential. */
    record Term(boolean negative, Expr size, Of of) {
        static Term of(Expr coefficient, Of of) {
            boolean negative = Tidy.startsNegative(coefficient);
            return new Term(negative, negative ? Tidy.negated(coefficient) : coefficient, of);
        }
    }

    /** The left side, then each term with the sign before it. */
    List<String> texts() {
        StringJoiner lead = new StringJoiner(" ");
        for (Of of : left) {
            lead.add(of.text());
        }
        List<String> parts = new ArrayList<>(List.of(lead.toString()));
        for (Term term : terms) {
            // In "x / 3 dt" the dt would seem to divide.
            boolean bare = term.size instanceof Binary binary
                    ? List.of(Binary.Op.MULTIPLY, Binary.Op.POWER, Binary.Op.MIN, Binary.Op.MAX)
                            .contains(binary.op())
                    : !(term.size instanceof Choice);
            parts.add((parts.size() == 1 ? term.negative ? "= -" : "= " : term.negative ? "- " : "+ ")
                    + (term.size.is(1) ? "" : bare ? term.size + " " : "(" + term.size + ") ")
                    + term.of.text());
        }
        return terms.isEmpty() ? List.of(parts.get(0), "= 0") : parts;
    }

    /** The same parts in a notation. */
    List<String> set(Notation notation) {
        String lead = left.get(0).set(notation);
        List<String> parts = new ArrayList<>();
        parts.add(
                left.size() == 1
                        ? lead
                        : notation.row(lead, notation.gap(), left.get(1).set(notation)));
        for (Term term : terms) {
            String product = term.size.is(1)
                    ? term.of.set(notation)
                    : notation.row(new MathLayout(notation).factor(term.size), notation.gap(), term.of.set(notation));
            String sign = notation.sign(term.negative ? "−" : "+");
            parts.add(
                    parts.size() > 1
                            ? notation.row(notation.row(), sign, product).strip()
                            : notation.row(notation.sign("="), term.negative ? notation.row(sign, product) : product));
        }
        return terms.isEmpty() ? List.of(parts.get(0), notation.row(notation.sign("="), notation.digits("0"))) : parts;
    }
}
