/** A fit from its first observations to its last update, whatever the method. */
@NullMarked
package org.cotidal.engine.internal.fit;

import org.jspecify.annotations.NullMarked;
