package driftlab.script.syntax;

import driftlab.source.Position;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a script can say. Whatever else Groovy can say has no node, and so cannot run. */
public sealed interface SyntaxNode {
    Position at();

    record Numeral(double value, Position at) implements SyntaxNode {}

    record Quote(String text, Position at) implements SyntaxNode {}

    /** Text with interpolated values. */
    record Template(List<SyntaxNode> parts, Position at) implements SyntaxNode {}

    record Null(Position at) implements SyntaxNode {}

    record Name(String name, Position at) implements SyntaxNode {}

    record ListOf(List<SyntaxNode> items, Position at) implements SyntaxNode {}

    record MapOf(List<Entry> entries, Position at) implements SyntaxNode {}

    /** An entry with no key is {@code *:map}. */
    record Entry(@Nullable SyntaxNode key, SyntaxNode value) {}

    record Range(SyntaxNode from, SyntaxNode to, boolean exclusive, Position at) implements SyntaxNode {}

    record Prefix(String operator, SyntaxNode operand, Position at) implements SyntaxNode {}

    record Infix(String operator, SyntaxNode left, SyntaxNode right, Position at) implements SyntaxNode {}

    record Conditional(SyntaxNode condition, SyntaxNode then, SyntaxNode otherwise, Position at)
            implements SyntaxNode {}

    record Index(SyntaxNode target, SyntaxNode index, Position at) implements SyntaxNode {}

    record Property(SyntaxNode target, String name, Position at) implements SyntaxNode {}

    /** A statement, a function or a local closure; {@code source} gives the first plain argument as it was typed. */
    record Call(String name, List<SyntaxNode> arguments, MapOf named, Supplier<String> source, Position at)
            implements SyntaxNode {}

    record Method(SyntaxNode target, String name, List<SyntaxNode> arguments, Position at) implements SyntaxNode {}

    /** An {@code implicit} closure has the one optional parameter {@code it}. */
    record Closure(List<Local> parameters, boolean implicit, SyntaxNode body, Position at) implements SyntaxNode {}

    /** A variable where it is declared; {@code whole} if its type is int or long. */
    record Local(String name, boolean whole, Position at) {}

    /** With {@code unpack}, as in {@code def (a, b) = pair}, the value is a list with one item for each variable. */
    record Declare(List<Local> variables, boolean unpack, SyntaxNode value, Position at) implements SyntaxNode {}

    /** The target is a name, an index or a property. */
    record Assign(SyntaxNode target, SyntaxNode value, Position at) implements SyntaxNode {}

    record Sequence(List<SyntaxNode> steps, Position at) implements SyntaxNode {
        static Sequence empty(Position at) {
            return new Sequence(List.of(), at);
        }
    }

    record If(SyntaxNode condition, SyntaxNode then, SyntaxNode otherwise, Position at) implements SyntaxNode {}

    record For(Local variable, SyntaxNode items, SyntaxNode body, Position at) implements SyntaxNode {}

    record While(SyntaxNode condition, SyntaxNode body, SyntaxNode update, Position at) implements SyntaxNode {}

    record Return(SyntaxNode value, Position at) implements SyntaxNode {}

    /** {@code continue} if it goes on, and otherwise {@code break}. */
    record Jump(boolean goesOn, Position at) implements SyntaxNode {}
}
