package org.cotidal.formats.grid;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.table.Numbers;

/**
 * A place in a large ASCII file of titles and rows of numbers. Unlike a {@link TextInput} it can be forked, so that
 * each grid of the file is read from its own place without passing over the others again. It keeps no file open.
 */
final class NumberLines {
    private static final int BLOCK = 1 << 16;

    private final InputFile file;
    private final Numbers parser = Numbers.plain();

    /** The bytes from {@code origin} on. The current line is from {@code from} to {@code to}, and the next at {@code next}. */
    private byte[] bytes = new byte[0];

    private long origin;
    private int from;
    private int to;
    private int next;
    private long line;

    NumberLines(InputFile file) {
        this.file = file;
    }

    /** Another reader, which starts with the next line. */
    NumberLines fork() {
        NumberLines other = new NumberLines(file);
        other.origin = origin + next;
        other.line = line;
        return other;
    }

    /** Passes over blank lines, and says whether another follows. */
    boolean hasMore() {
        while (advance()) {
            if (count() > 0) {
                next = from;
                line--;
                return true;
            }
        }
        return false;
    }

    /** The next line, trimmed. */
    String text() {
        require();
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).trim();
    }

    /** The first {@code count} numbers of the next line that is not blank. */
    double[] numbers(int count) {
        hasMore();
        String[] words = text().split("\\s+", count + 1);
        if (words.length < count) {
            throw error("the line ends after " + words.length + " values; it is cut short.");
        }
        return Arrays.stream(words).limit(count).mapToDouble(this::number).toArray();
    }

    void skipRow(int columns) {
        for (int filled = 0; filled < columns; ) {
            filled = nextOfRow(filled, columns);
        }
    }

    /** The next row. Numbers that fill their Fortran field of {@code width} characters have no blank before them. */
    double[] row(int columns, int width) {
        double[] values = new double[columns];
        for (int filled = 0; filled < columns; ) {
            int at = nextOfRow(filled, columns);
            filled = at;
            // From the right, where a field ends with its last digit.
            for (int end = to; end > from; ) {
                int start = end;
                int points = 0;
                while (start > from && (bytes[start - 1] & 0xff) > ' ') {
                    points += bytes[--start] == '.' ? 1 : 0;
                }
                for (int i = Math.max(1, points); start < end; i--) {
                    int field = i > 1 && width > 0 ? Math.max(start, end - width) : start;
                    values[--at] = number(new String(bytes, field, end - field, StandardCharsets.ISO_8859_1));
                    end = field;
                }
                end--;
            }
        }
        return values;
    }

    /** Takes the next line of a row that has {@code filled} values, and returns how many it then has. */
    private int nextOfRow(int filled, int columns) {
        require();
        int total = filled + count();
        if (total > columns) {
            throw error("a row of " + columns + " values does not end with this line.");
        }
        return total;
    }

    /** The values on the current line: one for each word, or for each decimal point of a word that has several. */
    private int count() {
        int count = 0;
        int points = -1;
        for (int i = from; i < to; i++) {
            if ((bytes[i] & 0xff) <= ' ') {
                points = -1;
            } else {
                count += points < 0 || (bytes[i] == '.' && points > 0) ? 1 : 0;
                points = Math.max(0, points) + (bytes[i] == '.' ? 1 : 0);
            }
        }
        return count;
    }

    private double number(String word) {
        try {
            double value = parser.parse(word);
            if (!Double.isFinite(value)) {
                throw new InputException("'" + word + "' is not a number.");
            }
            return value;
        } catch (InputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    private void require() {
        if (!advance()) {
            throw error("the file ends before its amplitudes and phases do.");
        }
    }

    /** Makes the next line the current one; false after the last. */
    private boolean advance() {
        int end = next;
        while (true) {
            while (end < bytes.length && bytes[end] != '\n') {
                end++;
            }
            if (end < bytes.length || origin + bytes.length >= file.size()) {
                break;
            }
            end -= next;
            refill();
        }
        if (next >= bytes.length) {
            return false;
        }
        from = next;
        to = end;
        next = Math.min(end + 1, bytes.length);
        line++;
        return true;
    }

    /** Reads again from the start of the next line, and a block further. */
    private void refill() {
        int begun = bytes.length - next;
        if (begun > TextInput.LONGEST_LINE) {
            throw error("the next line is far too long.");
        }
        origin += next;
        next = 0;
        bytes = new byte[(int) Math.min(begun + BLOCK, file.size() - origin)];
        try (RandomAccessFile in = new RandomAccessFile(file.path().toFile(), "r")) {
            in.seek(origin);
            in.readFully(bytes);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    InputException error(String cause) {
        return new InputException(file.name() + ", line " + line + ": " + cause);
    }
}
