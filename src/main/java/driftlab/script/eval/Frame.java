package driftlab.script.eval;

import driftlab.script.syntax.Node;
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

    Value run(Node body, boolean used) {
        resultIsUsed = used;
        result = Value.nothing(body.at());
        step(body, used);
        return result;
    }

    /** Runs one statement; {@code yields} if its value is the result. */
    private void step(Node node, boolean yields) {
        interpreter.budget.tick(node.at());
        if (node instanceof Node.Sequence sequence) {
            sequence(sequence.steps(), yields);
        } else if (node instanceof Node.Declare declaration) {
            declare(declaration, yields);
        } else if (node instanceof Node.Assign assignment) {
            assign(assignment, yields);
        } else if (node instanceof Node.If branch) {
            step(Operators.truth(value(branch.condition())) ? branch.then() : branch.otherwise(), yields);
        } else if (node instanceof Node.For loop) {
            loop(loop);
        } else if (node instanceof Node.While loop) {
            while (Operators.truth(value(loop.condition())) && goesOnAfter(loop.body())) {
                step(loop.update(), false);
            }
        } else if (node instanceof Node.Return exit) {
            result =
                    interpreter.evaluator.value(exit.value(), scope, resultIsUsed || exit.value() instanceof Node.Null);
            flow = Flow.RETURN;
        } else if (node instanceof Node.Jump jump) {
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
    private void sequence(List<Node> steps, boolean yields) {
        Binding outer = scope;
        boolean sound = true;
        for (int i = 0; i < steps.size() && flow == Flow.ONWARD; i++) {
            Node step = steps.get(i);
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
    private boolean spoil(Node step) {
        Value failed = new Value(Value.Nothing.FAILED, step.at());
        if (step instanceof Node.Declare declaration) {
            declaration.variables().forEach(local -> scope = new Binding(local, failed, scope, 0));
        } else if (step instanceof Node.Assign assignment && assignment.target() instanceof Node.Name name) {
            Binding variable = scope.find(name.name());
            if (variable != null) {
                variable.value = failed;
            }
        }
        return !(step instanceof Node.For || step instanceof Node.While || step instanceof Node.Method);
    }

    private void loop(Node.For loop) {
        Binding outer = scope;
        List<Value> items = interpreter.methods.items(value(loop.items()));
        try {
            for (Value item : items instanceof Range ? items : interpreter.operators.copy(items, loop.at())) {
                scope = interpreter.variables.declare(loop.variable(), item, outer);
                if (!goesOnAfter(loop.body())) {
                    break;
                }
            }
        } finally {
            scope = outer;
        }
    }

    private boolean goesOnAfter(Node body) {
        step(body, false);
        boolean goesOn = flow == Flow.ONWARD || flow == Flow.CONTINUE;
        flow = flow == Flow.RETURN ? Flow.RETURN : Flow.ONWARD;
        return goesOn;
    }

    private void declare(Node.Declare declaration, boolean yields) {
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

    private void assign(Node.Assign assignment, boolean yields) {
        Value value = value(assignment.value());
        if (assignment.target() instanceof Node.Index index) {
            interpreter.variables.store(value(index.target()), value(index.index()), value);
        } else if (assignment.target() instanceof Node.Property property) {
            Value map = value(property.target());
            interpreter.variables.store(
                    new Value(map.entries(), map.at()), new Value(property.name(), property.at()), value);
        } else {
            interpreter.variables.assign(variable((Node.Name) assignment.target()), value);
        }
        keep(value, yields);
    }

    private Binding variable(Node.Name target) {
        String name = target.name();
        Binding variable = scope.find(name);
        if (variable == null) {
            throw interpreter.calls.unknown.assignment(name, scope, target.at());
        }
        return variable;
    }

    private Value value(Node node) {
        return interpreter.evaluator.value(node, scope);
    }
}
