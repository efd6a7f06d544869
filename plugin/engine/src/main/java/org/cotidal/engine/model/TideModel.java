package org.cotidal.engine.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;

/**
 * Waves and surfaces with their conventions. Fields are fetched each time they are asked for, so that a model larger
 * than memory can be used a wave at a time: keep what you get for as long as you need it.
 */
public final class TideModel {
    private final Conventions conventions;
    private final Map<Constituent, Supplier<WaveField>> waves;
    private final Map<Surface, Supplier<SurfaceField>> surfaces;

    /** A model that holds nothing yet. */
    public TideModel(Conventions conventions) {
        this(conventions, Map.of(), Map.of());
    }

    private TideModel(
            Conventions conventions,
            Map<Constituent, Supplier<WaveField>> waves,
            Map<Surface, Supplier<SurfaceField>> surfaces) {
        this.conventions = conventions;
        this.waves = waves;
        this.surfaces = surfaces;
    }

    /** A copy with this wave added or replaced. */
    public TideModel withWave(Constituent wave, Supplier<WaveField> field) {
        Map<Constituent, Supplier<WaveField>> more = new LinkedHashMap<>(waves);
        more.put(wave, field);
        return new TideModel(conventions, more, surfaces);
    }

    /** A copy with this surface added or replaced. */
    public TideModel withSurface(Surface surface, Supplier<SurfaceField> field) {
        Map<Surface, Supplier<SurfaceField>> more = new TreeMap<>(surfaces);
        more.put(surface, field);
        return new TideModel(conventions, waves, more);
    }

    public Conventions conventions() {
        return conventions;
    }

    public List<Constituent> constituents() {
        return List.copyOf(waves.keySet());
    }

    public List<Surface> surfaces() {
        return List.copyOf(surfaces.keySet());
    }

    /** The field of a wave; one that the model lacks is refused. */
    public WaveField wave(Constituent wave) {
        Supplier<WaveField> field = waves.get(wave);
        if (field == null) {
            throw new InputException("The model has no " + wave + "; its waves are " + constituents() + ".");
        }
        return field.get();
    }

    /** The field of a surface; one that the model lacks is refused, with the reason. */
    public SurfaceField surface(Surface surface) {
        Supplier<SurfaceField> field = surfaces.get(surface);
        if (field == null) {
            throw new InputException("The model has no " + surface + ": "
                    + (surfaces.containsKey(Surface.MSL) ? "run EstimateGeoid on it first" : whyNoLevel()) + ".");
        }
        return field.get();
    }

    /** Why a model without a mean sea level has none, as a clause. */
    public String whyNoLevel() {
        return conventions.reference() == Reference.ANOMALY
                ? "it was fitted to anomalies, from which mean sea level had been removed"
                : "it was not made from heights above an ellipsoid";
    }
}
