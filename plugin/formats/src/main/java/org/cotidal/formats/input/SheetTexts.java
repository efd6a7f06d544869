package org.cotidal.formats.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cotidal.formats.input.internal.SheetMark;
import org.jspecify.annotations.Nullable;

/**
 * Writes a workbook's sheets as tab-separated text, a line for each row, so that they are read as any other table. Dates
 * become ISO 8601, whatever their display. A sheet of nothing but remarks is added to the others as comments, since it
 * may state their zone or unit.
 */
final class SheetTexts implements Closeable {
    /** Excel's own last row. */
    private static final int LAST_ROW = 1 << 20;

    /** Characters of remarks: no more than the end of a table is searched for. */
    private static final int LONGEST_REMARKS = 2500;

    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+\\])[^\\]]*\\]|(?i)general|e[+-]");
    private static final Pattern DIGITS_FIRST = Pattern.compile("[-+]?[.\\d]");
    private static final Pattern ISO =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(?:(\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)\\d*)?");
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ISO_LOCAL_TIME;

    private final Supplier<Path> newFile;
    private final LongConsumer written;
    private final Map<String, Path> tables = new LinkedHashMap<>();
    private final StringBuilder remarks = new StringBuilder();
    private @Nullable Open open;

    /** The sheet being written. */
    private static final class Open {
        private final String name;
        private final Path path;
        private final Writer out;
        private final StringBuilder text = new StringBuilder();
        private int lines;
        private int filledRows;
        private int rowsOfValues;

        Open(String name, Path path) throws IOException {
            this.name = name;
            this.path = path;
            this.out = Files.newBufferedWriter(path);
            // It overrules any encoding that the user gives for other files.
            out.write('\uFEFF');
        }
    }

    /** {@code written} is told how much is written, and may refuse. */
    SheetTexts(Supplier<Path> newFile, LongConsumer written) {
        this.newFile = newFile;
        this.written = written;
    }

    /** A file for the reader's own use, which is removed with the sheets. */
    Path scratch() {
        return newFile.get();
    }

    void begin(String name) throws IOException {
        close();
        open = new Open(name, newFile.get());
    }

    /** Adds the row with this number, from 1, to the sheet last begun. */
    void row(int number, List<String> cells) throws IOException {
        Open sheet = Objects.requireNonNull(open);
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        if (width == 0) {
            return;
        }
        List<String> filled =
                cells.subList(0, width).stream().map(SheetTexts::oneLine).toList();
        // A text file that was pasted into one column keeps its own quotes.
        String line = width == 1
                ? filled.get(0)
                : filled.stream().map(SheetTexts::quoted).collect(Collectors.joining("\t"));
        int skipped = Math.max(0, Math.min(number, LAST_ROW) - 1 - sheet.lines);
        written.accept(skipped + line.length() + 1L);
        sheet.out.write("\n".repeat(skipped) + line + "\n");
        sheet.lines += skipped + 1;
        sheet.filledRows++;
        long values = filled.stream()
                .filter(cell -> DIGITS_FIRST.matcher(cell).lookingAt())
                .limit(2)
                .count();
        sheet.rowsOfValues += values > 1 || (width == 1 && values == 1) ? 1 : 0;
        if (sheet.text.length() <= LONGEST_REMARKS) {
            sheet.text.append("# ").append(line).append('\n');
        }
    }

    private static String oneLine(String cell) {
        return cell.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
    }

    private static String quoted(String cell) {
        return cell.contains("\"") ? "\"" + cell.replace("\"", "\"\"") + "\"" : cell;
    }

    /** Ends the sheet last begun. */
    @Override
    public void close() throws IOException {
        Open sheet = open;
        open = null;
        if (sheet != null) {
            sheet.out.close();
            if (3 * sheet.rowsOfValues > sheet.filledRows || sheet.text.length() > LONGEST_REMARKS) {
                tables.put(sheet.name, sheet.path);
            } else if (remarks.length() + sheet.text.length() <= LONGEST_REMARKS) {
                remarks.append(sheet.text);
            }
        }
    }

    /** The files of the sheets that hold tables, by the sheets' names. */
    Map<String, Path> finish() throws IOException {
        close();
        for (Path path : tables.values()) {
            written.accept(remarks.length());
            Files.writeString(path, remarks + SheetMark.LINE + "\n", StandardOpenOption.APPEND);
        }
        return tables;
    }

    /** The text of a cell that holds an ISO 8601 date or time, as if it held Excel's count of days. Any other is kept. */
    static String isoDate(String text) {
        Matcher iso = ISO.matcher(text);
        if (!iso.matches() || text.isEmpty()) {
            return text;
        }
        try {
            long day = iso.group(1) == null ? 0 : ChronoUnit.DAYS.between(DAY_ZERO, LocalDate.parse(iso.group(1)));
            double ofDay =
                    iso.group(2) == null ? 0 : LocalTime.parse(iso.group(2)).toNanoOfDay() / 86_400e9;
            // A time of day alone is written on day 0 or 1. Other days before March 1900 are no counts.
            boolean clock = day == 0 || day == 1;
            return !clock && day < 61 ? text : number(clock ? ofDay : day + ofDay, clock ? 21 : 22, "", false);
        } catch (DateTimeException e) {
            return text;
        }
    }

    /** The text of a numeric cell, which its format may show to be a date or a time of day. */
    static String number(double value, int formatId, String format, boolean from1904) {
        String codes =
                format.isEmpty() ? "" : LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
        // The built-in formats of ECMA-376, 18.8.30, with those of East Asia.
        boolean clock = (formatId >= 18 && formatId <= 21)
                || (formatId >= 45 && formatId <= 47)
                || codes.contains("h")
                || codes.contains("s");
        boolean date = (formatId >= 14 && formatId <= 17)
                || formatId == 22
                || (formatId >= 27 && formatId <= 36)
                || (formatId >= 50 && formatId <= 58)
                || codes.contains("y")
                || codes.contains("d");
        if (!Double.isFinite(value)) {
            return "";
        } else if (!(clock || date) || value < 0 || value > 3e6) {
            BigDecimal number = new BigDecimal(value, new MathContext(15)).stripTrailingZeros();
            // Three decimals could pass for thousands.
            return Math.abs(number.scale()) > 30
                    ? number.toString()
                    : number.toPlainString() + (number.scale() == 3 ? "0" : "");
        }
        // Times that were filled down a column drift by milliseconds.
        double seconds = value * 86_400;
        long millis =
                Math.abs(seconds - Math.rint(seconds)) < 0.02 ? 1000 * Math.round(seconds) : Math.round(1000 * seconds);
        LocalDateTime time = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30))
                .atStartOfDay()
                .plus(Duration.ofMillis(millis));
        if (value < 1 || (!date && value < 367)) {
            // A clock that was filled down for days on end still shows only the time of day.
            return millis == 86_400_000 && codes.contains("[h") ? "24:00:00" : CLOCK.format(time);
        }
        return time.toLocalDate() + " " + CLOCK.format(time);
    }
}
