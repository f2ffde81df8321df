package driftlab.figure;

import static driftlab.expr.Exprs.number;

import driftlab.experiment.Figure;
import driftlab.expr.Expr;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Declares a figure in Java, as a script would. */
final class FigureBuilder {
    private final List<Figure.Layer> layers = new ArrayList<>();
    private final List<Object> options = new ArrayList<>();

    /** Options are names and values by turns: expressions, texts, lists of texts, numbers and flags. */
    void set(Object... more) {
        options.addAll(List.of(more));
    }

    void draw(LayerKind kind, Object... own) {
        layers.add(new Figure.Layer(kind.spelling(), options(List.of(own)), Position.NOWHERE));
    }

    boolean isEmpty() {
        return layers.isEmpty();
    }

    Figure named(String name) {
        return new Figure(name, options(options), List.copyOf(layers), Position.NOWHERE);
    }

    private static Figure.Options options(List<Object> pairs) {
        Map<String, Expr> quantities = new LinkedHashMap<>();
        Map<String, List<String>> texts = new LinkedHashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            String name = (String) pairs.get(i);
            Object value = pairs.get(i + 1);
            if (value instanceof Expr e) {
                quantities.put(name, e);
            } else if (value instanceof Boolean flag) {
                quantities.put(name, number(flag ? 1 : 0));
            } else if (value instanceof List<?> list) {
                texts.put(name, list.stream().map(String::valueOf).toList());
            } else {
                texts.put(name, List.of((String) value));
            }
        }
        return new Figure.Options(quantities, texts, Map.of());
    }
}
