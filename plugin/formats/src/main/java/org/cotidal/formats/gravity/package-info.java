/** Gravity models in the ICGEM format and in NGA's layout. They are handed on fully normalised, at one epoch. */
@NullMarked
package org.cotidal.formats.gravity;

import org.jspecify.annotations.NullMarked;
