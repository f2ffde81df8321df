package driftlab.data.read;

import driftlab.source.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;

/**
 * The rows of a file that hold a number in every wanted column.
 *
 * @param lines where each row stands in the file
 * @param form how the file was read, in words
 */
public record NumericTable(List<double[]> columns, int[] lines, List<SkippedRows.Skip> skips, String form)
        implements Serializable {

    public static NumericTable read(ColumnRequest request) {
        if (Files.exists(request.file()) && !Files.isRegularFile(request.file())) {
            throw request.refusal("is not a plain file", "Name a file that holds the table.");
        }
        try {
            String start;
            try (InputStream in = Files.newInputStream(request.file())) {
                start = HexFormat.of().formatHex(in.readNBytes(4));
            }
            if (start.equals("d0cf11e0")) {
                throw request.refusal(
                        "is an old .xls workbook, or has a password", "Save it as .xlsx with no password, or as CSV.");
            }
            if (start.equals("3c3f786d") || start.equals("efbbbf3c")) {
                throw request.refusal("is XML, and not a table", "Convert it to CSV first.");
            }
            return start.equals("504b0304") ? Workbook.read(request) : text(request);
        } catch (IOException e) {
            throw TextFile.unreadable(e, request.file(), request.name(), request.at());
        }
    }

    private static NumericTable text(ColumnRequest request) throws IOException {
        if (request.format().sheet() != null) {
            throw request.refusal("is text, and so has no sheets", "Leave out sheet:.");
        }
        Separators.Reading reading = Separators.choose(request);
        char separator = reading.separator();
        String parted = separator == '\t' ? "tabs" : separator == TextRows.BLANKS ? "blanks" : "'" + separator + "'";
        try (RowSource rows = new TextRows(request, separator)) {
            return new ColumnExtractor(request, reading.layout(), separator)
                    .of(rows, reading.layout().most() == 1 ? "one column" : "cells parted by " + parted);
        }
    }
}
