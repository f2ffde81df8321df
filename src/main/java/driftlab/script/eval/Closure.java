package driftlab.script.eval;

import driftlab.script.syntax.Node;

/** Code in braces, with the variables that it can see. */
record Closure(Node.Closure code, Binding scope) {
    int arity() {
        return code.parameters().size();
    }
}
