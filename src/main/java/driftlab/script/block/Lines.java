package driftlab.script.block;

import driftlab.expr.Expr;
import driftlab.model.Statement;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Names;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;

/** The statements that a block has gathered. */
public final class Lines {
    /** The constructor of a statement that gives a name an expression. */
    public interface Maker {
        Statement make(String name, Expr value, Position at);
    }

    private final List<Statement> statements = new ArrayList<>();
    private final UniqueDeclarations given = new UniqueDeclarations();

    public void add(Statement statement) {
        statements.add(statement);
    }

    /** Adds one statement for each {@code name: value}, placed at the name. */
    public void addEach(Arguments arguments, Maker maker) {
        for (Entries.Entry pair : arguments.pairs()) {
            add(maker.make(
                    Names.declared(pair.key()), pair.value().expr(), pair.key().at()));
        }
    }

    /** As {@link #addEach}, for a statement that may give each name one value only. */
    public void addEachOnce(Arguments arguments, Maker maker) {
        arguments
                .pairs()
                .forEach(pair ->
                        once(arguments.name() + " " + pair.name(), pair.key().at()));
        addEach(arguments, maker);
    }

    /** Refuses the second line in this block that says the same thing, as one of them would be ignored. */
    public void once(String line, Position at) {
        given.claim(line, "'" + line + "'", at, "Keep one of them.");
    }

    public List<Statement> all() {
        return List.copyOf(statements);
    }
}
