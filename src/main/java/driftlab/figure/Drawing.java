package driftlab.figure;

import driftlab.figure.chart.Sheet;
import driftlab.figure.chart.SheetLayout;
import driftlab.figure.scene.Pdf;
import driftlab.figure.scene.Png;
import driftlab.figure.scene.Svg;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A finished figure.
 *
 * @param otherFormats the bytes of each further file that was asked for, by its extension: "png" or "pdf"
 * @param notes what the figure leaves out, in whole sentences, for its caption
 */
public record Drawing(String name, String svg, Map<String, byte[]> otherFormats, List<String> notes) {
    static final List<String> FORMATS = List.of("svg", "png", "pdf");

    /** Draws any sheet. SVG is made whatever the formats. */
    public static Drawing of(String name, Sheet sheet, List<String> formats) {
        SheetLayout.Proof proof = SheetLayout.set(sheet);
        Map<String, byte[]> others = new LinkedHashMap<>();
        if (formats.contains("png")) {
            others.put("png", Png.of(proof.scene()));
        }
        if (formats.contains("pdf")) {
            others.put("pdf", Pdf.of(proof.scene()));
        }
        return new Drawing(name, Svg.of(proof.scene()), Collections.unmodifiableMap(others), proof.notes());
    }
}
