package driftlab.script;

import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes the language to IntelliJ IDEA, which then completes statements and shows their usage. */
public final class Gdsl {
    private Gdsl() {}

    /** The content of a file such as driftlab.gdsl. */
    public static String text() {
        StringBuilder text = new StringBuilder("// Completion of driftlab scripts in IntelliJ IDEA.\n");
        for (Vocabulary.Block block : Vocabulary.blocks()) {
            if (block.name().equals("script")) {
                text.append("contributor(context(scope: scriptScope())) {\n");
                Vocabulary.constants()
                        .forEach(name ->
                                text.append("    property name: " + Prose.literal(name) + ", type: 'double'\n"));
                Stream.concat(block.statements().stream(), Vocabulary.functions().stream())
                        .forEach(word -> text.append("    " + method(word)));
                text.append("}\n");
            } else if (!block.statements().isEmpty()) {
                text.append("contributor(context(scope: closureScope(isArg: true))) {\n");
                text.append("    if (enclosingCall(" + Prose.literal(block.name()) + ")) {\n");
                block.statements().forEach(word -> text.append("        " + method(word)));
                text.append("    }\n}\n");
            }
        }
        return text.toString();
    }

    private static String method(Vocabulary.Word word) {
        List<String> parameters = new ArrayList<>();
        if (!word.options().isEmpty()) {
            parameters.add(word.options().stream()
                    .map(option -> "parameter(name: " + Prose.literal(option) + ", type: 'java.lang.Object')")
                    .collect(Collectors.joining(", ", "options: [", "]")));
        } else if (word.open()) {
            parameters.add("names: 'java.util.Map'");
        }
        for (int i = 1; i <= word.plain(); i++) {
            parameters.add("value" + i + ": 'java.lang.Object'");
        }
        word.opens().ifPresent(block -> parameters.add("body: 'groovy.lang.Closure'"));
        return "method name: " + Prose.literal(word.name()) + ", type: 'java.lang.Object', doc: "
                + Prose.literal(word.usage()) + ", params: [" + String.join(", ", parameters) + "]\n";
    }
}
