package driftlab.figure.scene;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Turns text into outlines with the machine's fonts, for PNG and PDF. */
public final class Typeface {
    /** Those that have the widths of {@link Glyphs}, then whatever the machine has. */
    private static final List<String> FAMILIES = List.of("Helvetica", "Arial", "Liberation Sans", "Arimo");

    private static final int EM = 100;

    private final List<Font> fonts = new ArrayList<>();
    private final FontRenderContext context = new FontRenderContext(null, true, true);

    Typeface() {
        for (String family : FAMILIES) {
            Font font = new Font(family, Font.PLAIN, EM);
            if (font.getFamily(Locale.ROOT).equals(family)) {
                fonts.add(font);
            }
        }
        fonts.add(new Font(Font.SANS_SERIF, Font.PLAIN, EM));
    }

    /** Why this machine cannot draw the text, if it cannot. */
    public static Optional<String> obstacle(String text) {
        try {
            // Drawing needs no display, and one that is named but out of reach would stop it.
            System.getProperties().putIfAbsent("java.awt.headless", "true");
            Typeface face = new Typeface();
            if (face.run("0").getBounds2D().isEmpty()) {
                return Optional.of("this machine has no fonts");
            }
            return text.codePoints()
                    .filter(c -> c > ' ' && !face.fontFor(c).canDisplay(c))
                    .mapToObj(c -> "no font on this machine has the character " + Character.toString(c))
                    .findFirst();
        } catch (RuntimeException | LinkageError | InternalError e) {
            return Optional.of("Java finds no fonts on this machine");
        }
    }

    /** The outline in its place. A font that is wider than the layout allowed for is squeezed. */
    Path2D outline(Shape.Text text) {
        Path2D whole = new Path2D.Double();
        double width = append(whole, text.text(), 0, 0, text.size());
        width = append(
                whole,
                text.exponent(),
                width,
                -Shape.Text.EXPONENT_RISE * text.size(),
                Shape.Text.EXPONENT_SIZE * text.size());
        AffineTransform place = AffineTransform.getTranslateInstance(text.x(), text.y());
        place.quadrantRotate(text.upright() ? -1 : 0);
        place.scale(width > text.width() ? text.width() / width : 1, 1);
        place.translate(-width * text.anchor().ordinal() / 2, 0);
        whole.transform(place);
        return whole;
    }

    private double append(Path2D whole, String text, double x, double y, double size) {
        Path2D part = run(text);
        AffineTransform place = AffineTransform.getTranslateInstance(x, y);
        place.scale(size / EM, size / EM);
        whole.append(part.getPathIterator(place), false);
        return x + text.codePoints().mapToDouble(c -> advance(glyph(c))).sum() * size / EM;
    }

    private Path2D run(String text) {
        Path2D outline = new Path2D.Double();
        float x = 0;
        for (int c : text.codePoints().toArray()) {
            GlyphVector glyph = glyph(c);
            outline.append(glyph.getOutline(x, 0), false);
            x += advance(glyph);
        }
        return outline;
    }

    private static float advance(GlyphVector glyph) {
        return glyph.getGlyphMetrics(0).getAdvance();
    }

    private GlyphVector glyph(int c) {
        return fontFor(c).createGlyphVector(context, Character.toString(c));
    }

    private Font fontFor(int c) {
        return fonts.stream().filter(font -> font.canDisplay(c)).findFirst().orElse(fonts.get(fonts.size() - 1));
    }
}
