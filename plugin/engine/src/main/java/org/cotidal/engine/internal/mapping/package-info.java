/** From sums and stations to a model: solves the cells, takes off the prior, grids what is left and puts the prior back. */
@NullMarked
package org.cotidal.engine.internal.mapping;

import org.jspecify.annotations.NullMarked;
