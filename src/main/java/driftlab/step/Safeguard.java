package driftlab.step;

/** A last resort of a step, which changes a path in a way that the model does not say. Each use is counted. */
public enum Safeguard {
    UNSETTLED_REFLECTION("reflections that did not settle"),
    STEP_NOT_TAKEN("steps not taken");

    private final String counter;

    Safeguard(String counter) {
        this.counter = counter;
    }

    /** Its name among the counts of the rules, which no state of a script can have. */
    public String counter() {
        return counter;
    }
}
