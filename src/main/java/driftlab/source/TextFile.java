package driftlab.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A user's text, however an editor saved it.
 *
 * @param name what messages call the file
 * @param text the decoded text, with no byte-order mark and with LF line ends
 */
public record TextFile(String name, String text) implements Serializable {
    public TextFile {
        text = (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    public static TextFile read(Path file) {
        return read(file, file.toString(), Position.of(file.toString()));
    }

    /** Reads a file within {@link Limit#FILE_SIZE}; if it cannot be read, the place that asked for it is blamed. */
    public static TextFile read(Path file, String name, Position askedAt) {
        if (Files.isDirectory(file)) {
            throw new BadInput(askedAt, "'" + name + "' is a folder", "Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) Math.min(Limit.FILE_SIZE.value(), Integer.MAX_VALUE - 16) + 1);
            Limit.FILE_SIZE.check(bytes.length, new Position(name, 1, 1));
            return decode(name, bytes);
        } catch (IOException e) {
            throw unreadable(e, file, name, askedAt);
        }
    }

    /** Says why a file could not be read. */
    public static BadInput unreadable(IOException e, Path file, String name, Position askedAt) {
        if (e instanceof NoSuchFileException) {
            return new BadInput(askedAt, "there is no file '" + name + "'", neighbour(file));
        }
        return e instanceof AccessDeniedException
                ? new BadInput(askedAt, "you have no permission to read '" + name + "'", "")
                : new BadInput(askedAt, "'" + name + "' cannot be read: " + e.getMessage(), "");
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, with Windows-1252 for each line that is not valid UTF-8. */
    public static TextFile decode(String name, byte[] bytes) {
        TextFile file = new TextFile(
                name, Encodings.wide(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> narrow(bytes)));
        int zero = file.text.indexOf('\0');
        if (zero >= 0) {
            throw new BadInput(
                    file.positionOf(zero), "this is not a text file: it holds a zero byte", "Save it as plain text.");
        }
        return file;
    }

    /** The line of that number, counted from 1. */
    public Optional<String> line(int number) {
        return number < 1 ? Optional.empty() : text.lines().skip(number - 1L).findFirst();
    }

    /** Where the char at an index stands. Columns count code points. */
    public Position positionOf(int index) {
        int start = text.lastIndexOf('\n', index - 1) + 1;
        int line = 1 + (int) text.chars().limit(start).filter(c -> c == '\n').count();
        return new Position(name, line, 1 + text.codePointCount(start, index));
    }

    /** Goes line by line, so that one comment from an old editor does not garble Greek names elsewhere. */
    private static String narrow(byte[] bytes) {
        StringBuilder text = new StringBuilder(bytes.length);
        boolean marked =
                bytes.length >= 3 && HexFormat.of().formatHex(bytes, 0, 3).equals("efbbbf");
        int start = marked ? 3 : 0;
        for (int i = start; i < bytes.length; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r' || i == bytes.length - 1) {
                text.append(Encodings.line(bytes, start, i + 1 - start));
                start = i + 1;
            }
        }
        return text.toString();
    }

    private static String neighbour(Path missing) {
        try (Stream<Path> files = Files.list(missing.toAbsolutePath().resolveSibling("."))) {
            List<String> names = files.limit(1000)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
            return Spelling.nearest(String.valueOf(missing.getFileName()), names)
                    .map(name -> "Did you mean '" + name + "'?")
                    .orElse("");
        } catch (IOException | UncheckedIOException e) {
            return "";
        }
    }
}
