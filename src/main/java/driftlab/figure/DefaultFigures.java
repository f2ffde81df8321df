package driftlab.figure;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.experiment.Design;
import driftlab.experiment.Figure;
import driftlab.experiment.Level;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Symbol;
import driftlab.figure.chart.Colors;
import driftlab.source.Position;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The figures of an experiment that declares none: one for each result, in the form that suits the design. */
final class DefaultFigures {
    static final int MOST = 12;
    private static final int FEW = 6;

    private final Plan plan;
    private final int variants;

    /** The sweeps with more than one value, the longest first. */
    private final List<Dimension> sweeps = new ArrayList<>();

    private final List<String> sampled = new ArrayList<>();

    private DefaultFigures(Plan plan) {
        this.plan = plan;
        variants = plan.job().problems().size();
        for (Dimension each : Dimension.all(plan)) {
            if (each.size() > 1 && each.kind() == Dimension.Kind.SWEEP) {
                sweeps.add(each);
            } else if (each.size() > 1 && each.kind() == Dimension.Kind.SAMPLE) {
                sampled.addAll(each.names());
            }
        }
        sweeps.sort(Comparator.comparingInt(each -> -each.size()));
    }

    static List<Figure> of(Plan plan) {
        DefaultFigures usual = new DefaultFigures(plan);
        Map<String, FigureBuilder> sketches = new LinkedHashMap<>();
        plan.measureNames().forEach(name -> sketches.put(name, usual.result(name, true)));
        plan.rareNames().forEach(name -> sketches.put(name, usual.rare(name)));
        plan.recordedNames(false).forEach(name -> sketches.put(name, usual.series(name)));
        Arrays.stream(plan.records(true))
                .forEach(record -> sketches.put(plan.recordedNames().get(record), usual.field(record)));
        plan.derivedNames().forEach(name -> sketches.put(name, usual.result(name, false)));
        List<Figure> figures = new ArrayList<>();
        Set<String> files = new HashSet<>();
        sketches.forEach((name, sketch) -> {
            // Some file systems take X and x for one name, and some locales cannot spell a Greek one.
            String plain = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("[^A-Za-z0-9_]", "");
            String stem = plain.isEmpty() ? "figure" : plain.substring(0, Math.min(60, plain.length()));
            String file = stem;
            for (int n = 2; !sketch.isEmpty() && !files.add(file.toLowerCase(Locale.ROOT)); n++) {
                file = stem + "-" + n;
            }
            figures.addAll(sketch.isEmpty() ? List.of() : List.of(sketch.named(file)));
        });
        return figures;
    }

    private FigureBuilder result(String name, boolean isMeasure) {
        FigureBuilder sketch = new FigureBuilder();
        Expr m = symbol(name);
        Expr value = isMeasure ? Call.of(Form.MEAN, m) : m;
        boolean spread =
                isMeasure && Arrays.stream(plan.job().problems().get(0).paths()).allMatch(paths -> paths > 1);
        if (!sampled.isEmpty()) {
            for (String parameter : sampled.subList(0, Math.min(FEW + 2, sampled.size()))) {
                sketch.draw(LayerKind.PANEL);
                sketch.draw(LayerKind.POINTS, "x", symbol(parameter), "y", value);
            }
            sketch.draw(LayerKind.PANEL);
            sketch.draw(variants > 3 ? LayerKind.CDF : LayerKind.HISTOGRAM, "x", value, "pooled", true);
        } else if (!sweeps.isEmpty()) {
            swept(sketch, m, value, spread);
        } else {
            if (spread && plan.readouts().get(0).quantity(m, Position.NOWHERE).level() == Level.PATH) {
                sketch.draw(variants > 3 ? LayerKind.CDF : LayerKind.HISTOGRAM, "x", m);
            }
            if (variants > 1) {
                sketch.draw(LayerKind.PANEL, "x", spread ? value + " ± standard error" : value.toString(), "y", "");
                sketch.draw(
                        LayerKind.POINTS,
                        "x",
                        value,
                        "y",
                        "variant",
                        "xError",
                        spread ? Call.of(Form.SE, m) : ZERO,
                        "color",
                        "black");
            }
        }
        return sketch;
    }

    private FigureBuilder rare(String name) {
        if (sweeps.isEmpty() || !sampled.isEmpty()) {
            return result(name, false);
        }
        FigureBuilder sketch = new FigureBuilder();
        sketch.set("logY", true);
        swept(sketch, symbol(name), symbol(name), sweeps.get(0).size() <= 2 * FEW);
        return sketch;
    }

