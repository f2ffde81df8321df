package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;

/** A value that nothing receives. Groovy drops it in silence, and with it perhaps a term of the model. */
public final class UnusedValues {
    private UnusedValues() {}

    /** Whether the node can do nothing but give a value. */
    public static boolean isPlainValue(SyntaxNode node) {
        if (node instanceof SyntaxNode.Infix infix) {
            return !infix.operator().equals("<<");
        }
        return !(node instanceof SyntaxNode.Call
                || node instanceof SyntaxNode.Method
                || node instanceof SyntaxNode.Declare
                || node instanceof SyntaxNode.Assign
                || node instanceof SyntaxNode.Sequence
                || node instanceof SyntaxNode.If
                || node instanceof SyntaxNode.For
                || node instanceof SyntaxNode.While
                || node instanceof SyntaxNode.Return
                || node instanceof SyntaxNode.Jump);
    }

    public static BadInput refusal(SyntaxNode node) {
        return refusal(node, false, node.at());
    }

    static BadInput refusal(SyntaxNode node, boolean startsWithSign, Position at) {
        if (startsWithSign) {
            return new BadInput(
                    at,
                    "a line that starts with + or - is a new statement, so this term would be lost",
                    "Put the sign at the end of the line above. For the result of a closure, write return before it.");
        }
        SyntaxNode first = node;
        while (first instanceof SyntaxNode.Infix infix) {
            first = infix.left();
        }
        String advice = "Give it a name with def or define, join it to the line above, or remove it.";
        if (first != node && first instanceof SyntaxNode.Call call) {
            advice = "If '" + call.name() + "' is a statement, put all that follows it in one pair of brackets.";
        } else if (first instanceof SyntaxNode.Name name
                && (first == node
                        || (node instanceof SyntaxNode.Infix sum && sum.right() instanceof SyntaxNode.Numeral))) {
            advice =
                    "If '" + name.name() + "' is a statement, give its arguments in brackets: " + name.name() + "(...)";
        }
        return new BadInput(at, "this value is never used", advice);
    }
}
