package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.ElvisOperatorExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.LambdaExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.SpreadMapExpression;
import org.codehaus.groovy.ast.expr.TernaryExpression;
import org.codehaus.groovy.ast.expr.UnaryMinusExpression;
import org.codehaus.groovy.ast.expr.UnaryPlusExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.jspecify.annotations.Nullable;

/** The allow-list for expressions. */
final class AllowedExpressions {

    private final Source source;
    private final AllowedStatements statements;
    private final AllowedCalls calls;
    private int depth;

    AllowedExpressions(Source source, AllowedStatements statements) {
        this.source = source;
        this.statements = statements;
        this.calls = new AllowedCalls(source, this);
    }

    SyntaxNode read(Expression e) {
        Position at = source.at(e);
        try {
            Limit.EXPRESSION_DEPTH.check(++depth, at, "Add up many terms with list.sum().");
            return read(e, at);
        } finally {
            depth--;
        }
    }

    List<SyntaxNode> read(List<Expression> all) {
        return all.stream().map(this::read).toList();
    }

    private SyntaxNode read(Expression e, Position at) {
        if (e instanceof ConstantExpression constant) {
            return constant(constant.getValue(), at);
        }
        if (e instanceof VariableExpression variable && !Words.isReserved(variable.getName())) {
            return new SyntaxNode.Name(variable.getName(), at);
        }
        if (e instanceof BinaryExpression binary) {
            return binary(binary, at);
        }
        if (e instanceof MethodCallExpression call) {
            return calls.call(call);
        }
        if (e instanceof PropertyExpression property) {
            return calls.property(property);
        }
        if (e instanceof UnaryMinusExpression minus) {
            return new SyntaxNode.Prefix("-", read(minus.getExpression()), at);
        }
        if (e instanceof UnaryPlusExpression plus) {
            return new SyntaxNode.Prefix("+", read(plus.getExpression()), at);
        }
        if (e instanceof NotExpression not) {
            return new SyntaxNode.Prefix("!", read(not.getExpression()), at);
        }
        if (e instanceof TernaryExpression choice && !(e instanceof ElvisOperatorExpression)) {
            SyntaxNode condition = read(choice.getBooleanExpression().getExpression());
            return new SyntaxNode.Conditional(
                    condition, read(choice.getTrueExpression()), read(choice.getFalseExpression()), at);
        }
        if (e instanceof ListExpression list) {
            return new SyntaxNode.ListOf(read(list.getExpressions()), at);
        }
        if (e instanceof MapExpression map) {
            return map(map);
        }
        if (e instanceof RangeExpression range && !range.isExclusiveLeft()) {
            return new SyntaxNode.Range(read(range.getFrom()), read(range.getTo()), range.isExclusiveRight(), at);
        }
        if (e instanceof GStringExpression text) {
            return template(text, at);
        }
        if (e instanceof ClosureExpression closure && !(e instanceof LambdaExpression)) {
            return statements.closure(closure);
        }
        throw GroovyPitfalls.refusal(e, source, at);
    }

    SyntaxNode.MapOf map(MapExpression map) {
        List<SyntaxNode.Entry> entries = new ArrayList<>();
        for (MapEntryExpression entry : map.getMapEntryExpressions()) {
            Expression key = entry.getKeyExpression();
            entries.add(new SyntaxNode.Entry(
                    key instanceof SpreadMapExpression ? null : read(key), read(entry.getValueExpression())));
        }
        return new SyntaxNode.MapOf(entries, source.at(map));
    }

    private static SyntaxNode constant(@Nullable Object value, Position at) {
        if (value instanceof Number number) {
            double nearest = Double.parseDouble(number.toString());
            boolean vanishes = nearest == 0 && number instanceof BigDecimal exact && exact.signum() != 0;
            if (Double.isInfinite(nearest) || vanishes) {
                throw new BadInput(
                        at, "this number is beyond the range of a double", "Rescale, or write infinity or 0.");
            }
            return new SyntaxNode.Numeral(nearest, at);
        }
        if (value instanceof Boolean truth) {
            return new SyntaxNode.Numeral(truth ? 1 : 0, at);
        }
        return value == null ? new SyntaxNode.Null(at) : new SyntaxNode.Quote(value.toString(), at);
    }

    private SyntaxNode template(GStringExpression text, Position at) {
        List<SyntaxNode> parts = new ArrayList<>();
        for (int i = 0; i < text.getStrings().size(); i++) {
            parts.add(new SyntaxNode.Quote(text.getStrings().get(i).getText(), at));
            if (i < text.getValues().size()) {
                parts.add(read(text.getValue(i)));
            }
        }
        return new SyntaxNode.Template(parts, at);
    }

    private SyntaxNode binary(BinaryExpression e, Position at) {
        String operator = e.getOperation().getText();
        Expression left = e.getLeftExpression();
        Expression right = e.getRightExpression();
        Position sign =
                source.at(e.getOperation().getStartLine(), e.getOperation().getStartColumn());
        if (operator.equals("[") && !e.isSafe()) {
            return new SyntaxNode.Index(read(left), read(right), at);
        }
        GroovyPitfalls.checkOperator(e, sign, at);
        return new SyntaxNode.Infix(operator, read(left), read(right), at);
    }
}
