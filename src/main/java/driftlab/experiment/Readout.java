package driftlab.experiment;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.not;

import driftlab.array.ArrayLines;
import driftlab.array.FreeIndices;
import driftlab.array.ModelUnrolling;
import driftlab.array.Unroller;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Conditions;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Indexed;
import driftlab.expr.Name;
import driftlab.expr.Rewriter;
import driftlab.model.Model;
import driftlab.model.Sites;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** How one variant's results are read: it turns expressions as the script wrote them into {@link Quantity}s. */
public final class Readout implements Serializable {
    /** A quantity, its line, and whether it may have a value for each site, as in a figure. */
    private record Located(Expr formula, Position at, boolean mayBeField) implements Serializable {}

    private final Model model;
    private final Resolver resolver;
    private final Linker linker;
    private final List<Located> asked = new ArrayList<>();
    private final List<List<String>> recordIndices = new ArrayList<>();
    private final Map<Expr, Position> columnLines = new HashMap<>();
    private final List<Experiment.Recorded> recorded = new ArrayList<>();
    private final List<Quantity> quantities = new ArrayList<>();
    private final List<Quantity> derived = new ArrayList<>();
    private final List<List<Column>> rare = new ArrayList<>();
    private final List<Expr> overalls = new ArrayList<>();
    private final List<Quantity> expectations = new ArrayList<>();

    Readout(VariantModel variantModel) {
        model = variantModel.model();
        resolver = new Resolver(variantModel.scope(), variantModel.statements());
        linker = new Linker(variantModel.scope());
        Problems problems = new Problems();
        List<Statement> statements = variantModel.statements();
        Statement.all(statements, Experiment.Measure.class).forEach(line -> problems.collect(() -> addMeasure(line)));
        FreeIndices free = ArrayLines.freeIndices(model.statements(), variantModel.scope());
        resolver.recorded().forEach(line -> problems.collect(() -> addRecord(line, free)));
        for (Statement statement : statements) {
            problems.collect(() -> {
                if (statement instanceof Experiment.Derive line) {
                    derived.add(atPoints(resolver.valueOf(line), line.at()));
                } else if (statement instanceof Experiment.Overall line) {
                    overalls.add(acrossPoints(resolver.valueOf(line), variantModel, line.at()));
                } else if (statement instanceof Rare line) {
                    addRare(line, variantModel);
                } else if (statement instanceof Experiment.Expect line) {
                    expectations.add(expectation(line));
                } else if (statement instanceof StatedFinding line) {
                    line.template().names().forEach(name -> atPoints(resolver.outside(name, line.at()), line.at()));
                    atPoints(resolver.outside(line.where(), line.at()), line.at());
                } else if (statement instanceof Figure figure) {
                    figure.quantities()
                            .forEach(e -> problems.collect(
                                    () -> planned(resolver.outside(e, figure.at()), figure.at(), true)));
                } else if (statement instanceof Experiment.Precision line) {
                    atPoints(Call.of(Form.SE, resolver.outside(line.measure(), line.at())), line.at());
                }
            });
        }
        problems.throwIfAny();
        linker.close();
    }

    /**
     * Resolves an expression as it would stand in a figure. Unless the experiment itself holds it, its statistics must
     * be moments of the measures or records, as the simulation keeps nothing else.
     */
    public Quantity quantity(Expr written, Position at) {
        Expr e = resolver.outside(written, at);
        return new Quantity(linker.link(e), levels(at).of(e));
    }

    /** The model as this variant has it, with its noise lines, rules and values in place. */
    public Model model() {
        return model;
    }

    /** The same with a line for each site. */
    public Model model(Sites sites) {
        return sites.isEmpty() ? model : ModelUnrolling.of(model, resolver.scope(), sites);
    }

    /** Every quantity of the experiment's derive, overall, expect and figure lines. */
    public List<Quantity> quantities() {
        return Collections.unmodifiableList(quantities);
    }

    /** In the order of the derive lines. */
    public List<Quantity> derived() {
        return Collections.unmodifiableList(derived);
    }

    /** In the order of the overall lines. The outermost statistics of each run across points. */
    public List<Expr> overalls() {
        return Collections.unmodifiableList(overalls);
    }

