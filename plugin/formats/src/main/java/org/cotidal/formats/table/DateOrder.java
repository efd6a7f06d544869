package org.cotidal.formats.table;

import java.util.Locale;

/** The order of day, month and year in a date such as 01/02/03. */
public enum DateOrder {
    DMY,
    MDY,
    YMD;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
