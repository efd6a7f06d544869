/** Heights reduced to least-squares sums in small cells, and each cell solved for its constants and level. Heights are metres, and a variance is that of one part of a complex constant. */
@NullMarked
package org.cotidal.engine.internal.cells;

import org.jspecify.annotations.NullMarked;
