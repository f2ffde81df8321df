package driftlab.theory.numeric;

/** Ends a computation whose result does not exist or is out of reach. It becomes the note of an {@link Answer}. */
public final class NoAnswer extends RuntimeException {
    public static final String NOT_FINITE = "the drift or the noise has no finite value on part of the domain";

    private final String why;

    public NoAnswer(String why) {
        super(why, null, false, false);
        this.why = why;
    }

    public String why() {
        return why;
    }
}
