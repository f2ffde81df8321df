package driftlab.report;

import driftlab.figure.Drawing;
import driftlab.run.Results;
import java.util.List;

/** The one self-contained page of a run. */
public final class ReportPage {
    /** A script or a scenario. Its name is shown, and so must be relative. */
    public record SourceFile(String name, String text) {}

    private ReportPage() {}

    /** The names of the tables are those of files beside the page, such as "summary.csv". */
    public static String html(Results results, List<Drawing> figures, List<String> tables, List<SourceFile> sources) {
        return "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<pre>"
                + String.join("\n", Findings.lines(results))
                        .replace("&", "&amp;")
                        .replace("<", "&lt;") + "</pre>\n";
    }
}
