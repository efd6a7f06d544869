package org.cotidal.formats.observation.internal.gauge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.cotidal.engine.InputException;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.jspecify.annotations.Nullable;

/** An agency's text format whose lines each give a few rows, or none. */
abstract class LineTable implements AgencyTable {
    /** Lines that a header may take. */
    private static final int LONGEST_HEADER = 1000;

    /** Lines of one length that show a format to be of fixed width, so that a shorter last one was cut. */
    private static final int CONVINCING_LINES = 40;

    final InputFile file;
    final ReadOptions options;

    /** Turns lines into rows, for one pass; it may keep what a header said. */
    interface Parser {
        /** Hands on the rows of a line that is not blank. A faulty one is refused, without saying where. */
        void parse(String line, Consumer<List<String>> rows);
    }

    LineTable(InputFile file, ReadOptions options) {
        this.file = file;
        this.options = options;
    }

    abstract Parser parser();

    @Override
    public String name() {
        return file.name();
    }

    /** The first lines, up to and with the first that is {@code last}. */
    final List<String> linesUntil(Predicate<String> last) {
        List<String> lines = new ArrayList<>();
        try (TextInput text = TextInput.open(file, options.encoding())) {
            for (String line = text.readLine(); line != null && lines.size() < LONGEST_HEADER; line = text.readLine()) {
                lines.add(line.substring(0, Math.min(line.length(), 1 << 12)).replace('\u00A0', ' '));
                if (last.test(lines.get(lines.size() - 1))) {
                    break;
                }
            }
        }
        return lines;
    }

    /** The words of a line, which blanks or tabs separate. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    /** 202401311200 as 2024-01-31 12:00, which is far quicker to parse; any other text as it is. */
    static String marked(String digits) {
        if (digits.length() != 12 && digits.length() != 14) {
            return digits;
        }
        StringBuilder text = new StringBuilder(digits);
        if (digits.length() == 14) {
            text.insert(12, ':');
        }
        return text.insert(10, ':').insert(8, ' ').insert(6, '-').insert(4, '-').toString();
    }

    static InputException expected(String row) {
        return new InputException("this is not a row such as '" + row + "'. Correct or remove the line.");
    }

    @Override
    public final Rows rows() {
        Parser parser = parser();
        TextInput text = TextInput.open(file, options.encoding());
        return new Rows() {
            private final Deque<List<String>> waiting = new ArrayDeque<>();
            private @Nullable String ahead;
            private long number;
            private int lastLength;
            private long alike;

            @Override
            public @Nullable List<String> next() {
                while (waiting.isEmpty()) {
                    String line = number == 0 ? text.readLine() : ahead;
                    if (line == null) {
                        return null;
                    }
                    number++;
                    ahead = text.readLine();
                    try {
                        take(line.replace('\u00A0', ' '));
                    } catch (InputException e) {
                        throw new InputException(name() + ", " + place() + ": " + e.getMessage(), e);
                    }
                }
                return waiting.poll();
            }

            private void take(String line) {
                if (line.isBlank() || line.equals("\032")) {
                    return;
                }
                parser.parse(line, waiting::add);
                if (!waiting.isEmpty()) {
                    int length = line.stripTrailing().length();
                    if (ahead == null && text.endedInMidLine() && alike >= CONVINCING_LINES && length < lastLength) {
                        throw new InputException(
                                "the file seems cut short in the middle of this line. If it is whole, end the line.");
                    }
                    alike = alike == 0 || (alike > 0 && length == lastLength) ? alike + 1 : -1;
                    lastLength = length;
                }
            }

            @Override
            public String place() {
                return "line " + number;
            }

            @Override
            public void close() {
                text.close();
            }
        };
    }
}
