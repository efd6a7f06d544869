package org.cotidal.formats.table;

import java.util.List;
import org.cotidal.formats.table.internal.PassedOver;
import org.jspecify.annotations.Nullable;

/** Rows of text under a header, from a delimited file, from JSON or from a layer. They can be read more than once. */
public interface Table {
    /** What to call it in messages. */
    String name();

    /** The column names; each is empty in a table without a header. */
    List<String> header();

    /** The lines above the header, then any below the last row. */
    default List<String> notes() {
        return List.of();
    }

    Rows rows();

    /** One pass over the rows. */
    interface Rows extends AutoCloseable {
        /** The trimmed cells of the next row, as many as the header has; null after the last. */
        @Nullable
        List<String> next();

        /** Where the last row stands, such as "line 12". */
        String place();

        /** The lines so far that look like rows, but were passed over as comments or totals. */
        default PassedOver passedOver() {
            return PassedOver.NONE;
        }

        @Override
        void close();
    }
}
