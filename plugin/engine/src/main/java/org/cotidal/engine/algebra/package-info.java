/** Dense linear algebra for the adjustments. A matrix is an array of rows. */
@NullMarked
package org.cotidal.engine.algebra;

import org.jspecify.annotations.NullMarked;
