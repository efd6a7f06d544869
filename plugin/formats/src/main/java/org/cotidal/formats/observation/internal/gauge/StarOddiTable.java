package org.cotidal.formats.observation.internal.gauge;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/** The data files of Star-Oddi's loggers: comments name each series with its unit, and rows have a number, a time and those. */
public final class StarOddiTable extends LineTable {
    private final List<String> header = new ArrayList<>(List.of("time"));

    public StarOddiTable(InputFile file, ReadOptions options) {
        super(file, options);
        for (String line : linesUntil(text -> !text.startsWith("#"))) {
            String[] cells = line.split("\t", -1);
            if (cells.length > 3 && cells[1].equals("Series")) {
                header.add(cells[3]);
            } else if (cells.length > 2 && cells[1].startsWith("Date def")) {
                header.set(0, "time (" + cells[2] + ")");
            }
        }
    }

    public static boolean recognizes(String start) {
        return start.startsWith("#B\tCreated:") && start.contains("##\tSeries\t");
    }

    @Override
    public String format() {
        return "Star-Oddi DAT";
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    Parser parser() {
        return (line, rows) -> {
            if (!line.startsWith("#")) {
                List<String> cells = new ArrayList<>(List.of(line.strip().split("\t", -1)));
                // The time of day may have a column of its own.
                if (cells.size() == header.size() + 2) {
                    cells.set(1, cells.get(1) + " " + cells.remove(2));
                }
                if (cells.size() != header.size() + 1) {
                    throw expected("1 31-01-2024 12:00:00" + " 1.23".repeat(header.size() - 1));
                }
                rows.accept(cells.subList(1, cells.size()));
            }
        };
    }
}
