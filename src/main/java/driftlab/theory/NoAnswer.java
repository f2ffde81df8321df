package driftlab.theory;

/** Ends a computation whose result does not exist or is out of reach. It becomes the note of an {@link Answer}. */
final class NoAnswer extends RuntimeException {
    private final String why;

    NoAnswer(String why) {
        super(why, null, false, false);
        this.why = why;
    }

    String why() {
        return why;
    }
}
