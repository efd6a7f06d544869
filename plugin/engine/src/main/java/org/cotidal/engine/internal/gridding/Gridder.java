package org.cotidal.engine.internal.gridding;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/** A way to spread samples over the sea. */
public interface Gridder {
    /** How far beyond the samples values are given, metres. */
    double margin();

    /**
     * Mapped waves.
     *
     * @param errorRatio the most by which any wave's true error exceeded its formal one, as a factor; 1 if not estimated
     */
    record Waves(List<WaveField> fields, double errorRatio) {}

    /** A field for each of the samples' values, which are the constants of these waves. */
    Waves waves(Lattice lattice, Seabed seabed, List<Sample> samples, List<Constituent> waves, Progress progress);

    /** The surface of samples that hold one real value. */
    SurfaceField level(Lattice lattice, LandMask land, List<Sample> samples, Progress progress);
}
