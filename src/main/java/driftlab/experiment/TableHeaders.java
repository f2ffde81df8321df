package driftlab.experiment;

import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The columns of the result tables, as the language fixes them. */
public final class TableHeaders {
    private TableHeaders() {}

    public static List<String> summary(Plan plan) {
        return header(
                plan,
                List.of("paths", "failed"),
                Stream.concat(
                                suffixed(plan.measureNames(), "n", "mean", "sd", "se", "min", "max").stream(),
                                suffixed(plan.rareNames(), "mean", "se").stream())
                        .toList(),
                plan.derivedNames());
    }

    public static List<String> paths(Plan plan) {
        return header(plan, List.of("path"), plan.measureNames(), List.of());
    }

    public static List<String> series(Plan plan) {
        return header(plan, List.of("t"), suffixed(plan.recordedNames(false), "n", "mean", "sd"), List.of());
    }

    public static List<String> trajectories(Plan plan) {
        return header(plan, List.of("path", "t"), plan.recordedNames(false), List.of());
    }

    public static List<String> fields(Plan plan) {
        return header(
                plan,
                Stream.concat(Stream.of("t"), plan.fieldIndices().stream()).toList(),
                suffixed(plan.recordedNames(true), "n", "mean", "sd"),
                List.of());
    }

    public static List<String> fieldPaths(Plan plan) {
        return header(
                plan,
                Stream.concat(Stream.of("path", "t"), plan.fieldIndices().stream())
                        .toList(),
                plan.recordedNames(true),
                List.of());
    }

    public static List<String> overall(Plan plan) {
        return Stream.concat(plan.hasVariants() ? Stream.of("variant") : Stream.empty(), plan.overallNames().stream())
                .toList();
    }

    public static List<String> sensitivity(Plan plan) {
        return Stream.concat(
                        plan.hasVariants() ? Stream.of("variant") : Stream.empty(),
                        Stream.of(
                                "quantity",
                                "parameter",
                                "firstOrder",
                                "firstOrder_low",
                                "firstOrder_high",
                                "totalOrder",
                                "totalOrder_low",
                                "totalOrder_high"))
                .toList();
    }

    static void check(Plan plan) {
        for (List<String> header : List.of(
                summary(plan),
                paths(plan),
                series(plan),
                trajectories(plan),
                fields(plan),
                fieldPaths(plan),
                overall(plan))) {
            Set<String> seen = new HashSet<>();
            for (String name : header) {
                if (!seen.add(name)) {
                    Position at = plan.experiment().all(Statement.Named.class).stream()
                            .filter(line -> line.name().equals(name))
                            .map(Statement::at)
                            .findFirst()
                            .orElse(plan.experiment().at());
                    throw new BadInput(
                            at, "two columns of a result table would be named '" + name + "'", "Choose another name.");
                }
            }
        }
    }

    private static List<String> header(Plan plan, List<String> fixed, List<String> results, List<String> derived) {
        List<String> lead = plan.hasVariants() ? List.of("point", "variant") : List.of("point");
        return Stream.of(lead, plan.shownParameters(), fixed, results, derived)
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> suffixed(List<String> names, String... suffixes) {
        return names.stream()
                .flatMap(name -> Arrays.stream(suffixes).map(suffix -> name + "_" + suffix))
                .toList();
    }
}
