package org.cotidal.formats.observation.internal;

import java.util.List;
import org.cotidal.formats.table.Table;

/**
 * A gauge's record in an agency's or a logger's own format, as a table. Its headings and notes put into words what the
 * format only implies, such as "time (UTC+9)" and "water level (cm)", so that it is read as any other table is and all
 * the reading options apply to it.
 */
public interface AgencyTable extends Table {
    /** What the report calls the format. */
    String format();

    /** What the report should say besides. */
    default List<String> warnings() {
        return List.of();
    }
}
