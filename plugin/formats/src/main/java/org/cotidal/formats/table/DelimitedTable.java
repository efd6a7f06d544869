package org.cotidal.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * A text file of columns parted by commas, semicolons, tabs, bars or blanks, read as a stream. Titles, comments, empty
 * rows, repeated headers and rows of totals are passed over.
 */
public final class DelimitedTable implements Table {
    private static final int SNIFFED_ROWS = 200;
    private static final int SNIFFED_CHARACTERS = 1 << 18;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|average|mean|count):?");

    private final InputFile file;
    private final @Nullable Charset encoding;
    private final Dialect dialect;

    private DelimitedTable(InputFile file, @Nullable Charset encoding, Dialect dialect) {
        this.file = file;
        this.encoding = encoding;
        this.dialect = dialect;
    }

    /** The table in a file; empty when no rows of numbers or dates are found in it. */
    public static Optional<Table> find(InputFile file, @Nullable Charset encoding) {
        List<String> lines = new ArrayList<>();
        try (TextInput text = TextInput.open(file, encoding)) {
            for (int rows = 0, size = 0; rows < SNIFFED_ROWS && size < SNIFFED_CHARACTERS; ) {
                String line = text.readLine();
                if (line == null) {
                    break;
                }
                lines.add(line);
                rows += line.isBlank() || Dialect.isComment(line) ? 0 : 1;
                size += line.length() + 1;
            }
        }
        return Dialect.sniff(lines).map(dialect -> new DelimitedTable(file, encoding, dialect));
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> header() {
        return dialect.header();
    }

    @Override
    public List<String> notes() {
        return dialect.notes();
    }

    @Override
    public Rows rows() {
        return new Cursor();
    }

    private record Line(long number, List<String> cells) {}

    /** Reads one line ahead, so as to know the last one. */
    private final class Cursor implements Rows {
        private final TextInput text = TextInput.open(file, encoding);
        private final int width = dialect.header().size();
        private final Deque<List<String>> recent = new ArrayDeque<>();
        private @Nullable Iterator<CsvRecord> records;
        private @Nullable Line ahead;
        private boolean started;
        private long number;

        @Override
        public @Nullable List<String> next() {
            if (!started) {
                start();
            }
            for (Line line = ahead; line != null; line = ahead) {
                number = line.number();
                ahead = read();
                List<String> cells = line.cells();
                if (ahead == null || ahead.number() > number + 1) {
                    checkQuotes(cells);
                }
                if (holdsData(cells)) {
                    if (ahead == null && text.endedInMidLine()) {
                        checkEnd(cells);
                    }
                    return remember(fitted(cells));
                }
            }
            return null;
        }

        private void start() {
            started = true;
            for (int i = 0; i < dialect.skip(); i++) {
                text.readLine();
            }
            if (dialect.separator() != ' ') {
                records = Dialect.parser(dialect.separator(), dialect.padded())
                        .ofCsvRecord(text.rest())
                        .iterator();
            }
            ahead = read();
        }

        private @Nullable Line read() {
            if (records == null) {
                String line = text.readLine();
                return line == null ? null : new Line(text.lineNumber(), Dialect.split(line, ' '));
            }
            try {
                if (!records.hasNext()) {
                    return null;
                }
                CsvRecord record = records.next();
                String[] cells = new String[record.getFieldCount()];
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = record.getField(i).trim();
                }
                return new Line(dialect.skip() + record.getStartingLineNumber(), Arrays.asList(cells));
            } catch (CsvParseException e) {
                throw new InputException(
                        file.name() + ", after " + place() + ": a row is far too long, or its quotes do not pair up.",
                        e);
            }
        }

        private boolean holdsData(List<String> cells) {
            for (int i = 0; i < cells.size(); i++) {
                String first = cells.get(i);
                if (!first.isEmpty()) {
                    boolean repeat = i < width && dialect.header().get(i).equals(first.replace("\uFEFF", ""));
                    return !repeat
                            && (Character.isDigit(first.charAt(0))
                                    || !((i == 0 && Dialect.isComment(first))
                                            || TOTAL.matcher(first).matches()));
                }
            }
            return false;
        }

        private List<String> fitted(List<String> cells) {
            if (cells.size() == width) {
                return cells;
            }
            boolean extra = cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
            // Between blanks an empty cell leaves no trace, so only the last of two can be told to be missing.
            if (extra || (dialect.separator() == ' ' && width > 2)) {
                throw error("it has " + cells.size() + " cells, where the table has " + width + " columns."
                        + (extra && dialect.separator() == ','
                                ? " Decimal commas need quotes, or semicolons between cells."
                                : ""));
            }
            return IntStream.range(0, width)
                    .mapToObj(i -> i < cells.size() ? cells.get(i) : "")
                    .toList();
        }

        private List<String> remember(List<String> cells) {
            if (recent.size() == 16) {
                recent.removeFirst();
            }
            recent.add(cells);
            return cells;
        }

        /** A stray quote would swallow the rows after it. */
        private void checkQuotes(List<String> cells) {
            for (String cell : cells) {
                if (cell.lines()
                        .skip(1)
                        .anyMatch(line -> line.matches("(?s)\\W*\\d.*")
                                && line.chars()
                                                .filter(c -> c == dialect.separator())
                                                .count()
                                        >= width - 1)) {
                    throw error("a quote is never closed.");
                }
            }
        }

        /** A file cut inside its last number shows it by a number with fewer decimals than those above it. */
        private void checkEnd(List<String> cells) {
            int column = Math.min(cells.size(), width) - 1;
            String last = cells.get(column);
            int[] usual = recent.stream()
                    .map(row -> row.get(column))
                    .filter(cell -> !CellKind.isMissing(cell))
                    .mapToInt(DelimitedTable::decimals)
                    .toArray();
            if (usual.length >= 12
                    && Arrays.stream(usual).allMatch(count -> count == usual[0])
                    && last.matches("-?\\d+[.,]?\\d*")
                    && decimals(last) < usual[0]
                    && usual[0] < 10) {
                throw error("the file seems cut short in the middle of '" + last + "'. If it is whole, end the line.");
            }
        }

        private InputException error(String cause) {
            return new InputException(file.name() + ", " + place() + ": " + cause);
        }

        @Override
        public String place() {
            return "line " + number;
        }

        @Override
        public void close() {
            text.close();
        }
    }

    private static int decimals(String number) {
        int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
        return mark < 0 ? 0 : number.length() - mark - 1;
    }
}
