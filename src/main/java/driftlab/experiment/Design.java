package driftlab.experiment;

import driftlab.support.Decimals;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The points of an experiment: a row of values for the swept and sampled parameters. */
public record Design(List<String> names, List<double[]> rows) implements Serializable {
    /** The one point of an experiment that varies nothing. */
    static final Design SINGLE = new Design(List.of(), List.of(new double[0]));

    public int size() {
        return rows.size();
    }

    public Map<String, Double> at(int point) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            values.put(names.get(i), rows.get(point)[i]);
        }
        return values;
    }

    /** A point's values for people to read, as "N = 4, sigma = 0.5". */
    public String values(int point) {
        return at(point).entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Decimals.brief(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Names a point for a message, as "point 3 (N = 4)". */
    public String describe(int point) {
        return "point " + point + (names.isEmpty() ? "" : " (" + values(point) + ")");
    }
}
