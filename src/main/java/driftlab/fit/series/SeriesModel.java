package driftlab.fit.series;

import driftlab.fit.Fit;
import driftlab.fit.filter.Filter;
import driftlab.fit.filter.StateSpaceModel;
import driftlab.fit.filter.Trajectory;
import driftlab.kernel.Seeds;
import driftlab.source.BadInput;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model as it is fitted, with a filter for each series. Series that differ only in their constants share one.
 *
 * @param probes the starting points that the model's checks allow
 */
public record SeriesModel(List<Fit.Estimate> free, List<Member> members, List<double[]> probes) {
    /** {@code trajectory} may count its time from its own start. */
    public record Member(SeriesRows rows, Trajectory trajectory, StateSpaceModel model, Filter filter) {}

    public StateSpaceModel first() {
        return members.get(0).model;
    }

    public Filter.Method method() {
        return members.get(0).filter.method();
    }

    /** The free parameters, and the constants of a series. */
    Map<String, Double> values(Member member, double[] shares) {
        Map<String, Double> values = Fit.Estimate.values(free, shares);
        values.putAll(member.trajectory.constants());
        return values;
    }

    /** Whether an experiment could be run at these values. */
    boolean allows(double[] shares) {
        try {
            members.forEach(member -> member.model.planned().check(values(member, shares)));
            return true;
        } catch (BadInput refused) {
            return false;
        }
    }

    /** Does some work for each series, with a seed of its own. */
    <T> List<T> each(double[] shares, long seed, Work<T> work) {
        return IntStream.range(0, members.size())
                .parallel()
                .mapToObj(n -> work.on(members.get(n), values(members.get(n), shares), Seeds.child(seed, n)))
                .toList();
    }

    interface Work<T> {
        T on(Member member, Map<String, Double> values, long seed);
    }
}
