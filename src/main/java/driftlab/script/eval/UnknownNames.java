package driftlab.script.eval;

import driftlab.script.syntax.SyntaxNode;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.lang.reflect.Method;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Refuses a name that means nothing where it stands, and guesses what was meant.
 *
 * @param builders those of the open blocks, the innermost first
 */
record UnknownNames(Deque<Object> builders) {
    /** What other languages call things, and what to write here. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry("pow", "Write a**b."),
            Map.entry("ln", "The natural logarithm is log(x)."),
            Map.entry("fbm", Arguments.NO_FRACTIONAL_NOISE),
            Map.entry("complex", Arguments.NO_COMPLEX_STATES),
            Map.entry("conj", Arguments.NO_COMPLEX_STATES),
            Map.entry("imag", Arguments.NO_COMPLEX_STATES),
            Map.entry("std", "Write sd(m)."),
            Map.entry("var", "Write variance(m)."),
            Map.entry("median", "Write quantile(m, 0.5)."),
            Map.entry("range", "Write a..b for whole numbers, or linspace(a, b, n)."),
            Map.entry("println", "A script prints nothing. 'driftlab explain' shows what it declares."),
            Map.entry("print", "A script prints nothing. 'driftlab explain' shows what it declares."));

    /** The refusal of an assignment to a name that no {@code def} declared. */
    BadInput assignment(String name, Binding scope, Position at) {
        List<String> variables =
                scope.visible().stream().map(each -> each.local.name()).toList();
        List<String> declared = builders.stream()
                .flatMap(each -> each instanceof Declaring block ? block.declaredNames().stream() : Stream.empty())
                .toList();
        Method statement = builders.isEmpty()
                ? null
                : Statements.of(builders.element().getClass()).get(name);
        String advice = statement != null
                ? "A statement takes no =. Write: "
                        + statement.getAnnotation(Line.class).value()
                : Spelling.nearest(name, variables)
                        .map(variable -> "Did you mean '" + variable + "'?")
                        .or(() -> Spelling.nearest(name, declared)
                                .map(known -> "To give '" + known + "' a value in an experiment, write: set " + known
                                        + ": ..."))
                        .orElse("Write def " + name + " = ... for a variable, or define " + name
                                + ": ... for a named expression.");
        return new BadInput(at, "there is no variable '" + name + "' to assign to", advice);
    }

    BadInput call(SyntaxNode.Call call, Binding scope, boolean used) {
        String name = call.name();
        Position at = call.at();
        if (!builders.isEmpty()) {
            List<String> homes = Statements.reachable(builders.getLast().getClass()).stream()
                    .filter(block -> Statements.of(block).containsKey(name))
                    .map(Statements::blockName)
                    .map(block -> block.equals("script") ? "at the top of a script" : "in " + block + " { }")
                    .toList();
            if (!homes.isEmpty()) {
                return new BadInput(
                        at, "'" + name + "' cannot stand here", "It belongs " + String.join(" or ", homes) + ".");
            }
        }
        boolean function = used || builders.isEmpty();
        Set<String> known = new LinkedHashSet<>(
                function
                        ? Functions.names()
                        : Statements.of(builders.element().getClass()).keySet());
        scope.visible().stream()
                .filter(variable -> variable.value.content() instanceof Closure)
                .forEach(variable -> known.add(variable.local.name()));
        String advice = FOREIGN.getOrDefault(name, Spelling.suggest(name, known));
        if (function && call.arguments().size() == 1 && call.source().get().matches("(?s)t\\b.*")) {
            advice = "For a state's past, write delayed(" + name + ", lag), and for its present value " + name
                    + " alone. For a tabulated input, declare curve '" + name + "'. For a product, write " + name
                    + " * (...). "
                    + Spelling.nearest(name, known)
                            .map(near -> "Or did you mean '" + near + "'?")
                            .orElse("");
        } else if (function
                && !FOREIGN.containsKey(name)
                && Spelling.nearest(name, known).isEmpty()) {
            advice = "For a product, write " + name + " * (...). " + advice;
        }
        return new BadInput(at, "there is no " + (function ? "function '" : "statement '") + name + "'", advice);
    }
}
