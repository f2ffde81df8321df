package driftlab.script.block;

import static driftlab.expr.Exprs.ONE;

import driftlab.data.BinLine;
import driftlab.data.DataFile;
import driftlab.data.DataLine;
import driftlab.data.Feature;
import driftlab.data.read.DateOrder;
import driftlab.data.read.FileFormat;
import driftlab.expr.Constant;
import driftlab.expr.Symbol;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements that bring observations into a fit or an experiment. */
public interface DataLines extends BlockBuilder {
    /** Finds the data files that a name or a pattern stands for. */
    List<DataFile> locateAll(Value pattern);

    @Line(
            value = "data 'file.csv', name: 'Column'",
            least = 1,
            most = 1,
            options = {"where", "separator", "decimal", "header", "sheet", "encoding"},
            open = true)
    default void data(Arguments a) {
        Map<Symbol, FileFormat.Choice> columns = new LinkedHashMap<>();
        List<Symbol> on = List.of();
        DateOrder dates = null;
        ZoneId zone = null;
        // These three words may also name columns, so their values decide what they are.
        for (Entries.Entry pair : a.pairs()) {
            Value value = pair.value();
            String text = value.isText() ? value.text() : "";
            if (pair.name().equals("on") && (value.isList() || value.content() instanceof Symbol)) {
                on = value.indices().stream().distinct().toList();
            } else if (pair.name().equals("dates") && text.matches("(day|month|year)-first")) {
                dates = DateOrder.spelt(text);
            } else if (pair.name().equals("timeZone") && text.matches(".+/.+|UTC|GMT|[-+]\\d.*")) {
                zone = zone(value);
            } else {
                columns.put(new Symbol(Names.declared(pair.key()), pair.key().at()), choice(value));
            }
        }
        List<Value> named = a.get(0).isList() ? a.get(0).list() : a.plain();
        if (named.isEmpty() || columns.isEmpty()) {
            throw a.refusal("'data' needs a file, and at least one name: 'Column'");
        }
        String written = named.stream().map(Names::label).collect(Collectors.joining(", "));
        List<DataFile> files =
                named.stream().flatMap(each -> locateAll(each).stream()).toList();
        if (files.stream()
                        .map(file -> file.path().isEmpty() ? file.written() : file.path())
                        .distinct()
                        .count()
                < files.size()) {
            throw new BadInput(
                    a.get(0).at(), "a file is listed twice, and its rows would count twice", "List each once.");
        }
        lines().add(new DataLine(
                written,
                files,
                Collections.unmodifiableMap(columns),
                format(a, dates, zone),
                a.option("where").map(Value::expr).orElse(ONE),
                on,
                List.of(),
                a.at()));
    }

    @Line(
            value = "bin y, by: x, width: 2",
            least = 1,
            most = 1,
            options = {"by", "width", "slope", "peak", "peakAt", "drop"})
    default void bin(Arguments a) {
        lines().once("bin", a.at());
        Map<Feature, Symbol> names = new EnumMap<>(Feature.class);
        for (Feature feature : Feature.values()) {
            a.option(feature.spelling()).ifPresent(name -> {
                lines().once(Names.declared(name), name.at());
                names.put(feature, new Symbol(name.text(), name.at()));
            });
        }
        lines().add(new BinLine(
                a.get(0).expr(),
                a.required("by").expr(),
                a.option("width").map(Value::positive).orElse(0.0),
                names,
                a.at()));
    }

    private static ZoneId zone(Value given) {
        try {
            return ZoneId.of(given.text());
        } catch (DateTimeException unknown) {
            throw given.mismatch("the name of a time zone", "Write, say, 'Europe/Berlin', 'UTC' or '+01:00'.");
        }
    }

    static FileFormat format(Arguments a, @Nullable DateOrder dates, @Nullable ZoneId zone) {
        return new FileFormat(
                a.option("separator").map(DataLines::separator).orElse(null),
                a.option("decimal")
                        .map(mark -> mark.oneOf(List.of(".", ",")).charAt(0))
                        .orElse(null),
                a.option("header").map(line -> (int) line.whole(0, 999)).orElse(null),
                a.option("sheet").map(DataLines::choice).orElse(null),
                a.option("encoding").map(DataLines::encoding).orElse(null),
                dates,
                zone);
    }

    static FileFormat.Choice choice(Value given) {
        if (given.isText()) {
            return new FileFormat.Choice(Names.label(given).strip(), 0, given.at());
        }
        if (!(given.content() instanceof Constant)) {
            throw given.mismatch(
                    "a title in quotes, or a position from 1",
                    "To compute with columns, name them here and use define.");
        }
        return new FileFormat.Choice("", (int) given.whole(1, 100_000), given.at());
    }

    private static char separator(Value given) {
        String text = given.text();
        if (text.length() != 1 || Character.isLetterOrDigit(text.charAt(0)) || "\".-+\r\n".contains(text)) {
            throw given.mismatch("one sign", "Write ',', ';', '|', '\\t' for tabs, or ' ' for any run of blanks.");
        }
        return text.charAt(0);
    }

    private static String encoding(Value given) {
        try {
            return Charset.forName(given.text()).name();
        } catch (IllegalArgumentException unknown) {
            throw given.mismatch("the name of an encoding", "Write, say, 'UTF-8', 'windows-1251' or 'Shift_JIS'.");
        }
    }
}
