package org.cotidal.engine.mapping;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.WaveField;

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

    /** A field for each of the samples' values, which are the constants of these waves. */
    abstract List<WaveField> waves(SeaGraph graph, List<Sample> samples, List<Constituent> waves, Progress progress);

    /** The surface of samples that hold one real value. */
    abstract SurfaceField level(SeaGraph graph, List<Sample> samples, Progress progress);
}
