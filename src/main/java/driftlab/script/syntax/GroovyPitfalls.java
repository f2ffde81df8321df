package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.Set;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.BitwiseNegationExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ElvisOperatorExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.LambdaExpression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;

/** Refuses what Groovy would read otherwise than a researcher means it, and says what to write. */
final class GroovyPitfalls {
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
    private static final Set<String> OTHER_OPERATORS =
            Set.of("+", "-", "*", "/", "**", "%", "&&", "||", "<<", "in", "!in");

    private GroovyPitfalls() {}

    /** {@code sign} is where the operator stands, and {@code at} where the whole expression does. */
    static void checkOperator(BinaryExpression e, Position sign, Position at) {
        String operator = e.getOperation().getText();
        Expression left = e.getLeftExpression();
        Expression right = e.getRightExpression();
        boolean compares = COMPARISONS.contains(operator);
        if (!compares && !OTHER_OPERATORS.contains(operator)) {
            throw operatorRefusal(e.isSafe() ? "?[" : operator, sign);
        }
        if (operator.equals("**") && isBare(left, Set.of("**"))) {
            throw new BadInput(
                    sign,
                    "Groovy reads a**b**c as (a**b)**c, and mathematics as a**(b**c)",
                    "Add parentheses to say which is meant.");
        }
        if (compares && (isBare(left, COMPARISONS) || isBare(right, COMPARISONS))) {
            throw new BadInput(sign, "comparisons cannot be chained", "Write a < x && x < b.");
        }
        if ((compares || operator.equals("**")) && left instanceof NotExpression && !isBracketed(left)) {
            throw new BadInput(
                    at, "this ! applies before the " + operator, "Add parentheses: !(a " + operator + " b).");
        }
    }

    /** For a kind of expression that no script may hold. */
    static BadInput refusal(Expression e, Source source, Position at) {
        if (e instanceof CastExpression cast) {
            String name = cast.getType().getName();
            return cast.isCoerce() || Words.isReserved(name)
                    ? new BadInput(
                            at, "a script has no types to convert to", "Every number is a double; floor(x) rounds.")
                    : new BadInput(
                            at,
                            "Groovy reads (" + name + ") before a sign or a value as a cast to a type",
                            "Leave out the parentheses around " + name + ", and write * for a product.");
        }
        if (e instanceof LambdaExpression) {
            return new BadInput(at, "a script cannot hold a lambda", "Write a closure, in braces: { u -> 2 * u }");
        }
        if (e instanceof ElvisOperatorExpression) {
            return new BadInput(at, "?: needs all three parts", "Write condition ? a : b.");
        }
        if (e instanceof BitwiseNegationExpression) {
            return new BadInput(at, "~ works on bits", "Write ! for not.");
        }
        if (e instanceof PostfixExpression || e instanceof PrefixExpression) {
            return new BadInput(
                    at, "++ and -- can only stand as a statement", "To subtract a negative, write a - (-b).");
        }
        return new BadInput(at, "a script cannot use '" + source.spelling(e) + "'", "");
    }

    private static boolean isBare(Expression e, Set<String> operators) {
        return e instanceof BinaryExpression inner
                && operators.contains(inner.getOperation().getText())
                && !isBracketed(e);
    }

    private static boolean isBracketed(Expression e) {
        return e.getNodeMetaData("_INSIDE_PARENTHESES_LEVEL") != null;
    }

    private static BadInput operatorRefusal(String operator, Position at) {
        return switch (operator) {
            case "^" -> new BadInput(at, "^ is not a power in Groovy", "Write ** for a power: x**2.");
            case "&", "|" ->
                new BadInput(at, operator + " works on bits", "Write " + operator + operator + " for a condition.");
            case "=" ->
                new BadInput(
                        at,
                        "= cannot stand inside a statement",
                        "Write name: value to give a value, and == to compare.");
            default -> new BadInput(at, "a script cannot use " + operator + " here", "");
        };
    }
}
