package driftlab.report;

import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Rewriter;
import driftlab.expr.Slot;
import driftlab.model.Model;
import driftlab.model.Trigger;
import driftlab.report.math.Tidy;
import driftlab.support.Prose;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says when a model's events fire and what they do, and what its delays and curves are. */
public final class EventDescription {
    private EventDescription() {}

    static List<Topic> of(Model model, Equation equation) {
        List<String> delays =
                firsts(
                                equation.delays(),
                                delay -> equation.states().get(delay.state()).declaredName())
                        .stream()
                        .map(delay -> equation.names().get(delay.state()) + " is " + delay.history()
                                + " while it reaches back before the start.")
                        .toList();
        return List.of(
                new Topic(
                        "Jumps",
                        StateSample.abridged(shown(equation).stream()
                                .map(event -> event.name() + " " + text(event, equation) + ".")
                                .toList())),
                new Topic("Delays", StateSample.abridged(delays)),
                new Topic(
                        "Curves",
                        model.all(Model.CurveLine.class).stream()
                                .map(curve -> curve.name() + " " + text(curve) + ".")
                                .toList()));
    }

    /** Of an array of events, the first stands for the rest. */
    public static List<Event> shown(Equation equation) {
        return firsts(equation.events(), Event::declaredName);
    }

    public static String text(Event event, Equation equation) {
        Rewriter withDraws = new Rewriter((e, inner) -> IntStream.range(
                        0, e instanceof Slot ? event.draws().size() : 0)
                .filter(n -> Event.drawn(n).equals(e))
                .<Expr>mapToObj(n -> new Draw(
                        event.draws().get(n).law(),
                        inner.apply(event.draws().get(n).first()),
                        inner.apply(event.draws().get(n).second()),
                        n))
                .findFirst()
                .orElseGet(() -> e.map(inner)));
        List<String> resets = event.resets().stream()
                .filter(reset -> !equation.states().get(reset.state()).isOfHistory())
                .map(reset -> equation.names().get(reset.state()) + " to "
                        + (event.isTransition() ? Tidy.of(reset.value()) : withDraws.apply(reset.value())))
                .toList();
        return "fires " + when(event.trigger())
                + (resets.isEmpty() ? "" : ", and sets " + String.join(", ", StateSample.abridged(resets)));
    }

    public static String text(Model.CurveLine curve) {
        String values = curve.x().size() > 8
                ? Prose.count(curve.x().size(), "value") + " from " + curve.x().get(0) + " to "
                        + curve.x().get(curve.x().size() - 1)
                : IntStream.range(0, curve.x().size())
                        .mapToObj(k -> "(" + curve.x().get(k) + ", " + curve.y().get(k) + ")")
                        .collect(Collectors.joining(", "));
        return (curve.holds() ? "holds each of " : "runs straight through ")
                + values
                + (curve.file() == null ? "" : ", from " + curve.file().written());
    }

    private static String when(Trigger trigger) {
        if (trigger instanceof Trigger.At timed) {
            String times = timed.times().isEmpty()
                    ? ""
                    : "at "
                            + String.join(
                                    ", ",
                                    StateSample.abridged(timed.times().stream()
                                            .map(Expr::toString)
                                            .toList()));
            return times + (timed.repeats() ? (times.isEmpty() ? "" : " and then ") + "every " + timed.period() : "");
        }
        return (trigger instanceof Trigger.Rate ? "at the rate " : "when it turns true that ")
                + trigger.expressions().get(0);
    }

    private static <T> List<T> firsts(List<T> items, Function<T, String> array) {
        return List.copyOf(items.stream()
                .collect(Collectors.toMap(array, item -> item, (first, other) -> first, LinkedHashMap::new))
                .values());
    }
}
