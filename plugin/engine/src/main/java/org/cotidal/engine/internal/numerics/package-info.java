/** Numerical rules that belong to no one subject. */
@NullMarked
package org.cotidal.engine.internal.numerics;

import org.jspecify.annotations.NullMarked;