    /** In the order of the expect lines. */
    public List<Quantity> expectations() {
        return Collections.unmodifiableList(expectations);
    }

    /** Whether no statistic but the count is taken of a column. */
    public boolean onlyCounts(int column) {
        return quantities.stream()
                .allMatch(quantity -> quantity.averagedColumns().noneMatch(each -> each == column));
    }

    /** Whether a formula owes anything to the paths. */
    boolean isSampled(Expr formula) {
        return formula.contains(node -> Reference.COLUMN.matches(node)
                || Reference.RECORD.matches(node)
                || Reference.RARE.matches(node)
                || (Reference.OVERALL.matches(node) && isSampled(overalls.get(Reference.OVERALL.indexIn(node)))));
    }

    List<Column> columns() {
        return linker.columns();
    }

    /** For each rare line, what multilevel splitting reads of a particle. */
    public List<List<Column>> rare() {
        return Collections.unmodifiableList(rare);
    }

    Stream<Column> allColumns() {
        return Stream.concat(columns().stream(), rare.stream().flatMap(List::stream));
    }

    List<Experiment.Recorded> recorded() {
        return List.copyOf(recorded);
    }

    /** Whether the record with this index has a value for each site. */
    public boolean isField(int record) {
        return !recordIndices.get(record).isEmpty();
    }

    /** All that it computes, in expanded expressions. */
    Stream<Expr> expressions() {
        return Stream.of(
                        allColumns().map(Column::value),
                        recorded.stream().map(Experiment.Recorded::value),
                        asked.stream().map(Located::formula))
                .flatMap(all -> all);
    }

    /** Refuses whatever cannot be unrolled at some sizes, such as an array where one number is needed. */
    void checkAt(Sites sites) {
        Unroller unroller = new RecordLayout(sites, recorded).unroller();
        Problems problems = new Problems();
        allColumns()
                .forEach(column -> problems.collect(
                        () -> unroller.one(column.value(), columnLines.getOrDefault(column.value(), model.at()))));
        recorded.forEach(line -> problems.collect(() -> unroller.all(line.value(), line.at())));
        asked.forEach(each -> problems.collect(() -> {
            if (each.mayBeField) {
                unroller.all(each.formula, each.at);
            } else {
                unroller.one(each.formula, each.at);
            }
        }));
        problems.throwIfAny();
    }

    private void addMeasure(Experiment.Measure line) {
        Expr value = resolver.valueOf(line);
        levels(line.at()).column(value);
        linker.addMeasure(line.name(), value);
        columnLines.putIfAbsent(value, line.at());
    }

    private void addRecord(Experiment.Recorded line, FreeIndices free) {
        List<String> indices = free.of(resolver.valueOf(line));
        Expr value = resolver.valueOf(
                line.value().isDrawn()
                        ? new Experiment.Recorded(
                                line.name(), Indexed.atEachSite(line.value(), indices, line.at()), line.at())
                        : line);
        recordIndices.add(indices);
        if (value.contains(Form.Kind.DIFFERENCE::matches)) {
            throw new BadInput(
                    line.at(),
                    "a derivative cannot be recorded",
                    "Measure it at each time that is wanted, as in derivative(at(2, x), a).");
        }
        levels(line.at()).onPath(value, true);
        recorded.add(new Experiment.Recorded(line.name(), value, line.at()));
    }

