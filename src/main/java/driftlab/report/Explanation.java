package driftlab.report;

import driftlab.experiment.Plan;
import driftlab.report.math.Latex;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;

/** What a plan will solve, and how. Each text ends with a line feed. */
public final class Explanation {
    private static final int WIDTH = 100;

    private Explanation() {}

    public static String text(Plan plan) {
        return text(heading(plan), accounts(plan));
    }

    static String text(String heading, List<VariantDescription> accounts) {
        StringBuilder text = new StringBuilder(heading + "\n");
        for (VariantDescription account : accounts) {
            text.append(account.variant().isEmpty() ? "" : "\nVariant '" + account.variant() + "'\n");
            if (account.sde() != null) {
                text.append("\n  Equation (Itô)\n");
                account.sde()
                        .text()
                        .forEach(line -> text.append("    ").append(line).append('\n'));
            }
            for (Topic topic : account.topics()) {
                text.append("\n  ").append(topic.heading()).append('\n');
                topic.lines().forEach(line -> wrap(line, text));
            }
        }
        return text.toString();
    }

    /** A piece of a document that uses amsmath. */
    public static String latex(Plan plan) {
        return latex(heading(plan), accounts(plan));
    }

    static String latex(String heading, List<VariantDescription> accounts) {
        StringBuilder text = new StringBuilder("% Needs \\usepackage{amsmath}.\n");
        text.append("\\section*{").append(Latex.prose(heading)).append("}\n");
        for (VariantDescription account : accounts) {
            text.append(
                    account.variant().isEmpty()
                            ? ""
                            : "\\subsection*{Variant " + Latex.prose(account.variant()) + "}\n");
            if (account.sde() != null) {
                text.append("In It\\^o's form,\n").append(account.sde().latex());
            }
            for (Topic topic : account.topics()) {
                text.append("\\paragraph{").append(Latex.prose(topic.heading())).append(".}\n");
                topic.lines().forEach(line -> text.append(Latex.prose(line)).append(line.endsWith(".") ? "\n" : ".\n"));
            }
        }
        return text.toString();
    }

    private static List<VariantDescription> accounts(Plan plan) {
        List<VariantDescription> accounts =
                new ArrayList<>(List.of(new VariantDescription("", null, DataDescription.topics(plan.data()))));
        accounts.addAll(plan.experiment().model().isNone() ? List.of() : VariantDescription.of(plan, false));
        return accounts;
    }

    private static String heading(Plan plan) {
        if (plan.experiment().model().isNone()) {
            return "Experiment '" + plan.name() + "' on data alone";
        }
        int variants = plan.job().problems().size();
        return "Experiment '" + plan.name() + "' on model '"
                + plan.experiment().model().name() + "'"
                + (plan.hasVariants() ? ", in " + Prose.count(variants, "variant") : "");
    }

    private static void wrap(String sentence, StringBuilder text) {
        String indent = "    ";
        String rest = sentence;
        while (indent.length() + rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH - indent.length()) > 0) {
            int cut = rest.lastIndexOf(' ', WIDTH - indent.length());
            text.append(indent).append(rest, 0, cut).append('\n');
            rest = rest.substring(cut + 1);
            indent = "      ";
        }
        text.append(indent).append(rest).append('\n');
    }
}
