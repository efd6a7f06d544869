/**
 * Checks of a model against what it was not made from: gauge constants, withheld heights and other surfaces.
 *
 * <p>Every difference is the model less the other, in metres or degrees. The RMS difference of a wave is taken over
 * its period, so it is the vector difference over the square root of two. The results are records whose component
 * names are the fields of the {@code Validate} process's output.
 */
@NullMarked
package org.cotidal.engine.validation;

import org.jspecify.annotations.NullMarked;
