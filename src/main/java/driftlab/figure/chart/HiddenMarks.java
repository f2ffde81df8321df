package driftlab.figure.chart;

import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Counts what a sheet was given and does not show. */
public final class HiddenMarks {
    private long belowLog;
    private long outside;
    private long unshaded;
    private long beyondBar;
    private final Set<String> others = new LinkedHashSet<>();

    HiddenMarks() {}

    void note(String text) {
        others.add(text);
    }

    void tally(Mark mark, Scales scales) {
        Scale x = scales.x();
        Scale y = scales.y();
        mark.traces().forEach(trace -> tally(x, trace.x(), y, trace.y()));
        if (mark instanceof Mark.Rule rule) {
            tally(rule.vertical() ? x : y, rule.at(), rule.vertical() ? x : y, rule.at());
        } else if (mark instanceof Mark.Bars bars) {
            for (double height : bars.heights()) {
                outside += height > 0 && !y.shows(height) ? 1 : 0;
            }
        } else if (mark instanceof Mark.Cells cells) {
            for (int i = 0; i < cells.values().length; i++) {
                if (Double.isFinite(cells.values()[i])) {
                    tally(x, cells.x()[i % cells.x().length], y, cells.y()[i / cells.x().length]);
                }
            }
        }
        Scale bar = scales.shade();
        for (double shade : Scales.shades(mark)) {
            if (bar != null && Double.isFinite(shade) && !bar.shows(shade)) {
                unshaded += bar.axis.admits(shade) ? 0 : 1;
                beyondBar += bar.axis.admits(shade) ? 1 : 0;
            }
        }
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        say(notes, "Not shown: ", belowLog, " of 0 or less, on a log axis.");
        say(notes, "Not shown: ", outside, " outside the range of the axes.");
        say(notes, "In pale grey: ", unshaded, " of 0 or less, on a log colour bar.");
        say(notes, "In the colour of its nearer end: ", beyondBar, " beyond the colour bar.");
        notes.addAll(others);
        return notes;
    }

    private static void say(List<String> notes, String lead, long count, String why) {
        if (count > 0) {
            notes.add(lead + Prose.count(count, "value") + why);
        }
    }

    private void tally(Scale first, double[] a, Scale second, double[] b) {
        for (int i = 0; i < a.length; i++) {
            tally(first, a[i], second, b[i]);
        }
    }

    private void tally(Scale first, double a, Scale second, double b) {
        if (Double.isFinite(a) && Double.isFinite(b)) {
            if (!first.axis.admits(a) || !second.axis.admits(b)) {
                belowLog++;
            } else if (!first.shows(a) || !second.shows(b)) {
                outside++;
            }
        }
    }
}
