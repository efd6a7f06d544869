package org.cotidal.formats.observation.internal;

import java.util.List;
import java.util.Optional;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.gauge.AdcpTable;
import org.cotidal.formats.observation.internal.gauge.BodcTable;
import org.cotidal.formats.observation.internal.gauge.DartTable;
import org.cotidal.formats.observation.internal.gauge.JmaTable;
import org.cotidal.formats.observation.internal.gauge.KartverketTable;
import org.cotidal.formats.observation.internal.gauge.LinzTable;
import org.cotidal.formats.observation.internal.gauge.LoggerTable;
import org.cotidal.formats.observation.internal.gauge.MhkitTable;
import org.cotidal.formats.observation.internal.gauge.NoosTable;
import org.cotidal.formats.observation.internal.gauge.NwisTable;
import org.cotidal.formats.observation.internal.gauge.PsmslTable;
import org.cotidal.formats.observation.internal.gauge.SolinstTable;
import org.cotidal.formats.observation.internal.gauge.StarOddiTable;
import org.cotidal.formats.observation.internal.gauge.TaskTable;
import org.cotidal.formats.observation.internal.gauge.UsgsTable;
import org.cotidal.formats.observation.internal.gauge.ZrxpTable;
import org.cotidal.formats.observation.internal.table.HtmlRows;
import org.cotidal.formats.table.DelimitedTable;
import org.cotidal.formats.table.JsonTable;
import org.cotidal.formats.table.Table;

/** Finds the table in a file of text: an agency's or a logger's format, JSON, a web page, or delimited columns. */
public final class Tables {
    /** A new format is a class that implements {@link AgencyTable}, and a line here. */
    private static final List<TextFormat<Table>> AGENCIES = List.of(
            new TextFormat<>(AdcpTable::recognizes, AdcpTable::new),
            new TextFormat<>(BodcTable::recognizes, BodcTable::new),
            new TextFormat<>(DartTable::recognizes, DartTable::new),
            new TextFormat<>(JmaTable::recognizes, JmaTable::new),
            new TextFormat<>(KartverketTable::recognizes, KartverketTable::new),
            new TextFormat<>(LinzTable::recognizes, LinzTable::new),
            new TextFormat<>(LoggerTable::recognizes, LoggerTable::new),
            new TextFormat<>(NoosTable::recognizes, NoosTable::new),
            new TextFormat<>(PsmslTable::recognizes, PsmslTable::new),
            new TextFormat<>(SolinstTable::recognizes, SolinstTable::new),
            new TextFormat<>(StarOddiTable::recognizes, StarOddiTable::new),
            new TextFormat<>(TaskTable::recognizes, TaskTable::new),
            new TextFormat<>(NwisTable::recognizes, NwisTable::new),
            new TextFormat<>(UsgsTable::recognizes, UsgsTable::new),
            new TextFormat<>(ZrxpTable::recognizes, ZrxpTable::new));

    private Tables() {}

    /** Empty for text without rows of dates and numbers. What is not text is refused. */
    public static Optional<Table> find(InputFile file, ReadOptions options) {
        return find(file, TextFormat.start(file, options), options);
    }

    /** The same, given the {@link TextFormat#start} of the file. */
    public static Optional<Table> find(InputFile file, String start, ReadOptions options) {
        if (start.isBlank()) {
            throw file.error("the file is empty.");
        } else if (start.chars().filter(c -> c < 9 || (c > 13 && c < 26)).count() > 2 + start.length() / 50) {
            throw file.error(
                    "this is not netCDF, text or an Excel workbook. Export it as CSV from the program that made it.");
        } else if (isJson(start)) {
            return MhkitTable.recognizes(start)
                    ? Optional.of(new MhkitTable(file, options))
                    : JsonTable.find(file, options.encoding());
        } else if (start.startsWith("```") && start.matches("(?s)`{3}\\w*\\s*[{\\[].*")) {
            throw file.error("the JSON is inside a Markdown fence. Remove the lines of backticks.");
        }
        Optional<Table> agency = TextFormat.read(AGENCIES, start, file, options);
        if (agency.isPresent()) {
            return agency;
        } else if (!start.stripLeading().startsWith("<")) {
            return DelimitedTable.find(file, options.encoding());
        } else if (!HtmlRows.recognizes(start)) {
            throw file.error("this kind of XML is not read. Get the record as CSV.");
        }
        return Optional.of(HtmlRows.find(file, options)
                .orElseThrow(
                        () -> file.error("this is a web page without a table of observations. The download may have"
                                + " failed: open it in a browser to see.")));
    }

    public static boolean isAgencyFormat(String start) {
        return AGENCIES.stream().anyMatch(format -> format.recognizes().test(start));
    }

    public static boolean isJson(String start) {
        return start.matches("(?s)\\s*(//[^\n]*\\s*)?(\\{|\\[\\s*[{\\]]).*");
    }
}
