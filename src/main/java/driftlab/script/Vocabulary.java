package driftlab.script;

import driftlab.figure.LayerKind;
import driftlab.model.Scope;
import driftlab.script.block.FigureBlock;
import driftlab.script.block.ScriptBlock;
import driftlab.script.eval.Functions;
import driftlab.script.eval.Line;
import driftlab.script.eval.Statements;
import driftlab.script.syntax.MethodNames;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every word of the language, read from the code that gives it its meaning. */
public final class Vocabulary {
    /** A kind of block, such as "script" or "model", and the statements that it takes. */
    public record Block(String name, List<Word> statements) {}

    /**
     * A statement or a function.
     *
     * @param options its named arguments
     * @param open whether it also takes names of the user's choice
     * @param plain how many arguments with no name it usually takes
     * @param opens the block that follows it in braces
     */
    public record Word(
            String name, String usage, List<String> options, boolean open, int plain, Optional<String> opens) {}

    private Vocabulary() {}

    /** The blocks, outer ones first. */
    public static List<Block> blocks() {
        return Statements.reachable(ScriptBlock.class).stream()
                .map(builder -> new Block(Statements.blockName(builder), statements(builder)))
                .toList();
    }

    private static List<Word> statements(Class<?> builder) {
        if (builder == FigureBlock.class) {
            return Stream.of(LayerKind.values())
                    .map(kind -> new Word(kind.spelling(), kind.usage(), kind.options(), false, 0, Optional.empty()))
                    .toList();
        }
        return Statements.of(builder).values().stream().map(Vocabulary::word).toList();
    }

    public static List<Word> functions() {
        return Functions.all().stream()
                .map(f -> new Word(f.name(), f.usage(), f.options(), false, f.arity(), Optional.empty()))
                .toList();
    }

    /** The time and the constants. */
    public static List<String> constants() {
        return Scope.RESERVED;
    }

    /** The methods of lists, maps, text and numbers. */
    public static List<String> methods() {
        return MethodNames.ALL;
    }

    public static List<String> scenarioKeys() {
        return Scenario.KEYS;
    }

    private static Word word(Method statement) {
        Line line = statement.getAnnotation(Line.class);
        boolean isFigure = Statements.opened(statement).orElse(null) == FigureBlock.class;
        return new Word(
                statement.getName(),
                line.value(),
                isFigure ? LayerKind.FIGURE_OPTIONS : List.of(line.options()),
                line.open() && !isFigure,
                Math.min(line.most(), line.least() + 1),
                Statements.opened(statement).map(Statements::blockName));
    }
}
