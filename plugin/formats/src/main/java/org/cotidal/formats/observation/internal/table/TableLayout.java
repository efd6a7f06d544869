package org.cotidal.formats.observation.internal.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.cotidal.formats.observation.internal.Flag;
import org.cotidal.formats.observation.internal.Notes;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Table;

/** The agencies' tables of heights. Each is read as any other table, apart from what is said here. */
enum TableLayout {
    /** Its header is a list of comments, and its last column says whether to use a value. */
    GESLA("GESLA"),
    /** Its longitude is positive west. */
    MEDS("MEDS CSV"),
    /** Its "Sigma" is the scatter of the waves within a sample, not an error. */
    CO_OPS("NOAA CO-OPS"),
    /** One that an {@link AgencyTable} has put in order, and names itself. */
    AGENCY(""),
    PLAIN("table of heights");

    private final String format;

    TableLayout(String format) {
        this.format = format;
    }

    static TableLayout of(Table table) {
        if (table instanceof AgencyTable) {
            return AGENCY;
        }
        Notes notes = new Notes(table.notes());
        String keys =
                table.header().stream().map(name -> Heading.of(name).key()).collect(Collectors.joining(" "));
        if (notes.value("format_version").isPresent() && notes.value("column_3").isPresent()) {
            return GESLA;
        } else if (keys.startsWith("obsdate slev")
                && notes.value("station_number").isPresent()) {
            return MEDS;
        }
        return keys.matches(".*preliminary verified|datetime waterlevel sigma.*|t v s f.*") ? CO_OPS : PLAIN;
    }

    String format() {
        return format;
    }

    /** The names of the columns. */
    List<String> header(Table table) {
        int width = table.header().size();
        if (this != GESLA) {
            return table.header();
        }
        // The first version of the format had no last column.
        List<String> names = List.of("time", "sea level (m)", "QC flag", "use flag");
        return IntStream.range(0, width)
                .mapToObj(i -> i < names.size() ? names.get(i) : "")
                .toList();
    }

    List<Flag> flags(Sheet sheet) {
        if (this != GESLA) {
            return Flag.known(sheet.columns());
        }
        return Stream.concat(
                        sheet
                                .column("qcflag")
                                .map(column -> new Flag(column, value -> value >= 3, DropCause.FLAGGED_BAD))
                                .stream(),
                        sheet
                                .column("useflag")
                                .map(column -> new Flag(column, value -> value == 0, DropCause.NOT_FOR_ANALYSIS))
                                .stream())
                .toList();
    }

    double lon(Notes notes) {
        return this == MEDS ? -Math.abs(notes.lon()) : notes.lon();
    }
}
