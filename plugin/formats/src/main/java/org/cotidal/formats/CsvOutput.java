package org.cotidal.formats;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Writes RFC 4180 CSV in UTF-8. Numbers are plain decimals, and NaN is empty. Text that a spreadsheet would run as a
 * formula gets an apostrophe in front. Closing it leaves the stream open.
 */
public final class CsvOutput implements AutoCloseable {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

    private final CsvWriter csv;

    public CsvOutput(OutputStream out, String... columns) {
        csv = CsvWriter.builder().build(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        csv.writeRecord(columns);
    }

    public void row(Object... values) {
        csv.writeRecord(Arrays.stream(values).map(CsvOutput::field).toList());
    }

    private static String field(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : "";
        }
        return value instanceof String text && FORMULA.matcher(text).lookingAt() ? "'" + text : value.toString();
    }

    @Override
    public void close() throws IOException {
        csv.flush();
    }
}
