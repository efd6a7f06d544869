package org.cotidal.engine.internal.drawing;

import java.util.Optional;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/** Chooses the land that is left empty when a model is gridded. */
@FunctionalInterface
public interface LandRule {
    /** The land for {@code cells} that take their values from {@code source}. */
    Land land(TiledGrid source, Lattice cells);

    /** The land whose inside has no tide, though {@code source} may have values there. */
    default LandMask inland(TiledGrid source) {
        return LandMask.NONE;
    }

    /** The shoreline, unless {@code source} is a grid with a finer coast of its own. */
    default Optional<Shore> shore(TiledGrid source) {
        return Optional.empty();
    }

    static LandRule always(LandMask mask) {
        return (source, cells) -> mask::isLand;
    }
}
