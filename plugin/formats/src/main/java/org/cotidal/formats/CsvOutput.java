package org.cotidal.formats;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Writes RFC 4180 CSV in UTF-8. Numbers are plain decimals, and NaN is empty. Text that a spreadsheet would run as a
 * formula gets an apostrophe in front, unless it is a signed number. Closing it leaves the stream open.
 */
public final class CsvOutput implements AutoCloseable {
    private static final Pattern EXPONENT = Pattern.compile("[eE][+-]?\\d+");

    private final CsvWriter csv;

    public CsvOutput(OutputStream out, String... columns) {
        csv = CsvWriter.builder().build(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        row((Object[]) columns);
    }

    public void row(Object... values) {
        String[] fields = new String[values.length];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = field(values[i]);
        }
        csv.writeRecord(fields);
    }

    private static String field(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : "";
        }
        return value instanceof String text && isFormula(text) ? "'" + text : value.toString();
    }

    private static boolean isFormula(String text) {
        String start = text.stripLeading();
        char first = start.isEmpty() ? ' ' : start.charAt(0);
        if (first != '-' && first != '+') {
            return first == '=' || first == '@' || text.startsWith("\t") || text.startsWith("\r");
        }
        for (int i = 1; i < start.length(); i++) {
            char c = start.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != ',') {
                return !EXPONENT.matcher(start).region(i, start.length()).matches() || i == 1;
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        csv.flush();
    }
}
