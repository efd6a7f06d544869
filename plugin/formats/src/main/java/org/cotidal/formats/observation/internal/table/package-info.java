/** Heights in any table, from a gauge or an altimeter. */
@NullMarked
package org.cotidal.formats.observation.internal.table;

import org.jspecify.annotations.NullMarked;
