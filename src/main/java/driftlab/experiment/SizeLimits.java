package driftlab.experiment;

import driftlab.model.Statement;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.Arrays;

/** Refuses a run that is too large. It is checked again once a pilot has chosen the step and the paths. */
public final class SizeLimits {
    private SizeLimits() {}

    public static void check(Plan plan) {
        Job job = plan.job();
        Position at = plan.experiment().at();
        Limit.TOTAL_STEPS.check(job.problems().stream().allMatch(c -> c.timing().hasStep()) ? job.totalSteps() : 0, at);
        Limit.TOTAL_STEPS.check(
                job.problems().stream()
                        .flatMapToLong(c -> Arrays.stream(c.paths()))
                        .asDoubleStream()
                        .sum(),
                at);
        double values = 0;
        for (int variant = 0; variant < job.problems().size(); variant++) {
            SdeProblem each = job.problems().get(variant);
            for (int point = 0; point < job.design().size() && !each.recorded().isEmpty(); point++) {
                double times = each.timing().recordCount(job.parameters(variant, point));
                values += times * each.layoutAt(point).size() * (3 + Math.min(each.keep(), each.paths()[point]));
            }
        }
        Limit.RECORDED_VALUES.check(
                values,
                plan.experiment().all(Experiment.Recording.class).stream()
                        .map(Statement::at)
                        .findFirst()
                        .orElse(at));
    }
}
