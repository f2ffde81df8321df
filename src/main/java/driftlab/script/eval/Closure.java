package driftlab.script.eval;

import driftlab.script.syntax.SyntaxNode;

/** Code in braces, with the variables that it can see. */
record Closure(SyntaxNode.Closure code, Binding scope) {
    int arity() {
        return code.parameters().size();
    }
}
