package driftlab.figure;

import driftlab.experiment.Figure;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import driftlab.source.Spelling;
import driftlab.support.Decimals;
import driftlab.support.Vectors;
import java.util.List;
import java.util.Map;

/** Reads the options of one line, and refuses any that is not of the kind asked for. */
record OptionReader(Figure.Options options, Position at) {
    void allow(List<String> known, String owner) {
        Problems problems = new Problems();
        for (Map<String, ?> given : List.of(options.quantities(), options.texts(), options.numbers())) {
            for (String name : given.keySet()) {
                if (!known.contains(name)) {
                    problems.add(at, owner + " has no option '" + name + "'", Spelling.suggest(name, known));
                }
            }
        }
        problems.throwIfAny();
    }

    boolean has(String name) {
        return options.quantities().containsKey(name)
                || isText(name)
                || options.numbers().containsKey(name);
    }

    boolean isText(String name) {
        return options.texts().containsKey(name);
    }

    Expr quantity(String name) {
        Expr e = options.quantities().get(name);
        if (e == null) {
            throw mismatch(name, "an expression", "Write it with no quotes or square brackets.");
        }
        return e;
    }

    List<String> texts(String name) {
        if (has(name) && !isText(name)) {
            throw mismatch(name, "text", "Put it in quotes.");
        }
        return options.texts().getOrDefault(name, List.of());
    }

    String text(String name, String usual) {
        List<String> texts = texts(name);
        if (texts.size() > 1) {
            throw mismatch(name, "one text", "Leave out the square brackets.");
        }
        return texts.isEmpty() ? usual : texts.get(0);
    }

    /** Names, whether quoted or bare. */
    List<String> names(String name) {
        if (options.quantities().get(name) instanceof Symbol symbol) {
            return List.of(symbol.name());
        }
        if (has(name) && !isText(name)) {
            throw mismatch(name, "the name of a varied parameter", "Write, say, " + name + ": sigma");
        }
        return texts(name);
    }

    /** The place of a word among those that an option allows. */
    int choice(String name, String word, List<String> known) {
        if (!known.contains(word)) {
            throw new BadInput(at, name + ": cannot be '" + word + "'", Spelling.suggest(word, known));
        }
        return known.indexOf(word);
    }

    boolean flag(String name) {
        Expr e = options.quantities().get(name);
        if (has(name) && (e == null || !(e.is(0) || e.is(1)))) {
            throw mismatch(name, "true or false", "Write " + name + ": true");
        }
        return e != null && e.is(1);
    }

    /** A number within limits; 0 if it is not given. */
    double number(String name, double least, double most, boolean whole) {
        if (!has(name)) {
            return 0;
        }
        double value = options.quantities().get(name) instanceof Constant constant ? constant.value() : Double.NaN;
        if (!(value >= least && value <= most) || (whole && value != Math.rint(value))) {
            throw mismatch(
                    name,
                    (whole ? "a whole number" : "a number") + " from " + Decimals.exact(least) + " to "
                            + Decimals.exact(most),
                    "");
        }
        return value;
    }

    /** Empty unless the option is a list of numbers. */
    double[] numbers(String name) {
        return Vectors.of(options.numbers().getOrDefault(name, List.of()));
    }

    BadInput mismatch(String name, String wanted, String suggestion) {
        return new BadInput(at, name + ": must be " + wanted, suggestion);
    }
}
