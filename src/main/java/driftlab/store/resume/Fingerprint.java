package driftlab.store.resume;

import driftlab.analysis.Dynamics;
import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.experiment.Job;
import driftlab.experiment.Parameters;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.SizedModel;
import driftlab.expr.Expr;
import driftlab.support.Prose;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** All that a job's blocks depend on, as one hash for each facet, so that a mismatch can be named. */
public record Fingerprint(Map<String, String> facets) {
    private static final String VARIANTS = "the variants";
    private static final int MOST_NAMED = 5;

    /** {@code build} tells one build of driftlab from another. */
    static Fingerprint of(Job job, String build) {
        Map<String, String> facets = new TreeMap<>();
        facets.put("the numerics version", Digest.of(Job.NUMERICS_VERSION));
        facets.put("driftlab itself", Digest.of(build));
        facets.put("the seed", Digest.of(job.seed()));
        facets.put("the points", Digest.of(job.design()));
        facets.put("the request for the paths table", Digest.of(job.everyPath()));
        facets.put(
                VARIANTS,
                Digest.of(job.problems().stream().map(SdeProblem::name).toList()));
        for (SdeProblem each : job.problems()) {
            String whose = each.name().isEmpty() ? "" : " of variant '" + each.name() + "'";
            Map<Long, String> streams = each.unrolled(0).drawStreams();
            parts(each).forEach((name, value) -> facets.put(name + whose, Digest.of(value, streams)));
        }
        return new Fingerprint(facets);
    }

    private static Map<String, Object> parts(SdeProblem problem) {
        Function<Function<SizedModel, Object>, Object> bySize =
                part -> problem.sized().stream().map(part).toList();
        return Map.of(
                "the equation", bySize.apply(model -> coefficients(model.dynamics())),
                "the sizes",
                        List.of(
                                bySize.apply(SizedModel::sites),
                                Arrays.stream(problem.sizeOfPoint())
                                        .asLongStream()
                                        .toArray()),
                "the initial values",
                        bySize.apply(model -> model.equation().states().stream()
                                .map(StateVariable::initial)
                                .toList()),
                "the bounds or their rules",
                        bySize.apply(model -> List.of(
                                model.equation().states().stream()
                                        .map(state -> Arrays.asList(
                                                state.low(), state.high(), state.lowerRule(), state.upperRule()))
                                        .toList(),
                                model.dynamics().boundaries())),
                "the scheme", bySize.apply(model -> model.scheme().name()),
                "the parameters", bySize.apply(SizedModel::parameters),
                "the times or the step", problem.timing(),
                "the measures", List.of(problem.columns(), problem.reruns(), problem.repeats()),
                "the records", List.of(problem.recorded(), problem.keep()),
                "the number of paths", problem.paths());
    }

    /** A short hash of a problem's equations and initial values, and of the parameters that its manifest does not show. */
    public static String ofModel(SdeProblem problem) {
        Set<String> shown = problem.parameters().formulas().keySet().stream()
                .limit(Parameters.MOST_SHOWN)
                .collect(Collectors.toSet());
        SizedModel model = problem.sized().get(0);
        Map<String, Expr> others = new HashMap<>(model.parameters().formulas());
        others.keySet().removeAll(shown);
        Equation equation = model.equation();
        return Digest.of(List.of(
                        equation.states(),
                        equation.drift(),
                        equation.diffusion().rows(),
                        others,
                        equation.events(),
                        equation.delays()))
                .substring(0, 16);
    }

    private static List<Object> coefficients(Dynamics dynamics) {
        Equation equation = dynamics.equation();
        return List.of(
                equation.names(),
                equation.drift(),
                equation.sources(),
                equation.diffusion().rows(),
                equation.noiseFreeDrift(),
                equation.conserved(),
                equation.reactions(),
                equation.events(),
                equation.delays(),
                equation.continuous(),
                equation.startTime(),
                dynamics.noise(),
                equation.states().stream().map(StateVariable::coloured).toList());
    }

    static Fingerprint decode(byte[] bytes) {
        Map<String, String> facets = new TreeMap<>();
        new String(bytes, StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split(" ", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> facets.put(parts[1], parts[0]));
        return new Fingerprint(facets);
    }

    byte[] encode() {
        StringBuilder text = new StringBuilder();
        facets.forEach(
                (name, hash) -> text.append(hash).append(' ').append(name).append('\n'));
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    String id() {
        return Digest.of(facets).substring(0, 16);
    }

    /** Names the facets that differ, as in "the seed and the measures". */
    String changesSince(Fingerprint earlier) {
        List<String> changed = facets.keySet().stream()
                .filter(earlier.facets::containsKey)
                .filter(name -> !Objects.equals(facets.get(name), earlier.facets.get(name)))
                .toList();
        if (changed.isEmpty()) {
            return "the journal's format";
        }
        return changed.size() > MOST_NAMED + 1
                ? String.join(", ", changed.subList(0, MOST_NAMED)) + " and more"
                : Prose.listed(changed);
    }
}
