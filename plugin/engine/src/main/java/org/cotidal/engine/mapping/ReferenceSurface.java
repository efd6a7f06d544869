package org.cotidal.engine.mapping;

import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * A surface, such as a gravity model's geoid, that is taken from the heights before a fit and put back afterwards.
 *
 * @deprecated run the FitModel process, which has every method
 */
@Deprecated(since = "1.1")
@FunctionalInterface
public interface ReferenceSurface {
    /** Its height in metres at every node of a lattice, on land too, in the conventions of the heights. */
    Field on(Lattice lattice);
}
