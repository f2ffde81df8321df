package driftlab.script.eval;

import driftlab.script.syntax.SyntaxNode;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.List;

/** Runs the statements of one file or of one call of a closure. */
final class Frame {
    private enum Flow {
        ONWARD,
        CONTINUE,
        BREAK,
        RETURN
    }

    private final Interpreter interpreter;
    private Binding scope;
    private Flow flow = Flow.ONWARD;
    private Value result = Value.nothing(Position.NOWHERE);
    private boolean resultIsUsed;

    Frame(Interpreter interpreter, Binding scope) {
        this.interpreter = interpreter;
        this.scope = scope;
    }

    Value run(SyntaxNode body, boolean used) {
        resultIsUsed = used;
        result = Value.nothing(body.at());
        step(body, used);
        return result;
    }

    /** Runs one statement; {@code yields} if its value is the result. */
    private void step(SyntaxNode node, boolean yields) {
        interpreter.budget.tick(node.at());
        if (node instanceof SyntaxNode.Sequence sequence) {
            sequence(sequence.steps(), yields);
        } else if (node instanceof SyntaxNode.Declare declaration) {
            declare(declaration, yields);
        } else if (node instanceof SyntaxNode.Assign assignment) {
            assign(assignment, yields);
        } else if (node instanceof SyntaxNode.If branch) {
            step(Operators.truth(value(branch.condition())) ? branch.then() : branch.otherwise(), yields);
        } else if (node instanceof SyntaxNode.For loop) {
            loop(loop);
        } else if (node instanceof SyntaxNode.While loop) {
            while (Operators.truth(value(loop.condition())) && goesOnAfter(loop.body())) {
                step(loop.update(), false);
            }
        } else if (node instanceof SyntaxNode.Return exit) {
            result = interpreter.evaluator.value(
                    exit.value(), scope, resultIsUsed || exit.value() instanceof SyntaxNode.Null);
            flow = Flow.RETURN;
        } else if (node instanceof SyntaxNode.Jump jump) {
            flow = jump.goesOn() ? Flow.CONTINUE : Flow.BREAK;
        } else {
            keep(interpreter.evaluator.value(node, scope, yields), yields);
        }
    }

    private void keep(Value value, boolean yields) {
        if (yields) {
            result = value;
        }
    }

    /** Goes on after a mistake to find more, and then fails as a whole, which also ends any loop around it. */
    private void sequence(List<SyntaxNode> steps, boolean yields) {
        Binding outer = scope;
        boolean sound = true;
        for (int i = 0; i < steps.size() && flow == Flow.ONWARD; i++) {
            SyntaxNode step = steps.get(i);
            boolean last = i == steps.size() - 1;
            boolean done = interpreter.failures.attempt(() -> step(step, yields && last));
            sound &= done;
            if (!done && !spoil(step)) {
                break;
            }
        }
        scope = outer;
        if (!sound) {
            throw new Failures.Reported();
        }
    }

    /** Marks the variables that a failed step left without a value. Returns false if they cannot be told. */
    private boolean spoil(SyntaxNode step) {
        Value failed = new Value(Value.Nothing.FAILED, step.at());
        if (step instanceof SyntaxNode.Declare declaration) {
            declaration.variables().forEach(local -> scope = new Binding(local, failed, scope, 0));
        } else if (step instanceof SyntaxNode.Assign assignment
                && assignment.target() instanceof SyntaxNode.Name name) {
            Binding variable = scope.find(name.name());
            if (variable != null) {
                variable.value = failed;
            }
        }
        return !(step instanceof SyntaxNode.For
                || step instanceof SyntaxNode.While
                || step instanceof SyntaxNode.Method);
    }

    private void loop(SyntaxNode.For loop) {
        Binding outer = scope;
        List<Value> items = interpreter.methods.items(value(loop.items()));
        try {
            for (Value item : items instanceof IntegerRange ? items : interpreter.operators.copy(items, loop.at())) {
                scope = interpreter.variables.declare(loop.variable(), item, outer);
                if (!goesOnAfter(loop.body())) {
                    break;
                }
            }
        } finally {
            scope = outer;
        }
    }

    private boolean goesOnAfter(SyntaxNode body) {
        step(body, false);
        boolean goesOn = flow == Flow.ONWARD || flow == Flow.CONTINUE;
        flow = flow == Flow.RETURN ? Flow.RETURN : Flow.ONWARD;
        return goesOn;
    }

    private void declare(SyntaxNode.Declare declaration, boolean yields) {
        Value value = value(declaration.value());
        List<Value> values = declaration.unpack() ? value.list() : List.of(value);
        if (values.size() != declaration.variables().size()) {
            throw new BadInput(
                    value.at(),
                    declaration.variables().size() + " variables are given " + values.size() + " values",
                    "");
        }
        for (int i = 0; i < values.size(); i++) {
            scope = interpreter.variables.declare(declaration.variables().get(i), values.get(i), scope);
        }
        keep(value, yields);
    }

    private void assign(SyntaxNode.Assign assignment, boolean yields) {
        Value value = value(assignment.value());
        if (assignment.target() instanceof SyntaxNode.Index index) {
            interpreter.variables.store(value(index.target()), value(index.index()), value);
        } else if (assignment.target() instanceof SyntaxNode.Property property) {
            Value map = value(property.target());
            interpreter.variables.store(
                    new Value(map.entries(), map.at()), new Value(property.name(), property.at()), value);
        } else {
            interpreter.variables.assign(variable((SyntaxNode.Name) assignment.target()), value);
        }
        keep(value, yields);
    }

    private Binding variable(SyntaxNode.Name target) {
        String name = target.name();
        Binding variable = scope.find(name);
        if (variable == null) {
            throw interpreter.calls.unknown.assignment(name, scope, target.at());
        }
        return variable;
    }

    private Value value(SyntaxNode node) {
        return interpreter.evaluator.value(node, scope);
    }
}
