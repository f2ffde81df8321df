package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Statement;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A figure as it was declared. Options are split by what they hold, so that a plan can check and compute every
 * expression without knowing how it will be drawn.
 */
public record Figure(String name, Options options, List<Layer> layers, Position at) implements Statement {
    /** One line inside a figure, such as {@code points} or {@code band}. */
    public record Layer(String kind, Options options, Position at) implements Serializable {
        /** The names whose values stand in its text, if it has one. */
        Stream<Symbol> namesInText() {
            return options.texts().getOrDefault("text", List.of()).stream()
                    .flatMap(text -> new TextTemplate(text, at).names().stream());
        }
    }

    /**
     * Named arguments.
     *
     * @param quantities those given as an expression or a number
     * @param texts those given as text or a list of texts
     * @param numbers those given as a list of numbers
     */
    public record Options(
            Map<String, Expr> quantities, Map<String, List<String>> texts, Map<String, List<Double>> numbers)
            implements Serializable {}

    public Stream<Expr> quantities() {
        return Stream.concat(
                Stream.concat(Stream.of(options), layers.stream().map(Layer::options))
                        .flatMap(each -> each.quantities().values().stream()),
                layers.stream().flatMap(Layer::namesInText));
    }
}
