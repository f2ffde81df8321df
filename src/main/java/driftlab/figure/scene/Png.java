package driftlab.figure.scene;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a scene as a PNG of 300 dots to the inch, or fewer if that would be very large. */
public final class Png {
    private static final double MOST_PIXELS = 16e6;
    private static final int HEADER_BYTES = 33;

    private Png() {}

    public static byte[] of(Scene scene) {
        double zoom = Math.min(300 / 96.0, Math.sqrt(MOST_PIXELS / scene.width() / scene.height()));
        BufferedImage image = new BufferedImage(
                (int) Math.round(zoom * scene.width()),
                (int) Math.round(zoom * scene.height()),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.scale(zoom, zoom);
        Outline.of(scene).forEach(ink -> paint(canvas, ink));
        canvas.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return withResolution(bytes.toByteArray(), (int) Math.round(zoom * 96 / 0.0254));
    }

    private static void paint(Graphics2D canvas, Outline ink) {
        canvas.setColor(new Color((int) Math.round(255 * ink.opacity()) << 24 | ink.color(), true));
        if (ink.width() == 0) {
            canvas.fill(ink.outline());
            return;
        }
        float[] dashes = new float[ink.dashes().length];
        for (int i = 0; i < dashes.length; i++) {
            dashes[i] = (float) ink.dashes()[i];
        }
        canvas.setStroke(new BasicStroke(
                (float) ink.width(),
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dashes.length == 0 ? null : dashes,
                0));
        canvas.draw(ink.outline());
    }

    /** Adds the pHYs chunk, by which a typesetter knows the size. */
    private static byte[] withResolution(byte[] png, int perMetre) {
        byte[] chunk = ByteBuffer.allocate(13)
                .put("pHYs".getBytes(StandardCharsets.US_ASCII))
                .putInt(perMetre)
                .putInt(perMetre)
                .put((byte) 1)
                .array();
        CRC32 check = new CRC32();
        check.update(chunk);
        return ByteBuffer.allocate(png.length + chunk.length + 8)
                .put(png, 0, HEADER_BYTES)
                .putInt(chunk.length - 4)
                .put(chunk)
                .putInt((int) check.getValue())
                .put(png, HEADER_BYTES, png.length - HEADER_BYTES)
                .array();
    }
}
