package driftlab.script.eval;

import driftlab.script.syntax.Budget;
import driftlab.script.syntax.SyntaxNode;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Declares and changes a script's variables, lists and maps, and refuses a change that only the run could decide on. */
final class Variables {
    private final Operators operators;
    private final Budget budget;

    /** For each open block, where the variables that its statements could see were declared. */
    private final Deque<Map<String, Position>> locals = new ArrayDeque<>();

    private int undecided;

    Variables(Operators operators, Budget budget) {
        this.operators = operators;
        this.budget = budget;
    }

    /** Runs a block's statements, and returns where each variable that they could see was declared. */
    Map<String, Position> seenBy(Binding scope, Runnable statements) {
        Map<String, Position> seen = new LinkedHashMap<>();
        locals.push(seen);
        try {
            scope.visible().forEach(this::note);
            statements.run();
            return seen;
        } finally {
            locals.pop();
        }
    }

    Binding declare(SyntaxNode.Local local, Value value, Binding scope) {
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
