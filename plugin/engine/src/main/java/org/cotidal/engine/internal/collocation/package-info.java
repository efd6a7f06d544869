/** Local least-squares collocation: the refined method. Distances and heights are metres. */
@NullMarked
package org.cotidal.engine.internal.collocation;

import org.jspecify.annotations.NullMarked;
