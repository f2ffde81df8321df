package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.Variable;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;

/** The allow-list for declaring variables and assigning to them. */
record AllowedAssignments(Source source, AllowedExpressions expressions) {
    private static final Set<String> ASSIGNMENTS = Set.of("=", "+=", "-=", "*=", "/=");

    /** An expression that stands as a statement, where alone it may declare or assign. */
    SyntaxNode step(Expression step) {
        Position at = source.at(step);
        if (step instanceof EmptyExpression) {
            return SyntaxNode.Sequence.empty(at);
        }
        if (step instanceof DeclarationExpression declaration) {
            return declaration(declaration, at);
        }
        if (step instanceof PostfixExpression count) {
            return assignment(count.getExpression(), count.getOperation().getText(), new SyntaxNode.Numeral(1, at), at);
        }
        if (step instanceof PrefixExpression count) {
            return assignment(count.getExpression(), count.getOperation().getText(), new SyntaxNode.Numeral(1, at), at);
        }
        if (step instanceof BinaryExpression binary
                && ASSIGNMENTS.contains(binary.getOperation().getText())) {
            SyntaxNode value = expressions.read(binary.getRightExpression());
            return assignment(binary.getLeftExpression(), binary.getOperation().getText(), value, at);
        }
        return expressions.read(step);
    }

    private SyntaxNode assignment(Expression left, String operator, SyntaxNode value, Position at) {
        SyntaxNode target = expressions.read(left);
        if (!(target instanceof SyntaxNode.Name
                || target instanceof SyntaxNode.Index
                || target instanceof SyntaxNode.Property)) {
            throw new BadInput(at, "this cannot be assigned to", "Assign to a variable declared with def.");
        }
        return new SyntaxNode.Assign(
                target,
                operator.equals("=") ? value : new SyntaxNode.Infix(operator.substring(0, 1), target, value, at),
                at);
    }

    private SyntaxNode declaration(DeclarationExpression declaration, Position at) {
        boolean unpack = declaration.isMultipleAssignmentDeclaration();
        List<Expression> names =
                unpack ? declaration.getTupleExpression().getExpressions() : List.of(declaration.getLeftExpression());
        List<SyntaxNode.Local> variables = names.stream()
                .map(name -> local((VariableExpression) name, name))
                .toList();
        Expression value = declaration.getRightExpression();
        return new SyntaxNode.Declare(
                variables,
                unpack,
                value instanceof EmptyExpression ? new SyntaxNode.Null(at) : expressions.read(value),
                at);
    }

    SyntaxNode.Local local(Variable variable, ASTNode place) {
        String type =
                variable.isDynamicTyped() ? "def" : variable.getOriginType().getName();
        if (!List.of("def", "double", "int", "long").contains(type)) {
            throw new BadInput(
                    source.at(place),
                    "Groovy reads this as a variable '" + variable.getName() + "' of the type '" + type + "'",
                    "Declare a variable with def. A statement starts with a small letter, and gives values as name: value.");
        }
        return new SyntaxNode.Local(variable.getName(), type.equals("int") || type.equals("long"), source.at(place));
    }
}
