package driftlab.script.eval;

/** A builder that takes statements of any name. */
public interface OpenBlock {
    void statement(Arguments arguments);
}
