package driftlab.run;

import driftlab.experiment.Case;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.measure.Tracker;
import driftlab.measure.Watch;
import driftlab.scheme.Edge;
import driftlab.scheme.Underflow;
import java.util.List;
import java.util.stream.Stream;

/** What the scheme and the measures say of how well a column is computed. */
final class Accuracy {
    private Accuracy() {}

    /** The power of the step at which the bias of a column's mean shrinks. */
    static double weakOrder(Case subject, Expr column) {
        double ofScheme = subject.dynamics().hasEdge(Edge::isRough)
                ? 1
                : subject.scheme().scheme().orders(subject.dynamics()).weak();
        return trackers(subject, column).mapToDouble(Tracker::weakOrder).reduce(ofScheme, Math::min);
    }

    /** What a reader of a column must know, each to follow its name. */
    static Stream<String> caveats(Case subject, Expr column) {
        return trackers(subject, column).flatMap(tracker -> tracker.caveat().stream());
    }

    private static Stream<Tracker> trackers(Case subject, Expr column) {
        Watch watch = new Watch(0, subject.dynamics(), subject.timing().until(), new Underflow(List.of()));
        return column.find(Call.class).stream()
                .filter(Form.Kind.MEASURE::matches)
                .map(call -> Tracker.of(call, watch));
    }
}
