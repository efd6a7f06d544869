/**
 * A direct solver for the sparse complex systems of a mesh. A vector of n complex numbers is an array of 2n, each real
 * part followed by its imaginary part.
 */
@NullMarked
package org.cotidal.engine.internal.sparse;

import org.jspecify.annotations.NullMarked;
