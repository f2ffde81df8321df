package driftlab.store.folder;

import driftlab.support.Decimals;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLFactoryBuilder;
import tools.jackson.dataformat.yaml.YAMLWriteFeature;
import tools.jackson.dataformat.yaml.util.StringQuotingChecker;

/** Nested maps and lists as YAML, through Jackson's streaming layer, which starts far sooner than its mapper. */
public final class YamlTree {
    /** YAML 1.1 ends a line at these, and YAML 1.2 does not. Only as escapes do they mean the same to both. */
    private static final Pattern OLD_LINE_BREAKS = Pattern.compile("[\u0085\u2028\u2029]");

    private static final YAMLFactory FACTORY =
            factory().enable(YAMLWriteFeature.MINIMIZE_QUOTES).build();

    private YamlTree() {}

    /** Values may be maps, lists, numbers, booleans and text. */
    public static String text(Map<String, ?> tree) {
        String plain = text(tree, FACTORY);
        if (!OLD_LINE_BREAKS.matcher(plain).find()) {
            return plain;
        }
        return OLD_LINE_BREAKS
                .matcher(text(tree, quoting()))
                .replaceAll(sign -> Matcher.quoteReplacement(
                        "\\u" + HexFormat.of().toHexDigits(sign.group().charAt(0))));
    }

    /** The parser's limits on size are lifted, as it must read whatever was written. */
    private static YAMLFactoryBuilder factory() {
        return YAMLFactory.builder()
                .loadSettings(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .build())
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .maxNameLength(Integer.MAX_VALUE)
                        .build())
                .disable(YAMLWriteFeature.WRITE_DOC_START_MARKER)
                .disable(YAMLWriteFeature.SPLIT_LINES)
                .enable(YAMLWriteFeature.ALWAYS_QUOTE_NUMBERS_AS_STRINGS)
                .enable(YAMLWriteFeature.ALLOW_LONG_KEYS)
                .enable(YAMLWriteFeature.INDENT_ARRAYS_WITH_INDICATOR);
    }

    /** Puts all text in double quotes, within which alone a character can be escaped. */
    private static YAMLFactory quoting() {
        return factory()
                .disable(YAMLWriteFeature.MINIMIZE_QUOTES)
                .stringQuotingChecker(new StringQuotingChecker.Default() {
                    @Override
                    public boolean needToQuoteName(String name) {
                        return OLD_LINE_BREAKS.matcher(name).find() || super.needToQuoteName(name);
                    }
                })
                .build();
    }

    private static String text(Map<String, ?> tree, YAMLFactory factory) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = factory.createGenerator(ObjectWriteContext.empty(), text)) {
            write(tree, out);
        }
        return text.toString();
    }

    /** Gives maps, lists and text: no scalar is typed. Throws Jackson's exception if the text is no YAML. */
    public static Object parse(String text) {
        try (JsonParser in = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            in.nextToken();
            return read(in);
        }
    }

    private static void write(Object value, JsonGenerator out) {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((key, each) -> write(each, out.writeName(key.toString())));
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            list.forEach(each -> write(each, out));
            out.writeEndArray();
        } else if (value instanceof Double number) {
            out.writeNumber(Decimals.exact(number));
        } else if (value instanceof Number number) {
            out.writeNumber(number.longValue());
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else {
            out.writeString(value.toString());
        }
    }

    private static Object read(JsonParser in) {
        if (in.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> map = new LinkedHashMap<>();
            while (in.nextToken() == JsonToken.PROPERTY_NAME) {
                String key = in.currentName();
                in.nextToken();
                map.put(key, read(in));
            }
            return map;
        }
        if (in.currentToken() == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                list.add(read(in));
            }
            return list;
        }
        return Objects.requireNonNullElse(in.getString(), "");
    }
}
