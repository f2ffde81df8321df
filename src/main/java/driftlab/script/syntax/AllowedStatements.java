package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.List;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ClosureListExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.BreakStatement;
import org.codehaus.groovy.ast.stmt.ContinueStatement;
import org.codehaus.groovy.ast.stmt.EmptyStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.WhileStatement;

/** The allow-list for statements. It sees every branch, whether or not that will run. */
final class AllowedStatements {

    private final Source source;
    private final AllowedExpressions expressions;
    private final AllowedAssignments assignments;
    private final Problems problems = new Problems();

    AllowedStatements(Source source) {
        this.source = source;
        this.expressions = new AllowedExpressions(source, this);
        this.assignments = new AllowedAssignments(source, expressions);
    }

    SyntaxNode script(ModuleNode module) {
        refuseDefinitions(module);
        List<Statement> all = module.getStatementBlock().getStatements();
        // Groovy gives an empty script a return of its own.
        SyntaxNode script =
                sequence(all.stream().filter(each -> each.getLineNumber() > 0).toList(), false, source.start());
        problems.throwIfAny();
        return script;
    }

    SyntaxNode expression(ModuleNode module) {
        refuseDefinitions(module);
        List<Statement> all = module.getStatementBlock().getStatements();
        if (all.size() != 1 || !(all.get(0) instanceof ExpressionStatement only) || only.getStatementLabels() != null) {
            throw new BadInput(source.start(), "one value is needed here", "Write a number, or an expression: 3 * a");
        }
        SyntaxNode expression = expressions.read(only.getExpression());
        problems.throwIfAny();
        return expression;
    }

    SyntaxNode closure(ClosureExpression closure) {
        Parameter[] declared = closure.getParameters();
        List<SyntaxNode.Local> parameters = new ArrayList<>();
        for (Parameter parameter : declared == null ? new Parameter[0] : declared) {
            if (parameter.hasInitialExpression()) {
                throw new BadInput(source.at(parameter), "a parameter of a closure cannot have a default", "");
            }
            parameters.add(assignments.local(parameter, parameter));
        }
        boolean implicit = declared != null && declared.length == 0;
        Position at = source.at(closure);
        return new SyntaxNode.Closure(
                implicit ? List.of(new SyntaxNode.Local("it", false, at)) : parameters,
                implicit,
                scoped(closure.getCode(), true),
                at);
    }

    private void refuseDefinitions(ModuleNode module) {
        for (MethodNode method : module.getMethods()) {
            problems.add(
                    source.at(method),
                    "a script cannot define a method",
                    "Use a closure: def " + method.getName() + " = { u -> ... }");
        }
        for (ClassNode type : module.getClasses()) {
            if (!type.isScript()) {
                problems.add(source.at(type), "a script cannot define a type", "Use a map to group values.");
            }
        }
    }

    /** A body of its own; {@code yields} if its last value may be that of a closure. */
    private SyntaxNode scoped(Statement body, boolean yields) {
        boolean plain = body instanceof BlockStatement && body.getStatementLabels() == null;
        return sequence(plain ? ((BlockStatement) body).getStatements() : List.of(body), yields, source.at(body));
    }

    private SyntaxNode sequence(List<Statement> statements, boolean yields, Position at) {
        List<SyntaxNode> steps = new ArrayList<>();
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            boolean follows = i > 0;
            boolean last = yields && i == statements.size() - 1;
            problems.collect(() -> {
                SyntaxNode step = statement(statement, last);
                if (UnusedValues.isPlainValue(step) && (!last || (follows && startsWithSign(statement)))) {
                    throw UnusedValues.refusal(step, startsWithSign(statement), source.at(statement));
                }
                steps.add(step);
            });
        }
        return new SyntaxNode.Sequence(steps, at);
    }

    private boolean startsWithSign(Statement statement) {
        return "+-".indexOf(source.characterAt(statement.getLineNumber(), statement.getColumnNumber())) >= 0;
    }

    private SyntaxNode statement(Statement statement, boolean yields) {
        Position at = source.at(statement);
        if (statement.getStatementLabels() != null) {
            throw new BadInput(
                    at,
                    "'" + statement.getStatementLabels().get(0) + ":' belongs to no statement",
                    "If it continues the line above, end that line with a comma. A statement's name takes no colon.");
        }
        if (statement instanceof ExpressionStatement line) {
            return assignments.step(line.getExpression());
        }
        if (statement instanceof IfStatement branch) {
            return new SyntaxNode.If(
                    expressions.read(branch.getBooleanExpression().getExpression()),
                    scoped(branch.getIfBlock(), yields),
                    scoped(branch.getElseBlock(), yields),
                    at);
        }
        if (statement instanceof ForStatement loop) {
            return loop(loop, at);
        }
        if (statement instanceof WhileStatement loop) {
            SyntaxNode condition = expressions.read(loop.getBooleanExpression().getExpression());
            return new SyntaxNode.While(
                    condition, scoped(loop.getLoopBlock(), false), SyntaxNode.Sequence.empty(at), at);
        }
        if (statement instanceof ReturnStatement exit) {
            return new SyntaxNode.Return(expressions.read(exit.getExpression()), at);
        }
        if (statement instanceof BreakStatement exit && exit.getLabel() == null) {
            return new SyntaxNode.Jump(false, at);
        }
        if (statement instanceof ContinueStatement next && next.getLabel() == null) {
            return new SyntaxNode.Jump(true, at);
        }
        if (statement instanceof EmptyStatement) {
            return SyntaxNode.Sequence.empty(at);
        }
        throw new BadInput(at, "a script cannot hold this kind of statement", "It takes def, if, for and while.");
    }

    private SyntaxNode loop(ForStatement loop, Position at) {
        SyntaxNode body = scoped(loop.getLoopBlock(), false);
        if (loop.getCollectionExpression() instanceof ClosureListExpression header) {
            Expression test = header.getExpression(1);
            SyntaxNode condition =
                    test instanceof EmptyExpression ? new SyntaxNode.Numeral(1, at) : expressions.read(test);
            SyntaxNode rest = new SyntaxNode.While(condition, body, assignments.step(header.getExpression(2)), at);
            return new SyntaxNode.Sequence(List.of(assignments.step(header.getExpression(0)), rest), at);
        }
        if (loop.getIndexVariable() != null) {
            throw new BadInput(at, "a for loop takes one variable", "Use list.eachWithIndex { item, i -> ... }");
        }
        Parameter variable = loop.getValueVariable();
        return new SyntaxNode.For(
                assignments.local(variable, variable), expressions.read(loop.getCollectionExpression()), body, at);
    }
}
