package driftlab.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Suggests the name that was probably meant. */
public final class Spelling {
    private static final int MOST_LISTED = 16;

    private Spelling() {}

    /** Returns "Did you mean …?" if a known name is close, and otherwise lists the known names. */
    public static String suggest(String typed, Collection<String> known) {
        return nearest(typed, known).map(name -> "Did you mean '" + name + "'?").orElseGet(() -> listing(known));
    }

    public static Optional<String> nearest(String typed, Collection<String> known) {
        int allowed = Math.max(1, typed.length() / 3);
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed)
                .filter(name -> distance(typed, name) <= Math.min(allowed, typed.length() - 1))
                .min(Comparator.comparingInt(name -> distance(typed, name)));
    }

    private static String listing(Collection<String> known) {
        if (known.isEmpty()) {
            return "None is declared.";
        }
        String names = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return "Known here: " + names + (known.size() > MOST_LISTED ? ", ..." : ".");
    }

    /** Optimal string alignment distance (Damerau 1964), blind to case: a swap of two letters is one slip. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
