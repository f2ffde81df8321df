package driftlab.data.read;

import driftlab.source.Encodings;
import driftlab.source.Limit;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The lines of a text file of any size, encoding and line ends, gzipped or not. */
final class TextLines implements Closeable {
    private static final int BUFFER = 1 << 16;

    /** The most bytes or chars that one character takes. */
    private static final int WIDEST = 4;

    private final ColumnRequest request;
    private final Reader reader;
    private final boolean undecoded;
    private final char[] buffer = new char[BUFFER];
    private final StringBuilder line = new StringBuilder();
    private final long longest = Limit.DATA_LINE.value();
    private int at;
    private int filled;
    private boolean afterReturn;
    private long number;

    TextLines(ColumnRequest request) throws IOException {
        this.request = request;
        InputStream in = new BufferedInputStream(Files.newInputStream(request.file()), BUFFER);
        try {
            if (HexFormat.of().formatHex(peek(in, 2)).equals("1f8b")) {
                in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
            }
            String stated = request.format().encoding();
            Optional<Charset> charset = Encodings.wide(peek(in, 4096))
                    .or(() -> Optional.ofNullable(stated).map(Charset::forName));
            undecoded = charset.isEmpty();
            reader = new InputStreamReader(in, charset.orElse(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    /** That of the last line read, from 1. */
    long number() {
        return number;
    }

    @Nullable
    String next() throws IOException {
        line.setLength(0);
        int bits = 0;
        while (at < filled || fill()) {
            if (afterReturn && buffer[at] == '\n') {
                at++;
            }
            afterReturn = false;
            int start = at;
            for (; at < filled && buffer[at] != '\n' && buffer[at] != '\r'; at++) {
                bits |= buffer[at];
                if (buffer[at] == 0) {
                    throw request.refusal(
                            number + 1, "this is not text, as it holds a zero byte", "Save the table as CSV or .xlsx.");
                }
            }
            line.append(buffer, start, at - start);
            if (at < filled) {
                afterReturn = buffer[at++] == '\r';
                return finished(bits);
            }
            // The line has not ended, and its characters are not yet known. One of them may be a byte-order mark.
            checkLength(line.length() / WIDEST - 1);
        }
        return line.isEmpty() ? null : finished(bits);
    }

    private String finished(int bits) {
        number++;
        String text = line.toString();
        if (undecoded && bits > 127) {
            text = Encodings.line(text.getBytes(StandardCharsets.ISO_8859_1), 0, text.length());
        }
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        if (text.length() > longest) {
            checkLength(characters(text));
        }
        return text;
    }

    static int characters(String text) {
        return text.codePointCount(0, text.length());
    }

    void checkLength(long characters) {
        if (characters > longest) {
            Limit.DATA_LINE.check((double) characters, request.at());
        }
    }

    private boolean fill() throws IOException {
        at = 0;
        filled = Math.max(0, reader.read(buffer));
        return filled > 0;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
