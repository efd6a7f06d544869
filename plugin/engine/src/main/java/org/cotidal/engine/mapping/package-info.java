/** The first release's way in to the refined and window methods, kept for the programs that use it. The methods themselves are under {@code org.cotidal.engine.internal}. */
@NullMarked
package org.cotidal.engine.mapping;

import org.jspecify.annotations.NullMarked;
