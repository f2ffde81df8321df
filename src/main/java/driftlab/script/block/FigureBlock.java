package driftlab.script.block;

import driftlab.experiment.Figure;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.OpenBlock;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code figure('name') { ... }}. Any statement is a layer; the figure package knows which kinds and options exist. */
public final class FigureBlock implements OpenBlock {
    private final List<Figure.Layer> layers = new ArrayList<>();

    @Override
    public void statement(Arguments a) {
        if (!a.plain().isEmpty()) {
            throw new BadInput(
                    a.get(0).at(), "each argument of a layer needs a name", "Write: " + a.name() + " x: e, y: e");
        }
        layers.add(new Figure.Layer(a.name(), options(a), a.at()));
    }

    List<Figure.Layer> layers() {
        return List.copyOf(layers);
    }

    /** In a list such as {@code panels: [sigma, 'variant']}, a name may be bare. */
    private static String name(Value item) {
        return item.content() instanceof Symbol symbol ? symbol.name() : item.text();
    }

    static Figure.Options options(Arguments a) {
        Map<String, Expr> quantities = new LinkedHashMap<>();
        Map<String, List<String>> texts = new LinkedHashMap<>();
        Map<String, List<Double>> numbers = new LinkedHashMap<>();
        for (Entries.Entry option : a.others()) {
            Value value = option.value();
            if (value.isText()) {
                texts.put(option.name(), List.of(value.text()));
            } else if (value.isList()) {
                List<Value> items = value.list();
                if (items.isEmpty()) {
                    throw new BadInput(value.at(), "this list is empty", "Fill it, or leave out the option.");
                } else if (items.get(0).isText() || items.get(0).content() instanceof Symbol) {
                    texts.put(
                            option.name(), items.stream().map(FigureBlock::name).toList());
                } else {
                    numbers.put(option.name(), items.stream().map(Value::number).toList());
                }
            } else if (!value.isNull()) {
                quantities.put(option.name(), value.expr());
            }
        }
        return new Figure.Options(
                Collections.unmodifiableMap(quantities),
                Collections.unmodifiableMap(texts),
                Collections.unmodifiableMap(numbers));
    }
}
