package driftlab.figure.scene;

/** Writes lengths to two decimals, briefly and fast. */
final class LengthFormat {
    private LengthFormat() {}

    static String of(double value) {
        return append(new StringBuilder(), Math.round(value * 100)).toString();
    }

    static StringBuilder append(StringBuilder out, long hundredths) {
        long size = Math.abs(hundredths);
        out.append(hundredths < 0 ? "-" : "").append(size / 100);
        if (size % 100 != 0) {
            out.append('.').append(size / 10 % 10);
        }
        return size % 10 == 0 ? out : out.append(size % 10);
    }
}
