package driftlab.script.syntax;

import driftlab.source.Position;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a script can say. Whatever else Groovy can say has no node, and so cannot run. */
public sealed interface Node {
    Position at();

    record Numeral(double value, Position at) implements Node {}

    record Quote(String text, Position at) implements Node {}

    /** Text with interpolated values. */
    record Template(List<Node> parts, Position at) implements Node {}

    record Null(Position at) implements Node {}

    record Name(String name, Position at) implements Node {}

    record ListOf(List<Node> items, Position at) implements Node {}

    record MapOf(List<Entry> entries, Position at) implements Node {}

    /** An entry with no key is {@code *:map}. */
    record Entry(@Nullable Node key, Node value) {}

    record Range(Node from, Node to, boolean exclusive, Position at) implements Node {}

    record Prefix(String operator, Node operand, Position at) implements Node {}

    record Infix(String operator, Node left, Node right, Position at) implements Node {}

    record Conditional(Node condition, Node then, Node otherwise, Position at) implements Node {}

    record Index(Node target, Node index, Position at) implements Node {}

    record Property(Node target, String name, Position at) implements Node {}

    /** A statement, a function or a local closure; {@code source} gives the first plain argument as it was typed. */
    record Call(String name, List<Node> arguments, MapOf named, Supplier<String> source, Position at) implements Node {}

    record Method(Node target, String name, List<Node> arguments, Position at) implements Node {}

    /** An {@code implicit} closure has the one optional parameter {@code it}. */
    record Closure(List<Local> parameters, boolean implicit, Node body, Position at) implements Node {}

    /** A variable where it is declared; {@code whole} if its type is int or long. */
    record Local(String name, boolean whole, Position at) {}

    /** With {@code unpack}, as in {@code def (a, b) = pair}, the value is a list with one item for each variable. */
    record Declare(List<Local> variables, boolean unpack, Node value, Position at) implements Node {}

    /** The target is a name, an index or a property. */
    record Assign(Node target, Node value, Position at) implements Node {}

    record Sequence(List<Node> steps, Position at) implements Node {
        static Sequence empty(Position at) {
            return new Sequence(List.of(), at);
        }
    }

    record If(Node condition, Node then, Node otherwise, Position at) implements Node {}

    record For(Local variable, Node items, Node body, Position at) implements Node {}

    record While(Node condition, Node body, Node update, Position at) implements Node {}

    record Return(Node value, Position at) implements Node {}

    /** {@code continue} if it goes on, and otherwise {@code break}. */
    record Jump(boolean goesOn, Position at) implements Node {}
}
