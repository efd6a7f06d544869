package org.cotidal.formats.table.internal;

/**
 * The lines of a table that look like rows, but were taken for comments or totals.
 *
 * @param first where the first of them stands, such as "line 12"
 */
public record PassedOver(long lines, String first) {
    public static final PassedOver NONE = new PassedOver(0, "");
}
