/** What a model may hold of each wave beside its height. Parts are in-phase and quadrature, as a height's are. */
@NullMarked
package org.cotidal.engine.internal.companion;

import org.jspecify.annotations.NullMarked;
