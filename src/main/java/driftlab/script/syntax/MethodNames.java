package driftlab.script.syntax;

import driftlab.source.Spelling;
import java.util.List;

/** The methods that a script may call on lists, maps, text, numbers and closures. */
public final class MethodNames {
    public static final List<String> ALL = List.of(("each eachWithIndex collect collectMany collectEntries findAll "
                    + "find any every count inject sum min max size isEmpty first last head tail take drop reverse "
                    + "flatten withIndex transpose combinations step contains indexOf join toList add addAll "
                    + "keySet values containsKey get getOrDefault put times upto intdiv toString toUpperCase "
                    + "toLowerCase replace startsWith endsWith call")
            .split(" "));

    private MethodNames() {}

    static String advice(String name) {
        return Spelling.nearest(name, ALL)
                .map(nearest -> "Did you mean '" + nearest + "'?")
                .orElse("A script reaches no files, processes or classes. Its methods are: " + String.join(", ", ALL)
                        + ".");
    }
}