    private void swept(FigureBuilder sketch, Expr m, Expr value, boolean spread) {
        Symbol x = symbol(sweeps.get(0).names().get(0));
        sketch.set("logX", isGeometric(x.name()));
        boolean map = sweeps.size() == 2 && sweeps.get(1).size() > Colors.SERIES.size() && variants <= 2 * FEW;
        List<String> panels = new ArrayList<>(
                variants > 1 && variants <= 2 * FEW && sweeps.size() > 1 ? List.of("variant") : List.of());
        for (int i = sweeps.size() - 1; i > 1 && panels.size() < 2; i--) {
            if (sweeps.get(i).size() <= (panels.isEmpty() ? FEW : 4)) {
                panels.add(sweeps.get(i).names().get(0));
            }
        }
        if (!panels.isEmpty()) {
            sketch.set("panels", panels);
        }
        if (map) {
            String y = sweeps.get(1).names().get(0);
            sketch.set("logY", isGeometric(y));
            sketch.draw(LayerKind.COLOR_MAP, "x", x, "y", symbol(y), "color", value);
            return;
        }
        boolean few = sweeps.get(0).size() <= 2 * FEW;
        boolean banded = spread && !few && sweeps.size() == 1 && variants == 1;
        if (banded) {
            band(sketch, x, m);
        }
        sketch.set("y", spread && few ? value + " ± standard error" : banded ? m.toString() : value.toString());
        sketch.draw(LayerKind.LINE, "x", x, "y", value, "label", banded ? "mean" : "");
        if (few) {
            sketch.draw(LayerKind.POINTS, "x", x, "y", value, "error", spread ? Call.of(Form.SE, m) : ZERO);
        }
    }

    private FigureBuilder series(String name) {
        FigureBuilder sketch = new FigureBuilder();
        Expr x = symbol(name);
        SdeProblem first = plan.job().problems().get(0);
        int points = plan.job().design().size();
        boolean ofPaths =
                (long) points * variants <= 9 && sampled.isEmpty() && sweeps.size() + Math.min(1, variants - 1) <= 2;
        List<String> panels = new ArrayList<>(
                variants > 1 && variants <= 2 * FEW && (ofPaths || points > 1) ? List.of("variant") : List.of());
        if (ofPaths) {
            sweeps.forEach(sweep -> panels.add(sweep.names().get(0)));
            if (first.keep() > 0) {
                sketch.draw(LayerKind.PATHS, "y", x, "label", "single paths");
            }
            if (first.paths()[0] > 1) {
                band(sketch, Symbol.TIME, x);
            }
            sketch.set("y", name);
        }
        if (!panels.isEmpty()) {
            sketch.set("panels", panels);
        }
        sketch.draw(LayerKind.LINE, "x", Symbol.TIME, "y", Call.of(Form.MEAN, x), "label", ofPaths ? "mean" : "");
        return sketch;
    }

    /** A map of the first path, and for one index the mean profile at the end. Of several points it draws the first. */
    private FigureBuilder field(int record) {
        FigureBuilder sketch = new FigureBuilder();
        SdeProblem first = plan.job().problems().get(0);
        Symbol x = symbol(plan.recordedNames().get(record));
        List<Symbol> indices =
                first.layoutAt(0).indices(record).stream().map(Exprs::symbol).toList();
        Expr atEnd = less(subtract(first.timing().until(), number(first.timing().every() * (1 - 1e-6))), Symbol.TIME);
        Expr atFirstPoint = plan.job().design().at(0).entrySet().stream()
                .map(each -> binary(Binary.Op.EQUAL, symbol(each.getKey()), number(each.getValue())))
                .reduce(Exprs::and)
                .orElse(ONE);
        if (indices.size() > 2) {
            return sketch;
        }
        boolean isLine = indices.size() == 1;
        List<Object> map = new ArrayList<>(List.of(
                "x",
                isLine ? Symbol.TIME : indices.get(0),
                "y",
                indices.get(indices.size() - 1),
                "color",
                x,
                "where",
                isLine ? atFirstPoint : and(atFirstPoint, atEnd)));
        map.addAll(variants > 1 ? List.of("variant", first.name()) : List.of());
        String place =
                plan.job().design().size() > 1 ? ", " + plan.job().design().values(0) : "";
        sketch.draw(
                LayerKind.PANEL,
                "title",
                "one path" + (isLine ? "" : " at the end") + (variants > 1 ? ", " + first.name() : "") + place);
        sketch.draw(LayerKind.COLOR_MAP, map.toArray());
        if (isLine) {
            sketch.draw(LayerKind.PANEL, "title", "at the end");
            sketch.draw(LayerKind.LINE, "x", indices.get(0), "y", Call.of(Form.MEAN, x), "where", atEnd);
        }
        return sketch;
    }

    private static void band(FigureBuilder sketch, Expr x, Expr m) {
        Expr mean = Call.of(Form.MEAN, m);
        Expr sd = Call.of(Form.SD, m);
        sketch.draw(
                LayerKind.BAND,
                "x",
                x,
                "low",
                subtract(mean, sd),
                "high",
                add(mean, sd),
                "label",
                "± standard deviation");
    }

    private boolean isGeometric(String parameter) {
        Design design = plan.job().design();
        int column = design.names().indexOf(parameter);
        return Dimension.isGeometric(
                design.rows().stream().mapToDouble(row -> row[column]).toArray());
    }
}
