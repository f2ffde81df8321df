package driftlab.report.math;

import driftlab.expr.Expr;
import java.util.List;

/** A way to write mathematics. Each method returns one unit, which needs no brackets to be an argument of another. */
public interface Notation {

    default String of(Expr e) {
        return new MathLayout(this).set(e);
    }

    String digits(String digits);

    /** One letter is in italics, and a word upright. */
    String word(String word);

    String upright(String text);

    /** An operator or a relation, given as its Unicode character. */
    String sign(String sign);

    /** The gap between two factors. */
    String gap();

    String row(String... parts);

    String fenced(String open, String inside, String close);

    String fraction(String above, String below);

    String power(String base, String exponent);

    String subscript(String base, String index);

    String root(String inside);

    /** Values and the conditions on them, by turns. */
    String cases(List<String> cells);
}
