package driftlab.store.resume;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.support.Prose;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** All that a job's blocks depend on, as one hash for each facet, so that a mismatch can be named. */
record Fingerprint(Map<String, String> facets) {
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
            Map<Long, String> streams = each.drawStreams();
            parts(each).forEach((name, value) -> facets.put(name + whose, Digest.of(value, streams)));
        }
        return new Fingerprint(facets);
    }

    private static Map<String, Object> parts(SdeProblem problem) {
        Equation equation = problem.equation();
        List<StateVariable> states = equation.states();
        return Map.of(
                "the equation",
                List.of(
                        equation.names(),
                        equation.drift(),
                        equation.sources(),
                        equation.diffusion(),
                        equation.noiseFreeDrift(),
                        equation.conserved(),
                        equation.reactions(),
                        problem.dynamics().noise(),
                        states.stream().map(StateVariable::coloured).toList()),
                "the initial values",
                states.stream().map(StateVariable::initial).toList(),
                "the bounds or their rules",
                List.of(
                        states.stream()
                                .map(state -> Arrays.asList(state.low(), state.high(), state.rule()))
                                .toList(),
                        problem.dynamics().boundaries()),
                "the scheme",
                problem.scheme().name(),
                "the parameters",
                problem.parameters(),
                "the times or the step",
                problem.timing(),
                "the measures",
                List.of(problem.columns(), problem.reruns()),
                "the records",
                List.of(problem.recorded(), problem.keep()),
                "the number of paths",
                problem.paths());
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
