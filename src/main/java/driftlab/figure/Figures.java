package driftlab.figure;

import driftlab.experiment.Figure;
import driftlab.experiment.Plan;
import driftlab.expr.Expr;
import driftlab.figure.chart.Sheet;
import driftlab.figure.scene.Greek;
import driftlab.figure.scene.Typeface;
import driftlab.results.Results;
import driftlab.source.BadInput;
import driftlab.source.Problems;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks and draws an experiment's figures. To draw numbers from elsewhere, see {@link Drawing#of}. */
public final class Figures {
    private Figures() {}

    /** Throws {@link BadInput} for whatever would stop a figure from being drawn, a lack of fonts included. */
    public static void check(Plan plan) {
        Problems problems = new Problems();
        for (Figure figure : plan.figures()) {
            problems.collect(() -> checkFonts(figure, new CheckedFigure(figure, plan).formats, plan));
        }
        problems.throwIfAny();
    }

    /** The figures that the experiment declares, or if it declares none, those that suit its design. */
    public static List<Drawing> draw(Results results) {
        Plan plan = results.plan();
        List<Figure> figures = plan.figures().isEmpty() ? DefaultFigures.of(plan) : plan.figures();
        int count = plan.figures().isEmpty() ? Math.min(DefaultFigures.MOST, figures.size()) : figures.size();
        List<Drawing> drawings = new ArrayList<>();
        for (Figure figure : figures.subList(0, count)) {
            CheckedFigure checked = new CheckedFigure(figure, plan);
            Sheet sheet = checked.sheet(results);
            if (drawings.size() == count - 1 && count < figures.size()) {
                sheet = sheet.noting("Not drawn: " + Prose.count(figures.size() - count, "further result")
                        + ". Declare figures in an output block to choose.");
            }
            drawings.add(Drawing.of(figure.name(), sheet, checked.formats));
        }
        if (plan.figures().isEmpty()) {
            drawings.addAll(DataFigures.of(plan.data()));
        }
        SensitivityFigure.of(results, drawings)
                .ifPresent(drawing -> drawings.add(plan.figures().isEmpty() ? 0 : drawings.size(), drawing));
        return drawings;
    }

    private static void checkFonts(Figure figure, List<String> formats, Plan plan) {
        if (formats.contains("png") || formats.contains("pdf")) {
            String text = Stream.of(
                            Stream.concat(
                                            Stream.of(figure.options()),
                                            figure.layers().stream().map(Figure.Layer::options))
                                    .flatMap(options -> options.texts().values().stream())
                                    .flatMap(List::stream),
                            figure.quantities().map(Expr::toString).map(Greek::letter),
                            plan.shownParameters().stream().map(Greek::letter),
                            Dimension.variantNames(plan).stream())
                    .flatMap(texts -> texts)
                    .collect(Collectors.joining());
            Typeface.obstacle(text + "−×…").ifPresent(obstacle -> {
                throw new BadInput(
                        figure.at(),
                        "figure '" + figure.name() + "' cannot be drawn as PNG or PDF: " + obstacle,
                        "Install fonts (on Debian: fontconfig and fonts-liberation), or leave out format: for SVG, which needs none.");
            });
        }
    }
}
