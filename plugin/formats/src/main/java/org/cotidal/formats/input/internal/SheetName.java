package org.cotidal.formats.input.internal;

import org.cotidal.formats.input.InputFile;

/** A sheet of a workbook, which is given to readers as a file of text. */
public record SheetName(InputFile workbook, String name) {}
