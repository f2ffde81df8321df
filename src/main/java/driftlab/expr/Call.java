package driftlab.expr;

import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A use of a {@link Form}. Where it was written plays no part in equality. */
public record Call(Form form, List<Expr> arguments, Map<String, Expr> options, Position at) implements Expr {
    public Call {
        arguments = List.copyOf(arguments);
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    public static Call of(Form form, Expr... arguments) {
        return new Call(form, List.of(arguments), Map.of(), Position.NOWHERE);
    }

    public Expr argument(int index) {
        return arguments.get(index);
    }

    /** For a value from the equations: whether an argument is one plain number, to be worked out before the call. */
    public boolean isNumber(int index) {
        return form.isNumeric(index) && !argument(index).isDrawn();
    }

    public Call withArguments(List<Expr> others) {
        return new Call(form, others, options, at);
    }

    /** Changes the arguments that are {@link #isNumber numbers}. */
    public Call mapNumbers(UnaryOperator<Expr> change) {
        return withArguments(IntStream.range(0, arguments.size())
                .mapToObj(i -> isNumber(i) ? change.apply(argument(i)) : argument(i))
                .toList());
    }

    /** The times that a measure names. */
    public List<Expr> times() {
        return form.reads(Form.Reading.INSTANT)
                ? arguments.subList(0, arguments.size() - 1)
                : Stream.of("from", "until")
                        .flatMap(name -> option(name).stream())
                        .toList();
    }

    public Optional<Expr> option(String name) {
        return Optional.ofNullable(options.get(name));
    }

    @Override
    public Kind kind() {
        return Kind.CALL;
    }

    @Override
    public List<Expr> children() {
        List<Expr> all = new ArrayList<>(arguments);
        all.addAll(options.values());
        return all;
    }

    @Override
    public Call map(UnaryOperator<Expr> change) {
        List<Expr> changed = arguments.stream().map(change).toList();
        Map<String, Expr> changedOptions = new TreeMap<>(options);
        changedOptions.replaceAll((name, value) -> change.apply(value));
        return new Call(form, changed, changedOptions, at);
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return leaves.applyAsDouble(this);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Call that
                && form == that.form
                && arguments.equals(that.arguments)
                && options.equals(that.options);
    }

    @Override
    public int hashCode() {
        return Objects.hash(form, arguments, options);
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
