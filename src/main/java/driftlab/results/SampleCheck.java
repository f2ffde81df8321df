package driftlab.results;

import driftlab.experiment.Column;
import driftlab.statistics.ParetoTail;
import org.jspecify.annotations.Nullable;

/**
 * Whether the standard error of one mean can be trusted.
 *
 * @param tail null where there are too few paths to tell
 * @param exact the value from the equations; NaN where none was worked out
 */
public record SampleCheck(
        int variant,
        int point,
        Column column,
        @Nullable ParetoTail tail,
        boolean heavy,
        double exact,
        boolean disagrees) {}
