package driftlab.script.eval;

import driftlab.script.syntax.Budget;
import driftlab.script.syntax.SyntaxNode;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.List;
import java.util.Map;

/** Runs scripts against builders. It holds what the parts of one evaluation share. */
public final class Interpreter {
    final Budget budget;
    final Algebra algebra;
    final Operators operators;
    final Variables variables;
    final Functions functions;
    final Evaluator evaluator;
    final Methods methods;
    final Calls calls;
    final Failures failures;

    private int depth;

    public Interpreter(Budget budget) {
        this.budget = budget;
        algebra = new Algebra(budget);
        operators = new Operators(algebra, budget);
        variables = new Variables(operators, budget);
        functions = new Functions(algebra, budget);
        failures = new Failures(budget);
        evaluator = new Evaluator(this);
        methods = new Methods(this);
        calls = new Calls(this);
    }

    /** Looks through a file's text for what may be used above the line that declares it. */
    public void expect(String script) {
        calls.expectCurves(script);
    }

    /** Runs one file, with variables of its own. Throws all the mistakes that it finds. */
    public void run(SyntaxNode script, Object builder) {
        failures.attempt(() -> calls.inside(builder, () -> new Frame(this, Binding.empty()).run(script, false)));
        failures.throwIfAny();
    }

    /** The value of an expression that stands outside any script. */
    public Value evaluate(SyntaxNode expression) {
        try {
            return evaluator.value(expression, Binding.empty());
        } catch (Failures.Reported reported) {
            failures.throwIfAny();
            throw reported;
        }
    }

    Map<String, Position> runBlock(Closure body, Object builder) {
        return variables.seenBy(
                body.scope(),
                () -> calls.inside(
                        builder, () -> call(body, List.of(), false, body.code().at())));
    }

    Value call(Closure closure, List<Value> given, boolean used, Position at) {
        boolean unpack =
                closure.arity() > 1 && given.size() == 1 && given.get(0).isList();
        List<Value> arguments = unpack ? given.get(0).list() : given;
        if (arguments.size() != closure.arity() && !(closure.code().implicit() && arguments.isEmpty())) {
            throw new BadInput(
                    at,
                    "the closure takes " + Prose.count(closure.arity(), "value") + ", but is given " + arguments.size(),
                    "Name each of its parameters: { a, b -> ... }");
        }
        try {
            Limit.NESTING.check(++depth, at);
            budget.tick(at);
            Binding scope = closure.scope();
            for (int i = 0; i < arguments.size(); i++) {
                scope = variables.declare(closure.code().parameters().get(i), arguments.get(i), scope);
            }
            return new Frame(this, scope).run(closure.code().body(), used);
        } finally {
            depth--;
        }
    }
}
