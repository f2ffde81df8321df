package driftlab.figure;

import java.util.List;
import java.util.Map;

/**
 * A finished figure.
 *
 * @param otherFormats the bytes of each further file that was asked for, by its extension: "png" or "pdf"
 * @param notes what the figure leaves out, in whole sentences; they also stand under the figure
 */
public record Drawing(String name, String svg, Map<String, byte[]> otherFormats, List<String> notes) {}
