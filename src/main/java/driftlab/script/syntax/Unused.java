package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;

/** A value that nothing receives. Groovy drops it in silence, and with it perhaps a term of the model. */
public final class Unused {
    private Unused() {}

    /** Whether the node can do nothing but give a value. */
    public static boolean isPlainValue(Node node) {
        if (node instanceof Node.Infix infix) {
            return !infix.operator().equals("<<");
        }
        return !(node instanceof Node.Call
                || node instanceof Node.Method
                || node instanceof Node.Declare
                || node instanceof Node.Assign
                || node instanceof Node.Sequence
                || node instanceof Node.If
                || node instanceof Node.For
                || node instanceof Node.While
                || node instanceof Node.Return
                || node instanceof Node.Jump);
    }

    public static BadInput refusal(Node node) {
        return refusal(node, false, node.at());
    }

    static BadInput refusal(Node node, boolean startsWithSign, Position at) {
        if (startsWithSign) {
            return new BadInput(
                    at,
                    "a line that starts with + or - is a new statement, so this term would be lost",
                    "Put the sign at the end of the line above. For the result of a closure, write return before it.");
        }
        Node first = node;
        while (first instanceof Node.Infix infix) {
            first = infix.left();
        }
        String advice = "Give it a name with def or define, join it to the line above, or remove it.";
        if (first != node && first instanceof Node.Call call) {
            advice = "If '" + call.name() + "' is a statement, put all that follows it in one pair of brackets.";
        } else if (first instanceof Node.Name name
                && (first == node || (node instanceof Node.Infix sum && sum.right() instanceof Node.Numeral))) {
            advice =
                    "If '" + name.name() + "' is a statement, give its arguments in brackets: " + name.name() + "(...)";
        }
        return new BadInput(at, "this value is never used", advice);
    }
}
