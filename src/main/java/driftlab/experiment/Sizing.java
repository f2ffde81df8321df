package driftlab.experiment;

import driftlab.analysis.Forcing;
import driftlab.array.SiteResolver;
import driftlab.array.Unroller;
import driftlab.equation.Equation;
import driftlab.equation.ModelLowering;
import driftlab.model.Model;
import driftlab.model.Sites;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One choice of a variant's sizes, unrolled.
 *
 * @param points those of the design that have it
 */
record Sizing(
        int[] points,
        Sites sites,
        VariantModel model,
        Equation equation,
        List<Column> columns,
        List<Experiment.Recorded> recorded) {
    /** The one sizing of a model with no arrays. */
    static Sizing plain(VariantModel model, Equation equation, Readout readout, Design design) {
        Limit.STATES.check(equation.size(), model.model().at());
        return new Sizing(
                IntStream.range(0, design.size()).toArray(),
                Sites.NONE,
                model,
                equation,
                readout.allColumns().toList(),
                readout.recorded());
    }

    /** All that the design's points have, the largest first. */
    static List<Sizing> all(VariantModel written, Readout readout, Design design) {
        SiteResolver resolver =
                new SiteResolver(written.model(), written.scope(), written.varied(), readout.expressions());
        Map<Sites, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, design.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        point -> resolver.known(written.parameters().given(design.at(point))),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((known, points) ->
                        groups.put(resolver.at(known, written.place(design, points.get(0))), points));
        List<Model.State> states = written.model().all(Model.State.class);
        ToDoubleFunction<Sites> count = sites -> states.stream()
                .mapToDouble(state -> sites.count(sites.arrays().getOrDefault(state.name(), List.of())))
                .sum();
        Limit.STATES.check(
                groups.keySet().stream().mapToDouble(count).sum(),
                written.model().all(Model.Index.class).get(0).at());
        return groups.entrySet().stream()
                .sorted(Comparator.comparingDouble(group -> -count.applyAsDouble(group.getKey())))
                .map(group -> of(
                        written,
                        readout,
                        group.getKey(),
                        group.getValue().stream().mapToInt(point -> point).toArray()))
                .toList();
    }

    private static Sizing of(VariantModel written, Readout readout, Sites sites, int[] points) {
        Problems problems = new Problems();
        List<VariantModel> plain = new ArrayList<>();
        problems.collect(() -> plain.add(written.unrolled(sites)));
        problems.collect(() -> readout.checkAt(sites));
        problems.throwIfAny();
        VariantModel model = plain.get(0);
        Unroller unroller = new Unroller(sites);
        return new Sizing(
                points,
                sites,
                model,
                ModelLowering.of(model.model(), model.scope()),
                readout.allColumns()
                        .map(column -> column.with(unroller.one(column.value(), Position.NOWHERE)))
                        .toList(),
                new RecordLayout(sites, readout.recorded()).unrolled(unroller, false));
    }

    Forcing forcing() {
        return new Forcing(equation, SdeProblem.measureCalls(columns, recorded).toList());
    }
}
