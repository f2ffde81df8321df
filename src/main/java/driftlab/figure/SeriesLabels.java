package driftlab.figure;

import driftlab.support.Decimals;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the legend calls a layer's series. */
record SeriesLabels(LayerRows rows, DimensionRoles roles) {
    /** For each panel, what the legend calls each series: "gain, σ = 0.5", or nothing. */
    List<List<String>> in(List<List<PlotSeries.Series>> byFacet) {
        List<PlotSeries.Series> all = byFacet.stream().flatMap(List::stream).toList();
        int[] firsts = all.stream().mapToInt(PlotSeries.Series::first).toArray();
        String[] names = new String[firsts.length];
        Arrays.fill(names, "");
        for (Dimension dimension : roles.named) {
            for (String name : dimension.names()) {
                List<String> parts = parts(dimension, name, firsts);
                Arrays.setAll(names, i -> names[i].isEmpty() ? parts.get(i) : names[i] + ", " + parts.get(i));
            }
        }
        List<List<String>> split = new ArrayList<>();
        int from = 0;
        for (List<PlotSeries.Series> facet : byFacet) {
            split.add(Arrays.asList(names).subList(from, from + facet.size()));
            from += facet.size();
        }
        return split;
    }

    private List<String> parts(Dimension dimension, String name, int[] firsts) {
        if (dimension.kind() == Dimension.Kind.VARIANT) {
            List<String> variants = Dimension.variantNames(rows.layer.plan);
            return Arrays.stream(firsts)
                    .mapToObj(row -> variants.get(rows.variant(row)))
                    .toList();
        }
        double[] values = LayerRows.pick(dimension.values(name, rows), firsts);
        double[] distinct = Sorted.distinct(values);
        List<String> titles = Dimension.titles(name, distinct);
        return Arrays.stream(values)
                .mapToObj(value -> Double.isFinite(value)
                        ? titles.get(Arrays.binarySearch(distinct, value + 0.0))
                        : name + " = " + Decimals.exact(value))
                .toList();
    }
}
