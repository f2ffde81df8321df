package driftlab.report.math;

import driftlab.figure.scene.Xml;
import java.util.List;

/** MathML Core, which browsers set by themselves. The caller adds the math element. */
public final class MathMl implements Notation {
    public static final Notation NOTATION = new MathMl();

    private MathMl() {}

    @Override
    public String digits(String digits) {
        return tag("mn", digits);
    }

    @Override
    public String word(String word) {
        return tag("mi", Xml.escaped(word));
    }

    @Override
    public String upright(String text) {
        return "<mi mathvariant=\"normal\">" + Xml.escaped(text) + "</mi>";
    }

    @Override
    public String sign(String sign) {
        return tag("mo", Xml.escaped(sign));
    }

    @Override
    public String gap() {
        return "<mspace width=\"0.17em\"></mspace>";
    }

    @Override
    public String row(String... parts) {
        return tag("mrow", String.join("", parts));
    }

    @Override
    public String fenced(String open, String inside, String close) {
        return row(sign(open), inside, sign(close));
    }

    @Override
    public String fraction(String above, String below) {
        return tag("mfrac", above + below);
    }

    @Override
    public String power(String base, String exponent) {
        return tag("msup", base + exponent);
    }

    @Override
    public String subscript(String base, String index) {
        return tag("msub", base + index);
    }

    @Override
    public String root(String inside) {
        return tag("msqrt", inside);
    }

    @Override
    public String cases(List<String> cells) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < cells.size(); i += 2) {
            rows.append(tag("mtr", tag("mtd", cells.get(i)) + tag("mtd", cells.get(i + 1))));
        }
        return row(sign("{"), tag("mtable", rows.toString()));
    }

    private static String tag(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }
}
