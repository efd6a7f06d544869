package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.cotidal.formats.CsvOutput;

/** A prediction's CSV. If there are doubts about its heights, it gains a last column with them in its first row. */
final class WarnedCsv implements AutoCloseable {
    private final CsvOutput csv;
    private final boolean warned;
    private String unsaid;

    WarnedCsv(OutputStream out, String[] columns, List<String> doubts) {
        warned = !doubts.isEmpty();
        unsaid = String.join(" ", doubts);
        String name = "warning";
        for (int number = 2; Arrays.asList(columns).contains(name); number++) {
            name = "warning_" + number;
        }
        csv = new CsvOutput(out, warned ? append(columns, name) : columns);
    }

    void row(Object[] values) {
        csv.row(warned ? append(values, unsaid) : values);
        unsaid = "";
    }

    private static <T> T[] append(T[] values, T last) {
        T[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
