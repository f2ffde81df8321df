package driftlab.report;

import driftlab.analysis.NoiseStructure;
import driftlab.experiment.Design;
import driftlab.experiment.Experiment;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.TheoryValues;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.scheme.Scheme;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What there is to say of one variant, or of all alike if the name is empty.
 *
 * @param sde null where another account has it
 */
record VariantDescription(String variant, @Nullable SdeDescription sde, List<Topic> topics) {
    private static final int MOST_DEFINITIONS = 60;

    /**
     * First what all variants share, then what each has of its own.
     *
     * @param settled whether the paths of the plan are those that were run
     */
    static List<VariantDescription> of(Plan plan, boolean settled) {
        List<VariantDescription> each = new ArrayList<>();
        for (int variant = 0; variant < plan.job().problems().size(); variant++) {
            each.add(of(plan, variant, settled));
        }
        if (!plan.hasVariants()) {
            return each;
        }
        SdeDescription first = Objects.requireNonNull(each.get(0).sde);
        boolean oneEquation = each.stream()
                .allMatch(account -> Objects.requireNonNull(account.sde).text().equals(first.text()));
        List<Topic> shared = new ArrayList<>(each.get(0).topics);
        each.forEach(account -> shared.retainAll(account.topics));
        List<VariantDescription> all =
                new ArrayList<>(List.of(new VariantDescription("", oneEquation ? first : null, shared)));
        for (VariantDescription account : each) {
            List<Topic> own = new ArrayList<>(account.topics);
            own.removeAll(shared);
            all.add(new VariantDescription(account.variant, oneEquation ? null : account.sde, own));
        }
        return all;
    }

    /** Writes its equation if it has one, the definitions, and its topics. */
    void write(Page page, List<Model.Define> definitions) {
        if (sde != null) {
            page.paragraph("The equation, in Itô's form:");
            page.equations(sde);
        }
        if (!definitions.isEmpty()) {
            page.paragraph("Definitions:");
            page.definitions(definitions.subList(0, Math.min(definitions.size(), MOST_DEFINITIONS)));
            if (definitions.size() > MOST_DEFINITIONS) {
                page.paragraph("The script has " + (definitions.size() - MOST_DEFINITIONS) + " more.");
            }
        }
        page.topics(topics);
    }

    private static VariantDescription of(Plan plan, int variant, boolean settled) {
        SdeProblem problem = plan.job().problems().get(variant);
        Model model = plan.readouts().get(variant).model(problem.sized().get(0).sites());
        SdeDescription sde = new SdeDescription(model, problem.equation());
        NoiseStructure structure = problem.dynamics().noise();
        List<String> noise = new ArrayList<>(List.of(
                structure == NoiseStructure.NONE
                        ? problem.equation().events().isEmpty() ? "There is no noise." : "There is no Brownian noise."
                        : "It is " + structure.spelling() + ": " + structure.meaning() + "."));
        noise.addAll(NoiseDescription.of(model, problem.equation()));
        List<Topic> topics =
                new ArrayList<>(List.of(new Topic("States", states(problem, sde.sample())), new Topic("Noise", noise)));
        topics.addAll(EventDescription.of(model, problem.equation()));
        topics.addAll(DomainDescription.of(problem.dynamics(), sde.sample()));
        topics.add(new Topic(
                "Parameters",
                parameters(plan, problem, plan.readouts().get(variant).model())));
        topics.add(new Topic("Scheme", problem.isSimulated() ? scheme(problem) : List.of()));
        topics.add(new Topic("Size", RunSize.of(plan, variant, settled)));
        topics.addAll(theory(plan, problem));
        topics.removeIf(topic -> topic.lines().isEmpty());
        return new VariantDescription(problem.name(), sde, topics);
    }

    private static List<String> states(SdeProblem problem, StateSample sample) {
        List<String> lines = new ArrayList<>();
        problem.sized()
                .get(0)
                .sites()
                .indices()
                .forEach((name, index) -> lines.add(name + " runs over " + Prose.count(index.size(), "site")
                        + (index.wrap() ? " on a ring." : ".")));
        if (problem.sized().size() > 1) {
            lines.add("This is the largest of " + Prose.count(problem.sized().size(), "model")
                    + ", which differ in their sizes or sites.");
        }
        sample.remark().ifPresent(lines::add);
        return lines;
    }

    private static List<String> parameters(Plan plan, SdeProblem problem, Model model) {
        List<String> lines = new ArrayList<>();
        for (Statement line : plan.experiment().statements()) {
            if (line instanceof Experiment.Sweep sweep) {
                StringJoiner axes = new StringJoiner(", and with it ", "", ".");
                for (Experiment.Axis axis : sweep.axes()) {
                    axes.add(axis.parameter() + " takes " + values(axis.values()));
                }
                lines.add(axes.toString());
            } else if (line instanceof Experiment.Sample sample) {
                lines.add(Prose.count(sample.count(), "draw") + " ("
                        + sample.method().name().toLowerCase(Locale.ROOT) + ") of "
                        + sample.draws().stream()
                                .map(draw -> draw.name() + " = " + draw.value())
                                .collect(Collectors.joining(", "))
                        + (sample.where().is(1) ? "." : ", where " + sample.where() + "."));
            }
        }
        lines.add(problem.parameters().text());
        model.all(Model.Parameter.class).stream()
                .filter(line -> !problem.parameters().formulas().containsKey(line.name())
                        && !plan.job().design().names().contains(line.name()))
                .forEach(line -> lines.add(line.name() + " = " + line.value()));
        lines.remove("");
        return lines;
    }

    private static String values(double[] values) {
        if (values.length <= 8) {
            return Arrays.stream(values)
                    .mapToObj(value -> Decimals.rounded(value, 8))
                    .collect(Collectors.joining(", "));
        }
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return Prose.count(values.length, "value") + " from " + Decimals.rounded(range.getMin(), 8) + " to "
                + Decimals.rounded(range.getMax(), 8);
    }

    private static List<String> scheme(SdeProblem problem) {
        if (problem.timing().isExact()) {
            return List.of("Paths go from event to event by Gillespie's direct method, with no step and no bias.");
        }
        Scheme scheme = problem.scheme().scheme();
        Scheme.Orders orders = scheme.orders(problem.dynamics());
        String description = scheme.description();
        return List.of(
                "'" + scheme.name() + "', " + problem.scheme().reason() + ".",
                description + (description.endsWith(".") ? "" : "."),
                (problem.equation().events().isEmpty()
                                ? "Strong order "
                                : "Steps end at each path's events. Between them it has strong order ")
                        + Decimals.exact(orders.strong()) + ", weak order " + Decimals.exact(orders.weak()) + ".");
    }

    /** The analysis at the first, middle and last points, or at the middle one alone if there are many variants. */
    private static List<Topic> theory(Plan plan, SdeProblem problem) {
        Design design = plan.job().design();
        Set<Integer> points = new TreeSet<>(List.of(design.size() / 2));
        points.addAll(plan.job().problems().size() > 3 ? List.of() : List.of(0, design.size() - 1));
        TheoryValues values = new TheoryValues(problem);
        List<Topic> topics = new ArrayList<>();
        for (int point : points) {
            topics.add(new Topic(
                    design.names().isEmpty() ? "Theory" : "Theory at " + design.values(point),
                    values.at(design, point).theory().analysis().lines()));
        }
        return topics.stream().map(Topic::lines).distinct().count() == 1
                        && problem.equation().size() > StateSample.MOST_IN_FULL
                ? List.of(new Topic("Theory", topics.get(0).lines()))
                : topics;
    }
}
