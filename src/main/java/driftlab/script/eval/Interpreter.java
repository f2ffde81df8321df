package driftlab.script.eval;

import driftlab.script.syntax.Budget;
import driftlab.script.syntax.Node;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs scripts against builders. It holds what the parts of one evaluation share, and keeps the variables. */
public final class Interpreter {
    final Budget budget;
    final Algebra algebra;
    final Operators operators;
    final Functions functions;
    final Evaluator evaluator;
    final Methods methods;
    final Calls calls;
    final Failures failures;

    /** For each open block, where the variables that its statements could see were declared. */
    private final Deque<Map<String, Position>> locals = new ArrayDeque<>();

    private int depth;
    private int undecided;

    public Interpreter(Budget budget) {
        this.budget = budget;
        algebra = new Algebra(budget);
        operators = new Operators(algebra, budget);
        functions = new Functions(algebra, budget);
        failures = new Failures(budget);
        evaluator = new Evaluator(this);
        methods = new Methods(this);
        calls = new Calls(this);
    }

    /** Runs one file, with variables of its own. Throws all the mistakes that it finds. */
    public void run(Node script, Object builder) {
        failures.attempt(() -> calls.inside(builder, () -> new Frame(this, Binding.empty()).run(script, false)));
        failures.throwIfAny();
    }

    /** The value of an expression that stands outside any script. */
    public Value evaluate(Node expression) {
        try {
            return evaluator.value(expression, Binding.empty());
        } catch (Failures.Reported reported) {
            failures.throwIfAny();
            throw reported;
        }
    }

    Map<String, Position> runBlock(Closure body, Object builder) {
        Map<String, Position> seen = new LinkedHashMap<>();
        locals.push(seen);
        try {
            body.scope().visible().forEach(this::note);
            calls.inside(builder, () -> call(body, List.of(), false, body.code().at()));
            return seen;
        } finally {
            locals.pop();
        }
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
                scope = declare(closure.code().parameters().get(i), arguments.get(i), scope);
            }
            return new Frame(this, scope).run(closure.code().body(), used);
        } finally {
            depth--;
        }
    }

    Binding declare(Node.Local local, Value value, Binding scope) {
        Names.notBuiltIn(local.name(), local.at());
        Binding earlier = scope.find(local.name());
        if (earlier != null && !local.name().equals("it")) {
            throw new BadInput(
                    local.at(),
                    "the variable '" + local.name() + "' is already declared on line "
                            + earlier.local.at().line(),
                    "Give this one another name, or leave out def to change the first.");
        }
        Binding variable = new Binding(local, value, scope, undecided);
        set(variable, value);
        return variable;
    }

    void assign(Binding variable, Value value) {
        if (variable.undecided < undecided) {
            refuseIfUndecided(value.at());
        }
        set(variable, value);
    }

    private void set(Binding variable, Value value) {
        if (variable.local.whole() && !(value.content() instanceof Value.Nothing)) {
            value.whole();
        }
        variable.value = value;
        note(variable);
    }

    private void note(Binding variable) {
        if (!variable.standsForItself()) {
            for (Map<String, Position> seen : locals) {
                seen.putIfAbsent(variable.local.name(), variable.local.at());
            }
        }
    }

    static Value read(Binding variable, Position at) {
        if (variable.value.content() == Value.Nothing.FAILED) {
            throw new Failures.Reported();
        }
        return variable.value.movedTo(at);
    }

    Value append(Value list, List<Value> items, Position at) {
        changeable(list).addAll(operators.copy(items, at));
        return list;
    }

    void store(Value target, Value key, Value value) {
        budget.allocate(160, key.at());
        if (target.content() instanceof Entries map) {
            refuseIfUndecided(key.at());
            map.put(key, value);
        } else if (key.whole() == changeable(target).size()) {
            changeable(target).add(value);
        } else {
            changeable(target).set(Operators.place(target.list(), key), value);
        }
    }

    private List<Value> changeable(Value list) {
        refuseIfUndecided(list.at());
        if (!(list.list() instanceof ArrayList)) {
            throw new BadInput(list.at(), "a range or a map's entry cannot be changed", "Copy it with toList().");
        }
        return list.list();
    }

    /** Evaluates one side of a condition that only the run can decide. Both sides are read, so neither may act. */
    Value undecided(Supplier<Value> side) {
        undecided++;
        try {
            return side.get();
        } finally {
            undecided--;
        }
    }

    void refuseIfUndecided(Position at) {
        if (undecided > 0) {
            throw new BadInput(
                    at,
                    "this would happen whether or not the condition holds, as only the run can decide that",
                    "Put the condition inside the statement: drift x: condition ? a : b");
        }
    }
}
