package driftlab.figure.scene;

import java.util.List;
import java.util.Optional;

/** The Greek letters and their names. */
public final class Greek {
    private static final List<String> NAMES = List.of(
            ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau"
                            + " upsilon phi chi psi omega")
                    .split(" ", -1));

    private static final String CAPITALS_OF_THEIR_OWN = "ΓΔΘΛΞΠΣΥΦΨΩ";
    private static final String LIKE_LATIN = "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧXοo";

    private Greek() {}

    /** The letter that a word such as sigma or Sigma names; any other word as it is. */
    public static String letter(String word) {
        int index = word.isEmpty() ? -1 : NAMES.indexOf(Character.toLowerCase(word.charAt(0)) + word.substring(1));
        if (index < 0) {
            return word;
        }
        String capital = Character.toString('Α' + index);
        return Character.isLowerCase(word.charAt(0))
                ? Character.toString('α' + index)
                : CAPITALS_OF_THEIR_OWN.contains(capital) ? capital : word;
    }

    /** How LaTeX writes a Greek letter in mathematics. */
    public static Optional<String> command(int c) {
        int latin = c < 128 ? -1 : LIKE_LATIN.indexOf(c);
        if (latin >= 0) {
            return Optional.of(LIKE_LATIN.substring(latin + 1, latin + 2));
        }
        if (CAPITALS_OF_THEIR_OWN.indexOf(c) >= 0) {
            String name = NAMES.get(c - 'Α');
            return Optional.of("\\" + Character.toUpperCase(name.charAt(0)) + name.substring(1));
        }
        return c >= 'α' && c <= 'ω' ? Optional.of("\\" + NAMES.get(c - 'α')) : Optional.empty();
    }
}
