package driftlab.fit;

import static driftlab.expr.Exprs.symbol;

import driftlab.data.RowNames;
import driftlab.experiment.Experiment;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the largest parts of a fit's expressions that come from the data alone. In {@code flow / speed * L} that is one
 * input and not two, so the laws are needed along a line only.
 */
public final class Inputs {
    private final RowNames names;
    private final Map<Expr, String> found = new LinkedHashMap<>();

    public Inputs(RowNames names) {
        this.names = names;
    }

    /** Each input as written, and its name. */
    public Map<Expr, String> found() {
        return found;
    }

    /** The expression with names in place of its inputs. */
    public Expr replaced(Expr e) {
        if (!names.appearIn(e)) {
            return e;
        }
        if (e.contains(node -> node instanceof Call
                || node instanceof Draw
                || (node instanceof Symbol symbol && !names.has(symbol.name())))) {
            return e.map(this::replaced);
        }
        String name = e instanceof Symbol symbol ? symbol.name() : "input_" + (found.size() + 1);
        return symbol(found.computeIfAbsent(e, key -> name));
    }

    /** The lines that bear on the model, with names in place of their inputs. */
    public List<Statement> replaced(List<Statement> statements) {
        List<Statement> lines = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Model.Parameter line) {
                lines.add(new Model.Parameter(line.name(), replaced(line.value()), line.at()));
            } else if (statement instanceof Model.Define line && !names.has(line.name())) {
                lines.add(new Model.Define(line.name(), replaced(line.value()), line.at()));
            } else if (statement instanceof Experiment.Assign line) {
                lines.add(new Experiment.Assign(line.name(), replaced(line.value()), line.at()));
            } else if (statement instanceof Model.Require line) {
                lines.add(new Model.Require(replaced(line.condition()), line.message(), line.at()));
            } else if (statement instanceof Model.Warn line) {
                lines.add(new Model.Warn(replaced(line.condition()), line.message(), line.at()));
            } else if (statement instanceof Experiment.Initial line) {
                lines.add(new Experiment.Initial(line.name(), replaced(line.value()), line.at()));
            } else if (statement instanceof Model.Noise line && line.intensity() != null) {
                lines.add(new Model.Noise(
                        line.on(),
                        replaced(line.intensity()),
                        line.source(),
                        line.stratonovich(),
                        line.correlationTime(),
                        line.at()));
            } else if (statement instanceof Model.Line && !(statement instanceof Model.Define)) {
                lines.add(statement);
            }
        }
        return lines;
    }
}
