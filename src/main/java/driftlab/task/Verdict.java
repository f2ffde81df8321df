package driftlab.task;

import java.util.List;

/** What {@code verify} or {@code diff} found: its kind, and the lines that give the details. */
public record Verdict(Kind kind, List<String> details) {
    public enum Kind {
        IDENTICAL("identical"),
        WITHIN_SAMPLING_ERROR("equal within sampling error"),
        /** Nothing that has a standard error moved, but other values changed. */
        PARTLY_JUDGED("equal within sampling error where that is known, but other values changed"),
        DIFFERENT("different");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    public Verdict {
        details = List.copyOf(details);
    }

    public boolean agrees() {
        return kind != Kind.DIFFERENT;
    }
}
