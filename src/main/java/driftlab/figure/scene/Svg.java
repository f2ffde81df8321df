package driftlab.figure.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes a scene as SVG. It has no ids and no style sheet, so that any number can stand in one page. */
public final class Svg {
    /** Beyond so many numbers in a shape, tenths of a pixel are fine enough. */
    private static final int MANY = 1000;

    private final StringBuilder out = new StringBuilder();
    private long penX;
    private long penY;

    private Svg() {}

    public static String of(Scene scene) {
        return new Svg().write(scene);
    }

    private String write(Scene scene) {
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + scene.width() + "\" height=\""
                + scene.height() + "\" viewBox=\"0 0 " + scene.width() + " " + scene.height()
                + "\" role=\"img\" font-family=\"Helvetica,Arial,'Liberation Sans',sans-serif\""
                + " fill=\"none\" stroke-linejoin=\"round\">\n<title>" + Xml.escaped(scene.description())
                + "</title>\n<rect width=\"" + scene.width() + "\" height=\"" + scene.height()
                + "\" fill=\"#ffffff\"/>\n");
        for (Shape shape : scene.shapes()) {
            if (shape instanceof Shape.Stroke stroke) {
                stroke(stroke);
            } else if (shape instanceof Shape.Fill fill) {
                fill(fill);
            } else if (shape instanceof Shape.Dots dots) {
                dots(dots);
            } else {
                text((Shape.Text) shape);
            }
        }
        return out.append("</svg>\n").toString();
    }

    private void stroke(Shape.Stroke stroke) {
        out.append("<path");
        color("stroke", stroke.color(), 1);
        attribute("stroke-width", LengthFormat.of(stroke.width()));
        if (stroke.dash() != Dash.SOLID) {
            StringJoiner lengths = new StringJoiner(" ");
            for (double length : stroke.dash().lengths(stroke.width())) {
                lengths.add(LengthFormat.of(length));
            }
            attribute("stroke-dasharray", lengths.toString());
        }
        outline(stroke.runs(), "");
    }

    private void fill(Shape.Fill fill) {
        out.append("<path");
        color("fill", fill.color(), fill.opacity());
        outline(fill.polygons(), "z");
    }

    /** A circle is a very short line with round ends, which takes a third of the bytes. */
    private void dots(Shape.Dots dots) {
        List<double[]> each = new ArrayList<>();
        double[] at = dots.centres();
        boolean round = dots.marker() == Marker.CIRCLE;
        for (int i = 0; i < at.length; i += 2) {
            each.add(round ? new double[] {at[i], at[i + 1]} : dots.marker().corners(at[i], at[i + 1], dots.radius()));
        }
        if (round) {
            out.append("<path stroke-linecap=\"round\"");
            color("stroke", dots.color(), 1);
            attribute("stroke-width", LengthFormat.of(2 * dots.radius()));
            outline(each, "h.01z");
        } else {
            fill(new Shape.Fill(each, dots.color(), 1));
        }
    }

    /** Moves are relative, and are taken between rounded places so that no error builds up. */
    private void outline(List<double[]> runs, String ending) {
        int numbers = 0;
        for (double[] run : runs) {
            numbers += run.length;
        }
        int unit = numbers > MANY ? 10 : 1;
        penX = 0;
        penY = 0;
        out.append(" d=\"");
        for (double[] run : runs) {
            out.append('m');
            for (int i = 0; i < run.length; i += 2) {
                move(rounded(run[i], unit), rounded(run[i + 1], unit), i == 0);
            }
            if (!ending.isEmpty()) {
                out.append(ending);
                penX = rounded(run[0], unit);
                penY = rounded(run[1], unit);
            }
        }
        out.append("\"/>\n");
    }

    private static long rounded(double place, int unit) {
        return Math.round(place * 100 / unit) * unit;
    }

    private void move(long x, long y, boolean first) {
        LengthFormat.append(out.append(first || x < penX ? "" : " "), x - penX);
        LengthFormat.append(out.append(y < penY ? "" : " "), y - penY);
        penX = x;
        penY = y;
    }

    private void text(Shape.Text text) {
        String x = LengthFormat.of(text.x());
        String y = LengthFormat.of(text.y());
        out.append("<text");
        attribute("x", x);
        attribute("y", y);
        attribute("font-size", LengthFormat.of(text.size()));
        color("fill", text.color(), 1);
        if (text.anchor() != Shape.Anchor.START) {
            attribute("text-anchor", text.anchor().name().toLowerCase(Locale.ROOT));
        }
        if (text.upright()) {
            attribute("transform", "rotate(-90 " + x + " " + y + ")");
        }
        out.append('>').append(Xml.escaped(text.text()));
        if (!text.exponent().isEmpty()) {
            out.append("<tspan");
            attribute("dy", LengthFormat.of(-Shape.Text.EXPONENT_RISE * text.size()));
            attribute("font-size", LengthFormat.of(Shape.Text.EXPONENT_SIZE * text.size()));
            out.append('>').append(Xml.escaped(text.exponent())).append("</tspan>");
        }
        out.append("</text>\n");
    }

    private void color(String role, int color, double opacity) {
        attribute(role, "#" + Integer.toHexString(0x1000000 | color).substring(1));
        if (opacity < 1) {
            attribute(role + "-opacity", LengthFormat.of(opacity));
        }
    }

    private void attribute(String name, String value) {
        out.append(' ').append(name).append("=\"").append(value).append('"');
    }
}
