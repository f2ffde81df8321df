package driftlab.report;

import driftlab.experiment.Design;
import driftlab.experiment.Quantity;
import driftlab.experiment.StatedFinding;
import driftlab.expr.Symbol;
import driftlab.expr.Truth;
import driftlab.results.PointReader;
import driftlab.results.Results;
import driftlab.results.VariantResults;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences of a script's own finding lines. One that is the same at all its points is said once. */
final class StatedFindings {
    private static final int MOST = 8;

    private StatedFindings() {}

    static List<String> of(Results results) {
        return results.plan().experiment().all(StatedFinding.class).stream()
                .flatMap(line -> sentences(line, results).stream())
                .toList();
    }

    private static List<String> sentences(StatedFinding line, Results results) {
        Design design = results.plan().job().design();
        List<String> all = new ArrayList<>();
        Set<String> different = new LinkedHashSet<>();
        for (VariantResults variant : results.variants()) {
            Quantity where = variant.readout().quantity(line.where(), line.at());
            Map<Symbol, Quantity> quantities = line.template().names().stream()
                    .collect(Collectors.toMap(
                            name -> name, name -> variant.readout().quantity(name, line.at())));
            Map<Integer, String> byPoint = new LinkedHashMap<>();
            for (int point = 0; point < design.size(); point++) {
                PointReader reader = variant.at(point);
                if (Truth.holds(reader.value(where))) {
                    byPoint.put(
                            point,
                            line.template().filled(name -> reader.value(Objects.requireNonNull(quantities.get(name)))));
                }
            }
            different.addAll(byPoint.values());
            boolean varies = Set.copyOf(byPoint.values()).size() > 1;
            byPoint.entrySet().stream()
                    .limit(varies ? byPoint.size() : 1)
                    .forEach(each -> all.add(Findings.prefix(variant)
                            + (varies ? "At " + design.values(each.getKey()) + ": " : "")
                            + each.getValue()));
        }
        if (different.size() == 1 && all.size() == results.variants().size()) {
            return List.copyOf(different);
        }
        return all.size() <= MOST
                ? all
                : Stream.concat(
                                all.stream().limit(MOST),
                                Stream.of("This finding has " + Prose.grouped(all.size() - MOST)
                                        + " more forms. Pick its points with where:."))
                        .toList();
    }
}
