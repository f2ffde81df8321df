package driftlab.spark;

/** Spark could not start, or gave up on a task. The message is for the user. */
public final class ClusterFailure extends RuntimeException {
    ClusterFailure(String what, Throwable cause) {
        super(what + ": " + firstLine(cause), cause);
    }

    /** Spark's messages go on with a stack trace, which its log has too. */
    private static String firstLine(Throwable cause) {
        String message = cause.getMessage();
        return message == null ? cause.toString() : message.lines().findFirst().orElse("");
    }
}
