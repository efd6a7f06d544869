package org.cotidal.formats.input.internal;

/** What ends the text of a workbook's sheet, to tell a reader that no cell can have slipped into another column. */
public final class SheetMark {
    public static final String LINE = "# End of a workbook's sheet";

    private SheetMark() {}
}
