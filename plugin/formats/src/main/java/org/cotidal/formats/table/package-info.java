/**
 * Tables as people save them, and the numbers, times and headings in their cells. Nothing here knows about tides.
 * What a file leaves ambiguous is refused with the input that would settle it, never guessed.
 */
@NullMarked
package org.cotidal.formats.table;

import org.jspecify.annotations.NullMarked;
