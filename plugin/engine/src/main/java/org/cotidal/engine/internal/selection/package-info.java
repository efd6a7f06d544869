/** Which constituents a set of sample times can separate. */
@NullMarked
package org.cotidal.engine.internal.selection;

import org.jspecify.annotations.NullMarked;
