package org.cotidal.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending. Byte-order marks are
 * dropped, and an endless line is refused.
 */
public final class TextInput implements AutoCloseable {
    /** Characters. */
    public static final int LONGEST_LINE = 1 << 20;

    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final InputFile file;
    private final Reader in;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int end;
    private long line;
    private char last;

    private TextInput(InputFile file, Reader in) {
        this.file = file;
        this.in = in;
    }

    public static TextInput open(InputFile file) {
        return open(file, null);
    }

    /** The same, in the {@code stated} encoding unless a byte-order mark says otherwise. */
    public static TextInput open(InputFile file, @Nullable Charset stated) {
        return open(file, stated, 0);
    }

    /** Text that was made from a file, such as the rows of a web page's table. */
    public static TextInput of(InputFile file, Reader text) {
        return new TextInput(file, text);
    }

    /** The same for a part of a file, which has {@code linesBefore} it. */
    public static TextInput of(InputFile file, Reader text, long linesBefore) {
        TextInput part = new TextInput(file, text);
        part.line = linesBefore;
        return part;
    }

    /** The whole lines within about the last {@code bytes} of a file. */
    public static List<String> lastLines(InputFile file, @Nullable Charset stated, int bytes) {
        // A multiple of four bytes starts a character in UTF-16 and UTF-32.
        long start = Math.max(0, file.size() - bytes) & ~3L;
        List<String> lines = new ArrayList<>();
        try (TextInput text = open(file, stated, start)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                lines.add(line);
            }
        }
        return start == 0 || lines.isEmpty() ? lines : lines.subList(1, lines.size());
    }

    private static TextInput open(InputFile file, @Nullable Charset stated, long start) {
        Charset charset = Encodings.of(file.head(1 << 12), stated);
        try {
            InputStream bytes = Files.newInputStream(file.path());
            bytes.skipNBytes(start);
            return new TextInput(
                    file,
                    charset.equals(StandardCharsets.UTF_8)
                            ? new Utf8OrLatinReader(bytes)
                            : new InputStreamReader(bytes, charset));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String readLine() {
        skipMark();
        if (!fill()) {
            return null;
        }
        line++;
        StringBuilder start = null;
        while (true) {
            int from = position;
            int stop = from;
            while (stop < end && buffer[stop] != '\n' && buffer[stop] != '\r') {
                stop++;
            }
            position = stop;
            if (stop < end) {
                String text = start == null
                        ? new String(buffer, from, stop - from)
                        : start.append(buffer, from, stop - from).toString();
                if (buffer[position++] == '\r' && fill() && buffer[position] == '\n') {
                    position++;
                }
                return text;
            }
            start = (start == null ? new StringBuilder() : start).append(buffer, from, stop - from);
            if (start.length() > LONGEST_LINE) {
                throw error("the line is longer than " + LONGEST_LINE + " characters.");
            }
            if (!fill()) {
                return start.toString();
            }
        }
    }

    /** The number of the line last read, from 1. */
    public long lineNumber() {
        return line;
    }

    /** Once all is read: whether the last line had no ending, as in a file that was cut short. */
    public boolean endedInMidLine() {
        return last != '\n' && last != '\r';
    }

    /** A refusal that names the file and the line last read, then {@code cause}. */
    public InputException error(String cause) {
        return new InputException(file.name() + ", line " + line + ": " + cause);
    }

    /** All that is still unread, for a parser that finds the lines itself. Closing it does nothing. */
    public Reader rest() {
        skipMark();
        return new Reader() {
            @Override
            public int read(char[] into, int offset, int length) {
                if (!fill()) {
                    return -1;
                }
                int count = Math.min(length, end - position);
                System.arraycopy(buffer, position, into, offset, count);
                position += count;
                return count;
            }

            @Override
            public void close() {}
        };
    }

    private void skipMark() {
        while (fill() && buffer[position] == BYTE_ORDER_MARK) {
            position++;
        }
    }

    private boolean fill() {
        if (position == end) {
            try {
                position = 0;
                end = Math.max(0, in.read(buffer));
                last = end > 0 ? buffer[end - 1] : last;
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        return position < end;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
