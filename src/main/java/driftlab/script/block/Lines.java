package driftlab.script.block;

import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

    /** A name, or a name that stands for a site such as {@code n[i + 1]}. */
    public Symbol target(Value given) {
        if (!(given.content() instanceof Indexed element
                && element.op() == Indexed.Op.ELEMENT
                && element.body() instanceof Symbol)) {
            return given.symbol();
        }
        add(new Model.Site(element.toString(), element, given.at()));
        return new Symbol(element.toString(), given.at());
    }

    /** Makes a name an array, if the statement says over which indices. */
    public void addOver(String name, Optional<Value> over) {
        over.ifPresent(given -> add(new Model.Over(name, given.indices(), given.at())));
    }

    /** As {@link #addEach}, for a statement that may give each name one value only, or a list with one for each site. */
    public void addEachOnce(Arguments arguments, Maker maker) {
        arguments
                .pairs()
                .forEach(pair ->
                        once(arguments.name() + " " + pair.name(), pair.key().at()));
        arguments
                .pairs()
                .forEach(pair -> add(maker.make(
                        Names.declared(pair.key()),
                        pair.value().perSite(),
                        pair.key().at())));
    }

    /** Refuses the second line in this block that says the same thing, as one of them would be ignored. */
    public void once(String line, Position at) {
        given.claim(line, "'" + line + "'", at, "Keep one of them.");
    }

    public List<Statement> all() {
        return List.copyOf(statements);
    }
}
