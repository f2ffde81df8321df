package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.List;
import java.util.Locale;
import org.codehaus.groovy.ast.expr.AttributeExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;

/** The allow-list for calls and properties. */
final class AllowedCalls {
    private final Source source;
    private final AllowedExpressions expressions;

    AllowedCalls(Source source, AllowedExpressions expressions) {
        this.source = source;
        this.expressions = expressions;
    }

    SyntaxNode call(MethodCallExpression call) {
        Expression method = call.getMethod();
        Position at = source.at(method.getLineNumber() > 0 ? method : call);
        List<Expression> arguments = call.getArguments() instanceof TupleExpression tuple
                ? tuple.getExpressions()
                : List.of(call.getArguments());
        if (!(method instanceof ConstantExpression constant && constant.getValue() instanceof String name)
                || (method.getLineNumber() > 0 && isQuoted(method))) {
            throw new BadInput(
                    at,
                    "a comma or a pair of brackets is missing after this",
                    "Write state 'x', initial: 1 with a comma, and model('name') { ... } with brackets.");
        }
        if (call.isImplicitThis() && method.getLineNumber() > 0) {
            return plainCall(name, arguments, at);
        }
        Expression target = call.getObjectExpression();
        checkTarget(target, method, name, call.isSafe() || call.isSpreadSafe(), at);
        SyntaxNode receiver = expressions.read(target);
        if (method.getLineNumber() < 1
                && !(receiver instanceof SyntaxNode.Index || receiver instanceof SyntaxNode.Call)) {
            throw new BadInput(at, "an operator is missing here", "Write * for a product: 2 * x, a * (b + c).");
        }
        if (!MethodNames.ALL.contains(name)) {
            throw new BadInput(at, "a script cannot use the method '" + name + "'", MethodNames.advice(name));
        }
        return new SyntaxNode.Method(receiver, name, expressions.read(arguments), at);
    }

    SyntaxNode property(PropertyExpression property) {
        Position at = source.at(property.getProperty());
        String name = property.getPropertyAsString();
        if (name == null || property instanceof AttributeExpression) {
            throw new BadInput(at, "a property must be a plain name", "To look up a computed key, write map[key].");
        }
        checkTarget(
                property.getObjectExpression(),
                property.getProperty(),
                name,
                property.isSafe() || property.isSpreadSafe(),
                at);
        SyntaxNode target = expressions.read(property.getObjectExpression());
        if (target instanceof SyntaxNode.Numeral) {
            throw new BadInput(target.at(), "a decimal point needs a digit after it", "Write 1.0e3 or 1e3.");
        }
        return new SyntaxNode.Property(target, name, at);
    }

    private boolean isQuoted(Expression name) {
        return "'\"".indexOf(source.characterAt(name.getLineNumber(), name.getColumnNumber())) >= 0;
    }

    private SyntaxNode plainCall(String name, List<Expression> arguments, Position at) {
        boolean hasNamed = !arguments.isEmpty() && arguments.get(0) instanceof MapExpression;
        SyntaxNode.MapOf named =
                hasNamed ? expressions.map((MapExpression) arguments.get(0)) : new SyntaxNode.MapOf(List.of(), at);
        boolean emptyMap = hasNamed && named.entries().isEmpty();
        List<Expression> plain = arguments.subList(hasNamed && !emptyMap ? 1 : 0, arguments.size());
        return new SyntaxNode.Call(
                name, expressions.read(plain), named, () -> plain.isEmpty() ? "" : source.spelling(plain.get(0)), at);
    }

    private void checkTarget(Expression target, Expression member, String name, boolean special, Position at) {
        if (member.getLineNumber() > 0 && !source.followsDot(member)) {
            throw new BadInput(
                    at,
                    "a comma, a colon or an operator is missing next to '" + name + "'",
                    switch (name) {
                        case "and", "or" -> "Write && for and, and || for or.";
                        default ->
                            "Write * for a product, name: value with commas between, and one statement in a line.";
                    });
        }
        if (special) {
            throw new BadInput(at, "a script cannot use ?. or *.", "Use a plain dot, or list.collect { ... }");
        }
        if (target instanceof VariableExpression owner
                && List.of("Math", "StrictMath", "Double", "np", "numpy", "math")
                        .contains(owner.getName())) {
            String plain = switch (name) {
                case "pow" -> "a**b";
                case "E", "e" -> "exp(1)";
                case "random" -> "uniform(0, 1)";
                case "POSITIVE_INFINITY", "NEGATIVE_INFINITY", "MAX_VALUE", "inf" -> "infinity";
                default -> name.toLowerCase(Locale.ROOT);
            };
            throw new BadInput(
                    source.at(target),
                    "a script has no '" + owner.getName() + "'",
                    "Functions and constants stand alone: write " + plain + " in its place.");
        }
    }
}