    private void addRare(Rare line, VariantModel variantModel) {
        UnaryOperator<Expr> resolved = e -> resolver.valueOf(new Experiment.Measure(line.name(), e, line.at()));
        Expr condition = resolved.apply(line.value());
        Predicate<Expr> moves = e -> e.dependsOn(variantModel.scope().nameSet(Model.State.class));
        if (condition.contains(LevelChecker::isMeasure)) {
            throw new BadInput(
                    line.at(),
                    "the condition of " + line.name() + " holds a measure, but it is already watched at every time",
                    "Write x >= 10, and not maximum(x) >= 10.");
        }
        Expr before = resolved.apply(line.before());
        if (!before.is(0) && !moves.test(before) && !before.dependsOnTime()) {
            throw new BadInput(
                    line.at(),
                    "before: takes a condition on the states or the time",
                    "Write before: x <= 0, or before: t >= 5.");
        }
        if (!moves.test(condition)) {
            throw new BadInput(
                    line.at(),
                    "the condition of " + line.name() + " uses no state, so no path comes nearer to it than another",
                    "Write a condition such as x >= 10.");
        }
        // A delayed value comes too late to tell which particles are getting on.
        Rewriter undelayed = new Rewriter(
                (e, inner) -> e instanceof Call call && call.form() == Form.DELAYED ? call.argument(0) : e.map(inner));
        Expr score = line.score() != null
                ? resolved.apply(line.score())
                : Conditions.margin(resolved.apply(undelayed.apply(line.value())), moves)
                        .map(Exprs::negate)
                        .orElseThrow(
                                () -> new BadInput(
                                        line.at(),
                                        "the condition of " + line.name() + " is no comparison, and so has no margin",
                                        "Write one, such as x >= 10; or add score: e, where e grows as a path nears the event."));
        List<Column> columns =
                Repeats.columns(new Rare(line.name(), condition, before, score, line.relativeSe(), line.at()));
        for (Column column : columns) {
            if (column.value().contains(Form.Kind.DIFFERENCE::matches)) {
                throw new BadInput(line.at(), "a rare line cannot use a derivative", "Use the model's own names.");
            }
            levels(line.at()).onPath(column.value(), true);
            columnLines.putIfAbsent(column.value(), line.at());
        }
        rare.add(columns);
    }

    /** A condition on each path is expected of them all. */
    private Quantity expectation(Experiment.Expect line) {
        Expr e = resolver.outside(line.condition(), line.at());
        boolean onPaths = levels(line.at()).of(e) == Level.PATH;
        return atPoints(onPaths ? Exprs.binary(Binary.Op.EQUAL, Call.of(Form.MEAN, not(e)), ZERO) : e, line.at());
    }

    private Quantity atPoints(Expr e, Position at) {
        Quantity quantity = planned(e, at, false);
        if (quantity.level() != Level.POINT) {
            throw quantity.level() == Level.PATH
                    ? new BadInput(
                            at,
                            "this has a value for each path, but one for each point is needed",
                            "Take a statistic of it, such as mean(m) or quantile(m, 0.5).")
                    : new BadInput(
                            at,
                            "this changes over time, but one value for each point is needed",
                            "Measure it at a time, as in mean(at(5, x)).");
        }
        return quantity;
    }

    private Expr acrossPoints(Expr e, VariantModel variantModel, Position at) {
        if (e instanceof Call call && Form.Kind.STATISTIC.matches(call) && call.form() != Form.STEP_ERROR) {
            return call.map(child -> atPoints(child, at).formula());
        }
        if (e instanceof Call call && Form.Kind.INDEX.matches(call)) {
            SaltelliDesign.require(variantModel.statements(), call);
            if (call.contains(Reference.OVERALL::matches)) {
                throw new BadInput(
                        at,
                        "an index cannot be taken of a value that uses an overall result",
                        "Leave that out: a common factor or offset changes no index.");
            }
            return call.withArguments(List.of(atPoints(call.argument(0), at).formula(), call.argument(1)));
        }
        if (e instanceof Call
                || e instanceof Draw
                || e instanceof Indexed
                || (e instanceof Name
                        && !Reference.OVERALL.matches(e)
                        && !(variantModel.parameters().inlined(e) instanceof Constant))) {
            throw new BadInput(
                    at,
                    "this differs from point to point, but an overall line gives one value",
                    "Take a statistic across the points, such as mean(e) or maximum(e).");
        }
        return e.map(child -> acrossPoints(child, variantModel, at));
    }

    private Quantity planned(Expr e, Position at, boolean mayBeField) {
        Level level = levels(at).of(e);
        Quantity quantity = new Quantity(linker.link(e), level);
        quantities.add(quantity);
        asked.add(new Located(quantity.formula(), at, mayBeField));
        columns().forEach(column -> columnLines.putIfAbsent(column.value(), at));
        return quantity;
    }

    private LevelChecker levels(Position at) {
        return new LevelChecker(resolver.scope(), at);
    }
}
