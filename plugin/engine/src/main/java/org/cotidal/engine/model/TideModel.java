package org.cotidal.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Field;
import org.jspecify.annotations.Nullable;

/**
 * Waves and surfaces with their conventions. {@link #tiles(Constituent)} reads only what is used, so a stored model
 * may be far larger than memory; {@link #wave} and {@link #surface} fetch a whole grid each time they are called. Keep
 * what you get for as long as you need it.
 */
public final class TideModel {
    private final Conventions conventions;
    private final Agency agency;
    private final Map<Constituent, GridSource> waves;
    private final Map<Surface, GridSource> surfaces;
    private final boolean ownCoast;
    private final Map<Companion, Map<Constituent, GridSource>> companions;

    /** A model that holds nothing yet. */
    public TideModel(Conventions conventions) {
        this(conventions, Agency.SCHUREMAN, Map.of(), Map.of(), false, Map.of());
    }

    private TideModel(
            Conventions conventions,
            Agency agency,
            Map<Constituent, GridSource> waves,
            Map<Surface, GridSource> surfaces,
            boolean ownCoast,
            Map<Companion, Map<Constituent, GridSource>> companions) {
        this.conventions = conventions;
        this.agency = agency;
        this.waves = waves;
        this.surfaces = surfaces;
        this.ownCoast = ownCoast;
        this.companions = companions;
    }

    /** A copy with this wave added or replaced. */
    public TideModel withWave(Constituent wave, Supplier<WaveField> field) {
        return with(wave, () -> {
            WaveField whole = field.get();
            return held(whole.inPhase(), whole.quadrature(), whole.error());
        });
    }

    /** The same for a wave that comes in tiles. */
    public TideModel with(Constituent wave, GridSource field) {
        Map<Constituent, GridSource> more = new LinkedHashMap<>(waves);
        more.put(wave, field);
        return new TideModel(conventions, agency, more, surfaces, ownCoast, companions);
    }

    /** A copy with this surface added or replaced. */
    public TideModel withSurface(Surface surface, Supplier<SurfaceField> field) {
        return with(surface, () -> {
            SurfaceField whole = field.get();
            return held(whole.height(), whole.error());
        });
    }

    /** The same for a surface that comes in tiles. */
    public TideModel with(Surface surface, GridSource field) {
        Map<Surface, GridSource> more = new TreeMap<>(surfaces);
        more.put(surface, field);
        return new TideModel(conventions, agency, waves, more, ownCoast, companions);
    }

    /** A copy whose only surface is this mean sea level, in the ellipsoid and tide system of {@code stated}. */
    public TideModel withMeanLevel(GridSource level, Conventions stated) {
        Conventions own =
                new Conventions(Reference.ELLIPSOID, stated.ellipsoid(), stated.tideSystem(), conventions.tide());
        return new TideModel(own, agency, waves, Map.of(Surface.MSL, level), ownCoast, companions);
    }

    /** A copy that says its waves are another kind of tide. They are not changed. */
    public TideModel withTide(TideKind tide) {
        Conventions own =
                new Conventions(conventions.reference(), conventions.ellipsoid(), conventions.tideSystem(), tide);
        return new TideModel(own, agency, waves, surfaces, ownCoast, companions);
    }

    /** A copy with another {@link #agency}. */
    public TideModel withAgency(Agency maker) {
        return new TideModel(conventions, maker, waves, surfaces, ownCoast, companions);
    }

    /** Whose nodal corrections the waves are predicted with. The phases themselves always refer to our arguments. */
    public Agency agency() {
        return agency;
    }

    /** A copy that is known to follow a coastline of its own, such as that of the user's bathymetry. */
    public TideModel withOwnCoast() {
        return new TideModel(conventions, agency, waves, surfaces, true, companions);
    }

    /** A copy in which a companion has the waves of another model; if that has none, a copy without it. */
    public TideModel withCompanion(Companion kind, TideModel companion) {
        Map<Companion, Map<Constituent, GridSource>> more = new TreeMap<>(companions);
        more.put(kind, companion.waves);
        return new TideModel(conventions, agency, waves, surfaces, ownCoast, more);
    }

    /** A model whose waves are those of a companion, such as the eastward current, in place of the heights. */
    public Optional<TideModel> companion(Companion kind) {
        return Optional.ofNullable(companions.get(kind))
                .filter(own -> !own.isEmpty())
                .map(own -> new TideModel(conventions, agency, own, Map.of(), ownCoast, Map.of()));
    }

    public boolean hasOwnCoast() {
        return ownCoast;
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
        List<Field> parts = tiles(wave).fields();
        return new WaveField(parts.get(0), parts.get(1), parts.size() > 2 ? parts.get(2) : null);
    }

    /** The tiles of a wave: its in-phase and quadrature parts, then their standard error if the model has one. */
    public TiledGrid tiles(Constituent wave) {
        return source(wave).open();
    }

    /** The tiles of several waves. Those that come only whole must fit in memory together. */
    public List<TiledGrid> tiles(List<Constituent> several) {
        List<TiledGrid> grids = new ArrayList<>();
        for (Constituent wave : several) {
            TiledGrid grid = tiles(wave);
            grids.add(grid);
            if (grid instanceof FieldTiles) {
                Limit.checkMemory(
                        (double) Float.BYTES * grid.parts() * grid.lattice().size() * several.size(),
                        "Holding the model's waves whole (a model that is imported again is read by tile)");
            }
        }
        return grids;
    }

    public GridSource source(Constituent wave) {
        GridSource field = waves.get(wave);
        if (field == null) {
            throw new InputException("The model has no " + wave + "; its waves are " + constituents() + ".");
        }
        return field;
    }

    /** The field of a surface; one that the model lacks is refused, with the reason. */
    public SurfaceField surface(Surface surface) {
        List<Field> parts = tiles(surface).fields();
        return new SurfaceField(parts.get(0), parts.size() > 1 ? parts.get(1) : null);
    }

    /** The tiles of a surface: its height, then its standard error if the model has one. */
    public TiledGrid tiles(Surface surface) {
        return source(surface).open();
    }

    public GridSource source(Surface surface) {
        GridSource field = surfaces.get(surface);
        if (field == null) {
            throw new InputException("The model has no " + surface + ": "
                    + (surfaces.containsKey(Surface.MSL) ? "run EstimateGeoid on it first" : whyNoLevel()) + ".");
        }
        return field;
    }

    /** Why a model without a mean sea level has none, as a clause. */
    public String whyNoLevel() {
        return conventions.reference() == Reference.ANOMALY
                ? "it was fitted to anomalies, from which mean sea level had been removed"
                : "it was not made from heights above an ellipsoid";
    }

    private static TiledGrid held(@Nullable Field... parts) {
        return new FieldTiles(Arrays.stream(parts).filter(Objects::nonNull).toList());
    }
}
