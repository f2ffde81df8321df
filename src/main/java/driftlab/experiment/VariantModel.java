package driftlab.experiment;

import driftlab.array.ArrayLines;
import driftlab.array.ModelUnrolling;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Symbol;
import driftlab.model.Definitions;
import driftlab.model.HistoryStates;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Sites;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The model as one variant of an experiment has it: with its noise, rules, initial values and parameters in place.
 *
 * @param statements those of the experiment, then those of the variant
 * @param varied the swept and sampled parameters
 */
public record VariantModel(
        String variant,
        List<Statement> statements,
        Model model,
        Scope scope,
        List<String> varied,
        Parameters parameters) {
    public static VariantModel of(Experiment experiment, String variant, List<Statement> own) {
        List<Statement> statements =
                Stream.concat(experiment.statements().stream(), own.stream()).toList();
        List<Statement> lines = ArrayLines.withPlainOver(ModelAmendments.merged(experiment, own));
        Scope scope = new Scope(lines);
        Problems problems = new Problems();
        List<String> varied = new ArrayList<>();
        for (Symbol parameter : Designs.varied(statements)) {
            problems.collect(() -> scope.require(parameter.name(), Model.Parameter.class, "parameter", parameter.at()));
            if (Statement.all(lines, Model.Over.class).stream()
                    .anyMatch(over -> over.name().equals(parameter.name()))) {
                problems.add(
                        parameter.at(),
                        "'" + parameter + "' has a value for each site, and so cannot be varied",
                        "Vary a parameter that its formula uses.");
            }
            if (varied.contains(parameter.name())) {
                problems.add(parameter.at(), "'" + parameter + "' is varied twice", "Keep one of the two lines.");
            }
            varied.add(parameter.name());
        }
        for (Statement statement : statements) {
            problems.collect(() -> ModelAmendments.apply(statement, lines, scope, varied));
        }
        problems.throwIfAny();

        List<Statement> kept = HistoryStates.usedBy(
                statements.stream()
                        .filter(line -> !(line instanceof Experiment.Variant || line instanceof Model.Line))
                        .toList(),
                lines,
                scope);
        lines.addAll(kept);
        boolean marked = ArrayLines.mark(lines, kept.isEmpty() ? scope : new Scope(lines)) || !kept.isEmpty();
        Parameters parameters = settled(lines, marked ? new Scope(lines) : scope, varied);
        lines.replaceAll(line -> line instanceof Model.StartTime start ? constant(start, scope, parameters) : line);
        Model model =
                new Model(experiment.model().name(), lines, experiment.model().at());
        boolean allSteady = model.all(Model.Parameter.class).size()
                == scope.names(Model.Parameter.class).size();
        return new VariantModel(
                variant, statements, model, allSteady && !marked ? scope : new Scope(lines), varied, parameters);
    }

    private static Model.StartTime constant(Model.StartTime line, Scope scope, Parameters parameters) {
        if (!(parameters.inlined(scope.fixedInTime(line.value(), "the start time", line.at())) instanceof Constant time
                && Double.isFinite(time.value()))) {
            throw new BadInput(
                    line.at(),
                    "the start time must be one finite number for all points and paths",
                    "Use parameters that are neither varied nor drawn.");
        }
        return new Model.StartTime(time, line.at());
    }

    boolean hasArrays() {
        return !scope.nameSet(Model.Index.class).isEmpty();
    }

    /** The same with a line for each site. Its parameters hold those of the arrays too. */
    VariantModel unrolled(Sites sites) {
        if (sites.isEmpty()) {
            return this;
        }
        Model plain = ModelUnrolling.of(model, scope, sites);
        Map<String, Expr> formulas = new LinkedHashMap<>();
        plain.all(Model.Parameter.class).stream()
                .filter(p -> !varied.contains(p.name()))
                .forEach(p -> formulas.put(p.name(), p.value()));
        return new VariantModel(
                variant, statements, plain, new Scope(plain.statements()), varied, new Parameters(formulas));
    }

    /** The formulas of the parameters that are not varied and owe nothing to an array. Those that are drawn become definitions among the lines. */
    private static Parameters settled(List<Statement> lines, Scope scope, List<String> varied) {
        Problems problems = new Problems();
        List<Model.Parameter> formulas = new ArrayList<>();
        Statement.all(lines, Model.Parameter.class).stream()
                .filter(p -> !varied.contains(p.name()))
                .forEach(p -> problems.collect(() -> formulas.add(new Model.Parameter(
                        p.name(), scope.fixedInTime(p.value(), "'" + p.name() + "'", p.at()), p.at()))));
        problems.throwIfAny();
        Map<String, Expr> steady = new LinkedHashMap<>();
        Map<String, Expr> inlined = Definitions.inline(formulas);
        for (Model.Parameter parameter : formulas) {
            // A parameter that is drawn has a value for each path, not for each point, and so acts as a definition.
            Expr formula = Objects.requireNonNull(inlined.get(parameter.name()));
            if (formula.isDrawn()) {
                lines.replaceAll(
                        line -> line instanceof Model.Parameter p && p.name().equals(parameter.name())
                                ? new Model.Define(p.name(), p.value(), p.at())
                                : line);
            } else if (!isOfArrays(formula, scope)) {
                steady.put(parameter.name(), parameter.value());
            }
        }
        return new Parameters(steady);
    }

    private static boolean isOfArrays(Expr e, Scope scope) {
        return e.contains(Indexed.class::isInstance) || e.dependsOn(scope.nameSet(Model.Index.class));
    }

    /** Names a point for a message, as " at point 3 (N = 4) of variant 'a'", with no more words than are needed. */
    String place(Design design, int point) {
        String where = design.names().isEmpty() ? "" : " at " + design.describe(point);
        return variant.isEmpty() ? where : where + (where.isEmpty() ? " in" : " of") + " variant '" + variant + "'";
    }

    /** Where the last line of a kind gives a name its value; nowhere if none does. */
    Position lineOf(String name, Class<? extends Statement.Named> kind) {
        return Statement.all(statements, kind).stream()
                .filter(line -> line.name().equals(name))
                .map(Statement::at)
                .reduce(Position.NOWHERE, (earlier, later) -> later);
    }

    /** Expands an expression that has one value for each point. */
    public Expr atPoints(Expr e, String role, Position at) {
        Expr formula = scope.fixedInTime(e, role, at);
        if (formula.isDrawn()) {
            throw new BadInput(at, role + " holds a draw, which differs from path to path", "Use parameters only.");
        }
        if (isOfArrays(formula, scope)
                || (hasArrays()
                        && formula.dependsOn(
                                ArrayLines.arrays(model.statements()).keySet()))) {
            throw new BadInput(
                    at, role + " uses an array", "Give it a parameter, whose formula may sum or pick sites.");
        }
        return formula;
    }
}
