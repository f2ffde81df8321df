package driftlab.data.read;

import driftlab.source.Position;
import java.io.Serializable;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a script says about a file's form. Whatever is null is worked out from the file.
 *
 * @param separator a space stands for any run of blanks
 * @param header the line that holds the column names, or 0 if there is none
 * @param sheet a sheet's name, or its number from 1
 * @param timeZone that of the times that name none
 */
public record FileFormat(
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable Integer header,
        @Nullable Choice sheet,
        @Nullable String encoding,
        @Nullable DateOrder dates,
        @Nullable ZoneId timeZone)
        implements Serializable {

    FileFormat with(DateOrder order) {
        return new FileFormat(separator, decimal, header, sheet, encoding, order, timeZone);
    }

    /** A column or a sheet, by its title or, if that is empty, by its number from 1. */
    public record Choice(String title, int number, Position at) implements Serializable {
        boolean isTitled() {
            return !title.isEmpty();
        }

        @Override
        public String toString() {
            return isTitled() ? "'" + title + "'" : Integer.toString(number);
        }
    }
}
