package driftlab.figure.scene;

import java.util.List;

/**
 * A laid-out figure on white. Lengths are CSS pixels, 96 to the inch, from the top left. Nothing needs clipping.
 *
 * @param description what a screen reader says of it
 */
public record Scene(int width, int height, String description, List<Shape> shapes) {}
