/**
 * What the readers of tables share. Their words are data beside these classes: {@code spellings.txt} for the names of
 * columns and labels, and {@code zones.txt} for the names of time zones. Offsets are hours east of Greenwich.
 */
@NullMarked
package org.cotidal.formats.table.internal;

import org.jspecify.annotations.NullMarked;
