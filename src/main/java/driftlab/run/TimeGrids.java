package driftlab.run;

import driftlab.experiment.Timing;
import org.jspecify.annotations.Nullable;

/** The grids of one case. It remembers the last, as many blocks may need it and switches are slow to find. */
final class TimeGrids {
    private record Made(TimeGrid.Key key, TimeGrid grid) {}

    private final Timing timing;
    private volatile @Nullable Made last;

    TimeGrids(Timing timing) {
        this.timing = timing;
    }

    TimeGrid of(TimeGrid.Key key) {
        Made made = last;
        if (made == null || !made.key.equals(key)) {
            made = new Made(key, TimeGrid.of(timing, key));
            last = made;
        }
        return made.grid;
    }
}
