package driftlab.script.block;

import driftlab.script.eval.Value;
import java.nio.file.Path;

/** {@code variant('name') { ... }} */
public final class VariantBlock implements EquationLines, EventLines, RunLines {
    private final Lines lines = new Lines();
    private final EventLines experiment;

    VariantBlock(EventLines experiment) {
        this.experiment = experiment;
    }

    @Override
    public Path locate(Value file) {
        return experiment.locate(file);
    }

    @Override
    public Lines lines() {
        return lines;
    }
}
