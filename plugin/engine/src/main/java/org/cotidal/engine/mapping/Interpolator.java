package org.cotidal.engine.mapping;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/** A way to spread samples over the sea. */
public abstract class Interpolator {
    Interpolator() {}

    /** Local collocation, filling gaps of up to twice {@code reach} metres. */
    public static Interpolator collocation(double reach) {
        return new Collocation(reach);
    }

    /** The mean of the samples in a square of {@code side} degrees. */
    public static Interpolator window(double side) {
        return new MovingWindow(side);
    }

    /** How far beyond the samples values are given, metres. */
    abstract double margin();

    /**
     * Mapped waves.
     *
     * @param redness the most by which any wave's true error exceeded its formal one, as a factor; 1 if not estimated
     */
    record Waves(List<WaveField> fields, double redness) {}

    /** A field for each of the samples' values, which are the constants of these waves. */
    abstract Waves waves(
            Lattice lattice, Seabed seabed, List<Sample> samples, List<Constituent> waves, Progress progress);

    /** The surface of samples that hold one real value. */
    abstract SurfaceField level(Lattice lattice, LandMask land, List<Sample> samples, Progress progress);
}
