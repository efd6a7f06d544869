package org.cotidal.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;

/** Draws the quantities of a model as rasters. */
public final class ModelGrids {
    private final TideModel model;
    private final LandMask land;

    public ModelGrids(TideModel model, LandMask land) {
        this.model = model;
        this.land = land;
    }

    /** The raster of a quantity: the name of a wave or of a surface, in any case. */
    public Raster draw(String quantity, GridRequest request, Progress progress) {
        Optional<Surface> surface = Surface.find(quantity);
        if (surface.isPresent()) {
            return surface(surface.get(), request, progress);
        }
        Constituent wave = Constituent.find(quantity)
                .orElseThrow(() -> new InputException("quantity: '" + quantity
                        + "' is neither a constituent nor one of " + Arrays.toString(Surface.values()) + "."));
        return wave(model.wave(wave), request, progress);
    }

    private Raster wave(WaveField field, GridRequest request, Progress progress) {
        Frame frame = frame(field.lattice(), request, 5);
        float[] inPhase = frame.sample(field.inPhase()::at, progress.part(0, 0.33));
        float[] quadrature = frame.sample(field.quadrature()::at, progress.part(0.33, 0.67));
        Field errors = field.error();
        float[] error = frame.sample(errors == null ? (lon, lat) -> Double.NaN : errors::at, progress.part(0.67, 1));
        float[] amplitude = new float[inPhase.length];
        float[] phase = new float[inPhase.length];
        for (int i = 0; i < phase.length; i++) {
            Harmonic harmonic = new Harmonic(inPhase[i], quadrature[i], error[i]);
            amplitude[i] = (float) harmonic.amplitude();
            // A phase just under 360 can round up to it in single precision.
            phase[i] = (float) harmonic.phase() % 360;
        }
        return new Raster(
                frame.lattice(),
                List.of(
                        new Raster.Band("amplitude", "m", amplitude),
                        new Raster.Band("phase", "degree", phase),
                        new Raster.Band("in_phase", "m", inPhase),
                        new Raster.Band("quadrature", "m", quadrature),
                        new Raster.Band("standard_error", "m", error)));
    }

    private Raster surface(Surface surface, GridRequest request, Progress progress) {
        SurfaceField field = model.surface(surface);
        HeightConversion conversion = surface == Surface.SST
                ? HeightConversion.NONE
                : HeightConversion.of(model.conventions(), request.ellipsoid(), request.tideSystem());
        Frame frame = frame(field.lattice(), request, 2);
        float[] height = frame.sample((lon, lat) -> field.at(lon, lat) + conversion.shift(lat), progress.part(0, 0.7));
        float[] error = frame.sample(field::errorAt, progress.part(0.7, 1));
        return new Raster(
                frame.lattice(),
                List.of(
                        new Raster.Band(surface.toString(), "m", height),
                        new Raster.Band("standard_error", "m", error)));
    }

    private Frame frame(Lattice source, GridRequest request, int bands) {
        Frame frame = Frame.of(source, request.box(), request.resolution(), land);
        frame.checkMemory(bands);
        return frame;
    }
}
