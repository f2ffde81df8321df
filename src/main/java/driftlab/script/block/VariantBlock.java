package driftlab.script.block;

/** {@code variant('name') { ... }} */
public final class VariantBlock implements EquationLines, RunLines {
    private final Lines lines = new Lines();

    @Override
    public Lines lines() {
        return lines;
    }
}
