package org.cotidal.formats.table;

import java.util.List;

/**
 * Learns how a table's rows end, to tell whether a last line that has no line ending was cut short: it then has fewer
 * cells than the row before, or fewer decimals than every row before.
 */
final class RowEnds {
    /** A spreadsheet drops trailing zeros from one number in ten, so a few rows of equal decimals prove nothing. */
    private static final int CONVINCING_ROWS = 40;

    private int cells;
    private int decimals;
    private long alike;

    void add(List<String> row) {
        cells = row.size();
        String last = row.get(cells - 1);
        if (alike >= 0 && !last.isEmpty() && Character.isDigit(last.charAt(last.length() - 1))) {
            alike = alike == 0 || decimals(last) == decimals ? alike + 1 : -1;
            decimals = decimals(last);
        }
    }

    boolean looksCut(List<String> row) {
        String last = row.get(row.size() - 1);
        return row.size() < cells
                || (alike >= CONVINCING_ROWS
                        && last.matches("-?\\d+[.,]?\\d*")
                        && decimals(last) < decimals
                        && !last.equals("-9999"));
    }

    private static int decimals(String number) {
        for (int i = number.length() - 1; i >= 0; i--) {
            if (number.charAt(i) == '.' || number.charAt(i) == ',') {
                return number.length() - i - 1;
            }
        }
        return 0;
    }
}
