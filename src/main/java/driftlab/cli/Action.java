package driftlab.cli;

/** One command, with its arguments filled in by picocli. */
interface Action {
    /** Returns the exit code. */
    int perform(Terminal terminal);
}
