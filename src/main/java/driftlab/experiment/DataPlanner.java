package driftlab.experiment;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.symbol;

import driftlab.data.BinLine;
import driftlab.data.ColumnUses;
import driftlab.data.DataLine;
import driftlab.data.Dataset;
import driftlab.data.Observed;
import driftlab.data.RowNames;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads an experiment's data, and takes the lines that speak of rows out of the way of those that speak of the model. */
final class DataPlanner {
    private final Experiment experiment;
    private final Observed observed;

    DataPlanner(Experiment experiment, long seed) {
        this.experiment = experiment;
        List<Statement> all = new ArrayList<>(experiment.model().statements());
        all.addAll(experiment.statements());
        List<String> varied = Designs.unfixed(experiment);
        List<Dataset> sets = new ArrayList<>();
        for (DataLine line : DataLine.tables(experiment.statements())) {
            for (Symbol column : line.allColumns().keySet()) {
                if (sets.stream().anyMatch(earlier -> earlier.names().has(column.name()))) {
                    throw new BadInput(
                            column.at(),
                            "'" + column + "' already names a column of another data line",
                            "Choose another name.");
                }
            }
            sets.add(Dataset.read(
                    line,
                    new RowNames(line, all, experiment.all(Experiment.Assign.class), varied),
                    ColumnUses.in(all)));
        }
        observed = Observed.of(List.copyOf(sets), Statement.last(all, BinLine.class), seed);
    }

    Observed observed() {
        return observed;
    }

    /** The experiment with its features as definitions, and without those of the data. */
    Experiment resolved() {
        List<Statement> lines = new ArrayList<>();
        for (Statement line : experiment.statements()) {
            if (line instanceof BinLine bin) {
                bin.names()
                        .forEach((feature, name) -> lines.add(new Model.Define(
                                name.name(),
                                number(Objects.requireNonNull(observed.named().get(name.name()))),
                                name.at())));
            }
            if (!(line instanceof Model.Define define
                    && observed.owner(List.of(symbol(define.name()))).isPresent())) {
                refuseRows(line);
                lines.add(line);
            }
        }
        return new Experiment(experiment.name(), experiment.model(), lines, experiment.at());
    }

    /** The same, without the layers that draw data. */
    Experiment modelled() {
        List<Statement> lines = new ArrayList<>(resolved().statements());
        lines.replaceAll(line -> line instanceof Figure figure
                ? new Figure(
                        figure.name(),
                        figure.options(),
                        figure.layers().stream()
                                .filter(layer -> observed.owner(
                                                layer.options().quantities().values())
                                        .isEmpty())
                                .toList(),
                        figure.at())
                : line);
        return new Experiment(experiment.name(), experiment.model(), lines, experiment.at());
    }

    private void refuseRows(Statement line) {
        Expr e = line instanceof Statement.Named named
                ? named.value()
                : line instanceof Experiment.Expect expect ? expect.condition() : ZERO;
        Optional<Dataset> owner = observed.owner(List.of(e));
        if (owner.isPresent()) {
            if (line instanceof Model.Define) {
                owner.get().names().overColumns(e, "this definition", line.at());
            }
            throw new BadInput(
                    line.at(),
                    "this uses the rows of '" + owner.get().line().written()
                            + "', which an experiment can only draw and bin",
                    "Use them in define, bin and the layers of a figure, or give them to the model in a fit.");
        }
    }
}
