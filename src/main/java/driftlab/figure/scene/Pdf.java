package driftlab.figure.scene;

import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** Writes a scene as one page of PDF 1.4. Letters are outlines, so the file depends on no font. */
public final class Pdf {
    private static final double POINTS_PER_PIXEL = 0.75;

    private final StringBuilder page = new StringBuilder();
    private final Set<Long> opacities = new TreeSet<>();

    private Pdf() {}

    public static byte[] of(Scene scene) {
        Pdf pdf = new Pdf();
        double height = POINTS_PER_PIXEL * scene.height();
        pdf.write("cm 1 j", POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, height);
        Outline.of(scene).forEach(pdf::paint);
        String content = deflated(pdf.page.toString());
        String states = pdf.opacities.stream()
                .map(percent -> String.format(
                        Locale.ROOT, "/A%d<</CA %2$s/ca %2$s>>", percent, LengthFormat.of(percent / 100.0)))
                .collect(Collectors.joining());
        return file(List.of(
                "<</Type/Catalog/Pages 2 0 R>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 " + LengthFormat.of(POINTS_PER_PIXEL * scene.width()) + " "
                        + LengthFormat.of(height) + "]/Resources<</ExtGState<<" + states + ">>>>/Contents 4 0 R>>",
                "<</Length " + content.length() + "/Filter/FlateDecode>>\nstream\n" + content + "\nendstream"));
    }

    private void paint(Outline ink) {
        if (ink.outline().getCurrentPoint() == null) {
            return;
        }
        long percent = Math.round(100 * ink.opacity());
        opacities.add(percent);
        page.append("/A" + percent + " gs\n");
        for (int shift = 16; shift >= 0; shift -= 8) {
            page.append(String.format(Locale.ROOT, "%.3f ", (ink.color() >> shift & 255) / 255.0));
        }
        if (ink.width() == 0) {
            write("rg");
        } else {
            write("RG");
            write("w [", ink.width());
            write("] 0 d", ink.dashes());
        }
        trace(ink.outline().getPathIterator(null));
        write(ink.width() == 0 ? "f" : "S");
    }

    private void trace(PathIterator outline) {
        double[] p = new double[6];
        double x = 0;
        double y = 0;
        for (; !outline.isDone(); outline.next()) {
            int last = 0;
            switch (outline.currentSegment(p)) {
                case PathIterator.SEG_MOVETO -> write("m", p[0], p[1]);
                case PathIterator.SEG_LINETO -> write("l", p[0], p[1]);
                case PathIterator.SEG_QUADTO -> {
                    // PDF has cubic curves only.
                    write(
                            "c",
                            (x + 2 * p[0]) / 3,
                            (y + 2 * p[1]) / 3,
                            (p[2] + 2 * p[0]) / 3,
                            (p[3] + 2 * p[1]) / 3,
                            p[2],
                            p[3]);
                    last = 2;
                }
                case PathIterator.SEG_CUBICTO -> {
                    write("c", p);
                    last = 4;
                }
                default -> write("h");
            }
            x = p[last];
            y = p[last + 1];
        }
    }

    private void write(String operator, double... operands) {
        for (double operand : operands) {
            LengthFormat.append(page, Math.round(100 * operand)).append(' ');
        }
        page.append(operator).append('\n');
    }

    /** Bytes are held one to a character, so that lengths and offsets are those of the text. */
    private static String deflated(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DeflaterOutputStream stream = new DeflaterOutputStream(bytes)) {
            stream.write(text.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(StandardCharsets.ISO_8859_1);
    }

    private static byte[] file(List<String> objects) {
        StringBuilder file = new StringBuilder("%PDF-1.4\n%âãÏÓ\n");
        StringBuilder index = new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
        for (int i = 0; i < objects.size(); i++) {
            index.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
            file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
        }
        index.append("trailer\n<</Size " + (objects.size() + 1) + "/Root 1 0 R>>\nstartxref\n" + file.length()
                + "\n%%EOF\n");
        return file.append(index).toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
