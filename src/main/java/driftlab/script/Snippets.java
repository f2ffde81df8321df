package driftlab.script;

import static driftlab.expr.Exprs.number;

import driftlab.script.eval.Interpreter;
import driftlab.script.eval.Value;
import driftlab.script.syntax.Budget;
import driftlab.script.syntax.Parser;
import driftlab.script.syntax.Source;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.regex.Pattern;

/** Reads the values in flags and scenarios, which are written as in a script. */
record Snippets(Interpreter interpreter, Budget budget) {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?((0|[1-9]([\\d_]{0,30}\\d)?)(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

    Value value(String text, Position at) {
        // A plain number needs no parser.
        if (NUMBER.matcher(text).matches()) {
            return new Value(number(Double.parseDouble(text.replace("_", ""))), at);
        }
        if (text.matches("[-+]?\\d+,\\d+")) {
            throw new BadInput(
                    at, "'" + text + "' is not a number", "Write a decimal point, and nothing or _ between thousands.");
        }
        return interpreter.evaluate(Parser.expression(new Source(text, at), budget));
    }

    /** A whole number, exact in all 64 bits if it is given as digits. */
    long whole(String text, Position at) {
        try {
            return Long.parseLong(text.matches("-?(0|[1-9][\\d_]*)") ? text.replace("_", "") : "");
        } catch (NumberFormatException e) {
            return value(text, at).whole();
        }
    }
}
