package driftlab.run;

import driftlab.accuracy.AccuracyWarnings;
import driftlab.accuracy.BiasCheck;
import driftlab.accuracy.RerunBudget;
import driftlab.accuracy.SampleChecks;
import driftlab.accuracy.StepErrorOrders;
import driftlab.accuracy.Tolerance;
import driftlab.accuracy.WidthCheck;
import driftlab.engine.Engine;
import driftlab.engine.Journal;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Job;
import driftlab.experiment.Level;
import driftlab.experiment.Plan;
import driftlab.experiment.Quantity;
import driftlab.experiment.Readout;
import driftlab.experiment.Reference;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.results.Accuracy;
import driftlab.results.Assertions;
import driftlab.results.BlockMerger;
import driftlab.results.PointReader;
import driftlab.results.Results;
import driftlab.results.RunListener;
import driftlab.results.RunMessages;
import driftlab.results.SampleCheck;
import driftlab.results.VariantResults;
import driftlab.tuning.PilotTuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a plan. */
public final class Runner {
    private static final double LOCAL_STEPS = 1e9;

    private record Simulated(List<VariantResults> variants, Optional<String> engine) {}

    private Runner() {}

    /** Runs on all cores, and keeps nothing. */
    public static Results run(Plan plan) {
        LocalEngine local = LocalEngine.onAllCores();
        return run(plan, local, local, Journal.NONE, RunListener.NONE);
    }

    /** Runs the blocks on {@code engine}. Pilot runs and values from the equations use {@code local}. */
    public static Results run(Plan declared, Engine engine, LocalEngine local, Journal journal, RunListener listener) {
        PilotTuning tuning = new PilotTuning(declared, local);
        // A cluster takes longer to start a small job than this machine takes to run it.
        Engine reruns = (job, blocks, progress, results) ->
                (job.work() < LOCAL_STEPS ? local : engine).run(job, blocks, progress, results);
        RareEventRun.Means means = new RareEventRun.Means(engine, local, journal.ofRareEvents(), listener);
        List<List<RareEventRun>> rare = IntStream.range(0, declared.readouts().size())
                .mapToObj(variant -> IntStream.range(0, declared.rareNames().size())
                        .mapToObj(line -> new RareEventRun(declared, variant, line, means))
                        .toList())
                .toList();
        while (true) {
            Plan plan = tuning.plan();
            Simulated simulated = simulate(plan, engine, journal, listener, rare);
            List<VariantResults> variants = simulated.variants();
            for (int i = 0; i < variants.size(); i++) {
                StepErrorOrders.measure(plan.job(), i, variants.get(i).points(), reruns);
                answerAhead(variants.get(i), local);
            }
            Accuracy accuracy = plan.isChecked() ? check(plan, variants, reruns) : Accuracy.UNCHECKED;
            if (!plan.isChecked() || !tuning.refine(accuracy, variants)) {
                return finish(
                        plan,
                        simulated,
                        accuracy,
                        tuning,
                        rare.stream().flatMap(List::stream).toList());
            }
        }
    }

    private static Results finish(
            Plan plan, Simulated simulated, Accuracy accuracy, PilotTuning tuning, List<RareEventRun> rare) {
        List<VariantResults> variants = simulated.variants();
        RunMessages messages = new RunMessages(plan.warnings());
        tuning.report(messages);
        rare.forEach(each -> each.report(messages));
        List<Results.Verdict> verdicts = new Assertions(plan, variants).verdicts();
        new Diagnostics(plan, variants, messages).remark();
        new AccuracyWarnings(plan.job(), variants, accuracy, messages).raise(tuning::choseStep);
        if (accuracy.checked()) {
            IntStream.range(0, variants.size())
                    .forEach(i -> new SampleChecks(plan.job(), i, variants.get(i))
                            .transients()
                            .forEach(messages::note));
        } else if (plan.isSampled()) {
            messages.note("The accuracy check was skipped, so nothing is known of the bias of these results.");
        }
        List<Accuracy.Finding> findings = Stream.concat(
                        accuracy.findings().stream(), rare.stream().flatMap(each -> each.findings().stream()))
                .toList();
        return new Results(
                plan,
                variants,
                verdicts,
                messages.warnings(),
                messages.notes(),
                new Accuracy(accuracy.checked(), findings, accuracy.samples()),
                simulated.engine());
    }

    private static Accuracy check(Plan plan, List<VariantResults> variants, Engine engine) {
        List<Accuracy.Finding> findings = new ArrayList<>();
        List<SampleCheck> samples = new ArrayList<>();
        RerunBudget budget = new RerunBudget(plan.job(), 1);
        for (int i = 0; i < variants.size() && variants.get(i).problem().isSimulated(); i++) {
            SampleChecks checks = new SampleChecks(plan.job(), i, variants.get(i));
            findings.addAll(checks.confirmed(
                    new BiasCheck(plan.job(), i, plan.readouts().get(i), Tolerance.OF_RESULTS, engine, budget)
                            .ofRun(plan, variants.get(i))));
            findings.addAll(WidthCheck.findings(i, variants.get(i)));
            samples.addAll(checks.all());
        }
        return new Accuracy(true, findings, samples);
    }

    private static Simulated simulate(
            Plan plan, Engine engine, Journal journal, RunListener listener, List<List<RareEventRun>> rare) {
        listener.starting(plan);
        Job job = plan.job();
        List<List<Call>> quantiles = plan.readouts().stream()
                .map(readout -> calls(readout)
                        .filter(call -> call.form() == Form.QUANTILE)
                        .toList())
                .toList();
        BlockMerger merger = new BlockMerger(job, quantiles::get, listener);
        Optional<String> ran = ResumedRun.of(job, engine, journal, listener::advanced, merger);
        List<VariantResults> variants = IntStream.range(0, job.problems().size())
                .mapToObj(i -> new VariantResults(
                        plan,
                        i,
                        merger.points().get(i),
                        rare.get(i).stream().map(RareEventRun::estimates).toList()))
                .toList();
        return new Simulated(variants, ran);
    }

    private static Stream<Call> calls(Readout readout) {
        return readout.quantities().stream()
                .flatMap(quantity -> callsIn(quantity.formula()))
                .distinct();
    }

    /** The outermost calls, and every statistic within them. */
    private static Stream<Call> callsIn(Expr e) {
        return Stream.concat(
                e.find(Call.class).stream().filter(Form.Kind.STATISTIC::matches),
                e.outermost(Call.class::isInstance).stream().map(Call.class::cast));
    }

    /** Values from the equations can be slow, so all threads work them out before anything reads them. */
    private static void answerAhead(VariantResults variant, LocalEngine local) {
        List<Call> slow = calls(variant.readout())
                .filter(call -> !Form.Kind.STATISTIC.matches(call) && PointReader.isPointWide(call))
                .filter(call -> !call.contains(Reference.OVERALL::matches))
                .toList();
        if (!slow.isEmpty()) {
            local.inOrder(
                    IntStream.range(0, variant.points().size()).iterator(),
                    point -> {
                        PointReader reader = variant.at(point);
                        return slow.stream()
                                .filter(call -> reader.indicesOf(new Quantity(call, Level.POINT))
                                        .isEmpty())
                                .mapToDouble(reader::value)
                                .toArray();
                    },
                    values -> {});
        }
    }
}
