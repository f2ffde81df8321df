package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.experiment.Figure;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Body;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.source.BadInput;
import groovy.lang.DelegatesTo;
import java.util.List;

/** {@code output { ... }} */
public final class OutputBlock {
    private final Lines lines;
    private final UniqueDeclarations figures = new UniqueDeclarations();

    OutputBlock(Lines lines) {
        this.lines = lines;
    }

    @Line(value = "table 'paths'", least = 1, most = 1)
    public void table(Arguments a) {
        if (List.of("summary", "series", "trajectories").contains(a.get(0).text())) {
            throw new BadInput(
                    a.get(0).at(),
                    "this table is written whenever there is something to put in it",
                    "Remove the line.");
        }
        a.get(0).oneOf(List.of("paths"));
        lines.add(new Experiment.PathsTable(a.at()));
    }

    @Line(value = "figure('name', x: 'label', y: 'label') { ... }", least = 1, most = 1, open = true)
    public void figure(Arguments a, @DelegatesTo(FigureBlock.class) Body body) {
        String name = Names.fileName(a.get(0));
        figures.claimFile("figure", name, a.get(0).at());
        Figure.Options options = FigureBlock.options(a);
        FigureBlock figure = new FigureBlock();
        body.runIn(figure);
        lines.add(new Figure(name, options, figure.layers(), a.at()));
    }
}
