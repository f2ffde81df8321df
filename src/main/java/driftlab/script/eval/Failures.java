package driftlab.script.eval;

import driftlab.script.syntax.Budget;
import driftlab.source.BadInput;
import driftlab.source.Problems;

/** Collects the mistakes of a script, so that one statement's failure does not hide the next one's. */
final class Failures {
    /** Unwinds what depends on a statement whose mistake has been noted. */
    static final class Reported extends RuntimeException {
        Reported() {
            super(null, null, false, false);
        }
    }

    private static final int MOST = 20;

    private final Problems problems = new Problems();
    private final Budget budget;
    private int count;

    Failures(Budget budget) {
        this.budget = budget;
    }

    /** Returns whether the work went well. */
    boolean attempt(Runnable work) {
        if (count >= MOST || budget.isSpent()) {
            throw new Reported();
        }
        try {
            work.run();
            return true;
        } catch (BadInput bad) {
            bad.problems().forEach(problem -> problems.add(problem.at(), problem.cause(), problem.suggestion()));
            count++;
            return false;
        } catch (Reported reported) {
            return false;
        }
    }

    void throwIfAny() {
        problems.throwIfAny();
    }
}
