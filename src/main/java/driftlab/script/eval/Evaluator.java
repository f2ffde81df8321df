package driftlab.script.eval;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Unary;
import driftlab.script.syntax.SyntaxNode;
import driftlab.script.syntax.UnusedValues;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.util.ArrayList;
import java.util.List;

/** Gives the value of an expression. A name that is no local variable becomes a symbol, to be resolved later. */
final class Evaluator {
    private final Interpreter interpreter;
    private final Operators operators;
    private final Algebra algebra;

    Evaluator(Interpreter interpreter) {
        this.interpreter = interpreter;
        this.operators = interpreter.operators;
        this.algebra = interpreter.algebra;
    }

    Value value(SyntaxNode node, Binding scope) {
        return value(node, scope, true);
    }

    /** Unless the result is {@code used}, refuses whatever can only give a result. */
    Value value(SyntaxNode node, Binding scope, boolean used) {
        Position at = node.at();
        interpreter.budget.tick(at);
        if (!used && UnusedValues.isPlainValue(node)) {
            throw UnusedValues.refusal(node);
        }
        if (node instanceof SyntaxNode.Numeral numeral) {
            return Value.of(numeral.value(), at);
        }
        if (node instanceof SyntaxNode.Name name) {
            Binding variable = scope.find(name.name());
            return variable == null ? Functions.name(name.name(), at) : Variables.read(variable, at);
        }
        if (node instanceof SyntaxNode.Infix infix) {
            return infix(infix, scope);
        }
        if (node instanceof SyntaxNode.Call call) {
            return interpreter.calls.call(call, scope, used);
        }
        if (node instanceof SyntaxNode.Method method) {
            if (!used && !Methods.EFFECTS.contains(method.name())) {
                throw UnusedValues.refusal(node);
            }
            Value target = value(method.target(), scope);
            return interpreter.methods.call(
                    new Methods.Use(target, method.name(), values(method.arguments(), scope), used, at));
        }
        if (node instanceof SyntaxNode.Prefix prefix) {
            return prefix(prefix.operator(), value(prefix.operand(), scope), at);
        }
        if (node instanceof SyntaxNode.Conditional choice) {
            return conditional(choice, scope);
        }
        if (node instanceof SyntaxNode.Index index) {
            Value target = value(index.target(), scope);
            return index.index() instanceof SyntaxNode.Range range
                    ? operators.slice(target, value(range.from(), scope), value(range.to(), scope), range.exclusive())
                    : operators.index(target, value(index.index(), scope)).movedTo(at);
        }
        if (node instanceof SyntaxNode.Property property) {
            return interpreter
                    .methods
                    .property(value(property.target(), scope), property.name(), at)
                    .movedTo(at);
        }
        return literal(node, scope, at);
    }

    private Value literal(SyntaxNode node, Binding scope, Position at) {
        if (node instanceof SyntaxNode.Quote quote) {
            return new Value(quote.text(), at);
        }
        if (node instanceof SyntaxNode.Template template) {
            return operators.join(
                    template.parts().stream().map(part -> piece(part, scope)).toList(), "", at);
        }
        if (node instanceof SyntaxNode.ListOf list) {
            return Value.of(operators.copy(values(list.items(), scope), at), at);
        }
        if (node instanceof SyntaxNode.MapOf map) {
            return new Value(entries(map, scope), at);
        }
        if (node instanceof SyntaxNode.Range range) {
            interpreter.budget.allocate(64, at);
            return IntegerRange.of(range, value(range.from(), scope), value(range.to(), scope));
        }
        if (node instanceof SyntaxNode.Closure code) {
            interpreter.budget.allocate(64 + 80.0 * scope.capture(), at);
            return new Value(new Closure(code, scope), at);
        }
        return Value.nothing(at);
    }

    /** A variable may hold a name to be put in text, but a bare name would only give its own spelling. */
    private Value piece(SyntaxNode part, Binding scope) {
        Value value = value(part, scope);
        if (part instanceof SyntaxNode.Name name && value.isSymbolic() && scope.find(name.name()) == null) {
            List<String> variables =
                    scope.visible().stream().map(each -> each.local.name()).toList();
            throw new BadInput(
                    part.at(),
                    "there is no variable '" + name.name() + "' to put in this text",
                    Spelling.nearest(name.name(), variables)
                            .map(nearest -> "Did you mean '" + nearest + "'?")
                            .orElse(
                                    "Parameters have no value while the script is read. Braces end a variable: \"${i}_a\"."));
        }
        return value;
    }

    List<Value> values(List<SyntaxNode> nodes, Binding scope) {
        List<Value> values = new ArrayList<>(nodes.size());
        for (SyntaxNode node : nodes) {
            values.add(value(node, scope));
        }
        return values;
    }

    Entries entries(SyntaxNode.MapOf map, Binding scope) {
        Entries entries = new Entries();
        for (SyntaxNode.Entry entry : map.entries()) {
            if (entry.key() == null) {
                value(entry.value(), scope).entries().all().forEach(each -> entries.putNew(each.key(), each.value()));
            } else {
                entries.putNew(value(entry.key(), scope), value(entry.value(), scope));
            }
        }
        interpreter.budget.allocate(80 + 160.0 * entries.size(), map.at());
        return entries;
    }

    private Value prefix(String operator, Value operand, Position at) {
        return switch (operator) {
            case "-" -> algebra.unary(Unary.Op.NEGATE, operand, at);
            case "+" -> new Value(operand.expr(), at);
            default ->
                operand.isSymbolic()
                        ? algebra.unary(Unary.Op.NOT, operand, at)
                        : Value.of(!Operators.truth(operand), at);
        };
    }

    private Value infix(SyntaxNode.Infix infix, Binding scope) {
        Value left = value(infix.left(), scope);
        String operator = infix.operator();
        Position at = infix.at();
        if (operator.equals("<<")) {
            return interpreter.variables.append(left, List.of(value(infix.right(), scope)), at);
        }
        if (!operator.equals("&&") && !operator.equals("||")) {
            return operators.infix(operator, left, value(infix.right(), scope), at);
        }
        if (left.isSymbolic()) {
            return operators.infix(
                    operator, left, interpreter.variables.undecided(() -> value(infix.right(), scope)), at);
        }
        boolean first = Operators.truth(left);
        if (first == operator.equals("||")) {
            return Value.of(first, at);
        }
        Value right = value(infix.right(), scope);
        return right.isSymbolic()
                ? operators.infix(operator, Value.of(first, at), right, at)
                : Value.of(Operators.truth(right), at);
    }

    private Value conditional(SyntaxNode.Conditional choice, Binding scope) {
        Value condition = value(choice.condition(), scope);
        if (!condition.isSymbolic()) {
            return value(Operators.truth(condition) ? choice.then() : choice.otherwise(), scope);
        }
        Expr then = interpreter
                .variables
                .undecided(() -> value(choice.then(), scope))
                .expr();
        Expr otherwise = interpreter
                .variables
                .undecided(() -> value(choice.otherwise(), scope))
                .expr();
        return algebra.checked(Exprs.choose(condition.expr(), then, otherwise), choice.at());
    }
}
