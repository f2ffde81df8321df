package driftlab.ensemble;

import driftlab.experiment.Timing;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The grids of one problem. It remembers the last, as many blocks may need it and switches are slow to find. */
public final class TimeGridCache {
    private record Made(TimeGrid.Key key, TimeGrid grid) {}

    private final Timing timing;
    private volatile @Nullable Made last;

    public TimeGridCache(Timing timing) {
        this.timing = timing;
    }

    public TimeGrid at(Map<String, Double> parameters) {
        TimeGrid.Key key = TimeGrid.Key.of(timing, parameters);
        Made made = last;
        if (made == null || !made.key.equals(key)) {
            made = new Made(key, TimeGrid.of(timing, key));
            last = made;
        }
        return made.grid;
    }
}
