package driftlab.sbml;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Lookup;
import driftlab.sbml.Declarations.Declaration;
import driftlab.sbml.Declarations.Section;
import driftlab.sbml.ImportOptions.ReactionNoise;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Lays a network out as a script for a person to read and edit. */
record ScriptWriter(
        SbmlModel model, ReactionNetwork network, ScriptNames names, ImportOptions options, ScriptText text) {
    void write(String fileName, String modelName) {
        header(fileName);
        text.open("model(" + Prose.literal(modelName) + ")");
        Arrays.stream(Section.values()).forEach(this::declarations);
        if (network.formulas().anyMatch(formula -> formula.contains(Lookup.class::isInstance))) {
            text.section("A table of the factorial");
            text.line(Factorial.CURVE.formatted(names.fresh("n"), names.fresh("product"), names.fresh("k")));
        }
        section(
                "Reactions",
                network.transitions(),
                transition -> text.line(transition(transition), transition.remark()));
        section(
                "Rate rules",
                network.rateRules(),
                rule -> text.line("drift " + rule.state() + ": " + Formulas.text(rule.rate()), rule.remark()));
        section("Events", network.events(), event -> text.line(event(event), event.remark()));
        if (options.isNoisy() && !network.transitions().isEmpty()) {
            noise();
        }
        text.close();
        experiment(modelName);
        section("The notes of the SBML file:", model.heading().notes(), text::comment);
    }

    private void header(String fileName) {
        SbmlModel.Heading heading = model.heading();
        text.comment(heading.name().isEmpty() ? heading.id() : heading.name());
        text.comment("Imported from " + fileName + ", which is SBML " + model.edition() + ".");
        List<String> substances = model.species().stream()
                .map(SbmlModel.Species::unit)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
        List<String> units =
                new ArrayList<>(model.timeUnit().isEmpty() ? List.of() : List.of("time in " + model.timeUnit()));
        if (!substances.isEmpty()) {
            units.add("amounts in " + String.join(" or ", substances));
        }
        if (!units.isEmpty()) {
            text.comment("The file has " + Prose.listed(units) + ".");
        }
        if (!model.functions().isEmpty()) {
            text.comment("Its functions are written out where they are called: "
                    + model.functions().stream()
                            .map(function -> described(function.heading()))
                            .collect(Collectors.joining(", "))
                    + ".");
            model.functions()
                    .forEach(function -> function.heading()
                            .notes()
                            .forEach(note -> text.comment(function.heading().id() + ": " + note)));
        }
        network.notes().forEach(text::comment);
    }

    private void declarations(Section section) {
        List<Declaration> members = new ArrayList<>(network.declarations().all().stream()
                .filter(declared -> declared.section() == section)
                .toList());
        if (section == Section.CONCENTRATIONS) {
            members.sort(
                    Comparator.comparingInt(declared -> declared.remark().at().line()));
        }
        section(section.title, members, declared -> {
            String name = declared.name();
            String value = Formulas.text(network.declarations().written(declared));
            text.line(
                    switch (declared.kind()) {
                        case PARAMETER -> "parameters " + name + ": " + value;
                        case DEFINITION -> "define " + name + ": " + value;
                        case STATE ->
                            "state '" + name + "', initial: " + value
                                    + (network.nonNegative().contains(name) ? ", within: [0, infinity]" : "");
                    },
                    declared.remark());
        });
    }

    private void noise() {
        boolean jumps = options.noise() == ReactionNoise.POISSON;
        text.section(
                jumps
                        ? "Each reaction fires in whole events."
                        : "The chemical Langevin equation: each reaction has a noise of its own.");
        String each = names.fresh("reaction");
        text.list(
                "for (" + each + " in [",
                network.transitions().stream()
                        .map(ReactionNetwork.Transition::name)
                        .toList(),
                "]) {");
        text.line("    noise on: " + each + (jumps ? ", law: 'poisson'" : ""));
        text.line("}");
        List<String> bounded = network.declarations().all().stream()
                .map(Declaration::name)
                .filter(network.nonNegative()::contains)
                .toList();
        if (!bounded.isEmpty()) {
            text.comment(
                    jumps
                            ? "A rate does not vanish when these species run short, so a reaction that lacks them is held back."
                            : "This noise can carry an amount below 0. Reflection raises the mean of a species that is nearly used up.");
            text.list(
                    "boundary ",
                    bounded.stream().map(state -> state + ": 'reflect'").toList(),
                    "");
        }
    }

    private void experiment(String modelName) {
        text.open("experiment('simulate')");
        text.line("model " + Prose.literal(modelName));
        text.line("paths " + (options.isNoisy() ? 1000 : 1));
        text.line("time until: " + Decimals.exact(options.until()));
        List<String> recorded = new ArrayList<>();
        network.records()
                .forEach((name, value) ->
                        recorded.add(value.equals(Exprs.symbol(name)) ? name : name + ": " + Formulas.text(value)));
        recorded.add("every: " + Decimals.exact(options.every()));
        text.list("record ", recorded, "");
        text.close();
    }

    private <T> void section(String title, List<T> items, Consumer<T> write) {
        if (!items.isEmpty()) {
            text.section(title);
            items.forEach(write);
        }
    }

    private static String transition(ReactionNetwork.Transition transition) {
        Map<String, Expr> change = transition.change();
        List<String> ends = new ArrayList<>();
        change.entrySet().stream()
                .filter(end -> end.getValue().is(-1))
                .limit(1)
                .forEach(end -> ends.add("from: " + end.getKey()));
        change.entrySet().stream()
                .filter(end -> end.getValue().is(1))
                .limit(1)
                .forEach(end -> ends.add("to: " + end.getKey()));
        return "transition '" + transition.name() + "', "
                + (ends.size() == change.size() ? String.join(", ", ends) : "change: " + map(change)) + ", rate: "
                + Formulas.text(transition.rate());
    }

    private static String event(ReactionNetwork.Event event) {
        return "event '" + event.name() + "', "
                + event.condition()
                        .map(condition -> "when: " + Formulas.text(condition))
                        .orElse("at: 0") + (event.set().isEmpty() ? "" : ", set: " + map(event.set()));
    }

    private static String map(Map<String, Expr> entries) {
        return entries.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + Formulas.text(entry.getValue()))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static String described(SbmlModel.Heading heading) {
        String name = Remark.of(heading).brief();
        return heading.id() + (name.isEmpty() ? "" : " (" + name + ")");
    }
}
