package org.cotidal.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.internal.SheetMark;
import org.cotidal.formats.table.internal.PassedOver;
import org.cotidal.formats.table.internal.Spellings;
import org.jspecify.annotations.Nullable;

/**
 * A text file of columns separated by commas, semicolons, tabs, bars or blanks, read as a stream. Titles, comments, empty
 * rows, repeated headers, rows of totals and remarks at the end are passed over; those that look like rows are counted.
 */
public final class DelimitedTable implements Table {
    private static final int SNIFFED_ROWS = 200;
    private static final int SNIFFED_CHARACTERS = 1 << 18;
    private static final int FOOTER_BYTES = 1 << 13;
    private static final Pattern TOTAL = Pattern.compile("(?i)" + Spellings.of("total"));

    private static final Pattern OPEN_QUOTE = Pattern.compile("(^|[,;\t|])\"");

    private final InputFile file;
    private final Supplier<TextInput> source;
    private final Dialect dialect;
    private final List<String> notes;
    private final Set<String> footerStarts;
    private final boolean sheet;

    private DelimitedTable(InputFile file, Supplier<TextInput> source, Dialect dialect, List<String> last) {
        this.file = file;
        this.source = source;
        this.dialect = dialect;
        List<String> footer = dialect.footer(last);
        this.sheet = footer.contains(SheetMark.LINE);
        this.notes = Stream.concat(dialect.notes().stream(), footer.stream()).toList();
        this.footerStarts = footer.stream()
                .flatMap(line ->
                        Dialect.split(line, dialect.separator()).stream().limit(1))
                .collect(Collectors.toSet());
    }

    /** The table in a file; empty when no rows of numbers or dates are found in it. */
    public static Optional<Table> find(InputFile file, @Nullable Charset encoding) {
        return find(
                file, () -> TextInput.open(file, encoding), () -> TextInput.lastLines(file, encoding, FOOTER_BYTES));
    }

    /** The same in text that is made from a file; {@code ending} gives its last lines. */
    public static Optional<Table> find(InputFile file, Supplier<TextInput> source, Supplier<List<String>> ending) {
        List<String> lines = new ArrayList<>();
        try (TextInput text = source.get()) {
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
        joinQuoted(lines);
        return Dialect.sniff(lines).map(dialect -> new DelimitedTable(file, source, dialect, ending.get()));
    }

    /** Puts a row with a line break inside a quoted cell on its first line, leaving its other lines empty. */
    private static void joinQuoted(List<String> lines) {
        for (int first = 0; first < lines.size(); first++) {
            String row = lines.get(first);
            int last = first;
            while (OPEN_QUOTE.matcher(row).find()
                    && row.chars().filter(c -> c == '"').count() % 2 == 1
                    && last + 1 < Math.min(lines.size(), first + 5)) {
                row = row + " " + lines.get(++last);
            }
            if (row.chars().filter(c -> c == '"').count() % 2 == 0) {
                lines.set(first, row);
                Collections.fill(lines.subList(first + 1, last + 1), "");
            }
        }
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
        return notes;
    }

    @Override
    public Rows rows() {
        return new Cursor();
    }

    private record Line(long number, List<String> cells) {}

    /** Reads one line ahead, so as to know the last one. */
    private final class Cursor implements Rows {
        private final TextInput text = source.get();
        private final int width = dialect.header().size();
        private final RowEnds ends = new RowEnds();
        private @Nullable Iterator<CsvRecord> records;
        private @Nullable Line ahead;
        private boolean started;
        private long number;
        private long linesBefore;
        private PassedOver passedOver = PassedOver.NONE;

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
                    if (ahead == null && text.endedInMidLine() && ends.looksCut(cells)) {
                        throw error(
                                "the file seems cut short in the middle of this line. If it is whole, end the line.");
                    }
                    ends.add(cells);
                    return fitted(cells);
                }
            }
            return null;
        }

        private void start() {
            started = true;
            for (int i = 0; i < dialect.skip(); i++) {
                text.readLine();
            }
            linesBefore = text.lineNumber();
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
                return new Line(linesBefore + record.getStartingLineNumber(), Arrays.asList(cells));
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
                    if (!repeat && Character.isDigit(first.charAt(0))) {
                        return true;
                    }
                    boolean total = TOTAL.matcher(first).matches();
                    boolean remark = i == 0 && (Dialect.isComment(first) || footerStarts.contains(first));
                    return !(repeat || total || remark) || isRowAllTheSame(cells, total);
                }
            }
            return false;
        }

        /** Only a date shows a row named "Mean" to be no sum of the others. */
        private boolean isRowAllTheSame(List<String> cells, boolean total) {
            if (dialect.isNamedRow(cells) && (!total || dialect.kinds().contains(CellKind.DATE))) {
                return true;
            } else if (dialect.looksLikeRow(cells)) {
                passedOver =
                        new PassedOver(passedOver.lines() + 1, passedOver.lines() == 0 ? place() : passedOver.first());
            }
            return false;
        }

        @Override
        public PassedOver passedOver() {
            return passedOver;
        }

        private List<String> fitted(List<String> cells) {
            if (cells.size() == width) {
                return cells;
            }
            // What stands to the right of a sheet's table is no part of it.
            boolean extra = !(sheet && dialect.separator() == '\t')
                    && cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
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
}
