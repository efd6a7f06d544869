package org.cotidal.engine.internal.drawing;

import java.util.List;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.sphere.Raster;

/** The bands of a wave's raster, of which the first two follow from the next two. */
public final class WaveBands {
    public static final List<Raster.Band> ALL = List.of(
            Drawing.band("amplitude", "m"),
            Drawing.band("phase", "degree"),
            Drawing.band("in_phase", "m"),
            Drawing.band("quadrature", "m"),
            Drawing.band("standard_error", "m"));

    public static final int PHASE = 1;
    static final int IN_PHASE = 2;
    static final int QUADRATURE = 3;
    static final int ERROR = 4;

    private WaveBands() {}

    public static boolean are(List<Raster.Band> bands) {
        return bands.stream()
                .map(Raster.Band::name)
                .toList()
                .equals(ALL.stream().map(Raster.Band::name).toList());
    }

    /** Writes the bands of one cell. */
    public static void fill(float inPhase, float quadrature, float error, float[] bands) {
        Harmonic harmonic = new Harmonic(inPhase, quadrature, error);
        bands[0] = (float) harmonic.amplitude();
        float phase = (float) harmonic.phase();
        // A phase just under 360 can round up to it in single precision.
        bands[PHASE] = phase == 360 ? 0 : phase;
        bands[IN_PHASE] = inPhase;
        bands[QUADRATURE] = quadrature;
        bands[ERROR] = error;
    }
}
