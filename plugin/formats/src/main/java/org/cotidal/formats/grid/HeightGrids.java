package org.cotidal.formats.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Coast;
import org.cotidal.formats.grid.internal.DepthOptions;
import org.cotidal.formats.grid.internal.DepthReader;
import org.cotidal.formats.grid.internal.ReferenceSystem;
import org.cotidal.formats.grid.internal.Statement;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.table.LengthUnit;

/** Reads the one grid of heights in a file: a sea surface, a geoid or the sea floor. */
public final class HeightGrids {
    /** Metres. No sea surface, geoid or topography is this far from its reference. */
    private static final double FARTHEST = 200;

    private static final String RELIEF =
            "elevation|z|rose|depth|bathymetry|bathy|topo|topography|altitude|bedrock|deptho";

    private HeightGrids() {}

    /**
     * A surface, and what its file states of it.
     *
     * @param heights metres
     */
    public record Stated(Field heights, Conventions conventions) {}

    /** The layer whose name says that it holds this surface. */
    public static Optional<Layer> find(GridFile grids, Surface surface) {
        return grids.find(
                switch (surface) {
                    case MSL -> "msl|mssh?|mean_sea_(level|surf(ace)?)(_height)?(_sol\\d)?";
                    case SST -> "sst|mdt|dot|mean_dynamic_topography|mean_topography";
                    case GEOID -> "geoid(_height|_undulation)?";
                });
    }

    /** The layers that are not errors, masks or cell areas. */
    public static List<Layer> candidates(GridFile grids) {
        return grids.layers().stream()
                .filter(layer -> !layer.name().matches("(?i).*(err(or)?|mask|area|flag|count)(_.*)?"))
                .toList();
    }

    /** The layer named as a surface, or the only one, or the first band. */
    public static Layer heights(GridFile grids) {
        return Arrays.stream(Surface.values())
                .flatMap(surface -> find(grids, surface).stream())
                .findFirst()
                .orElseGet(() -> only(grids));
    }

    /** The layer that holds the standard errors of a layer of heights. */
    public static Optional<Layer> errors(GridFile grids, Layer height) {
        String names = Pattern.quote(height.name()) + "_(err|error|acc)|err_" + Pattern.quote(height.name());
        return grids.find(names + (candidates(grids).size() == 1 ? "|standard_error|err|error" : ""));
    }

    /** The surface in a file's layer of {@link #heights}. */
    public static Stated surface(GridFile grids, Progress progress) {
        Layer layer = heights(grids);
        Selection selection = new Selection(grids.file(), layer, Box.WORLD, 0);
        return new Stated(
                nearSeaLevel(grids.file(), selection.read(metres(grids.file(), layer), progress)), grids.conventions());
    }

    /** Depths in metres, positive down, from a grid of depths or of elevations: the file or the sea tells which it is. */
    public static Field depths(GridFile grids, Progress progress) {
        return depths(grids, Box.WORLD, progress);
    }

    /** The same in and around a box, which is thinned only if it has too many nodes itself. */
    public static Field depths(GridFile grids, Box box, Progress progress) {
        // Other systems need GeoTools, and the datum of a grid in degrees matters little to a depth that is looked up.
        Layer layer = relief(grids);
        if (!Statement.PROJECTED.of(layer).isEmpty()) {
            throw grids.file().error("it is not in degrees of longitude and latitude. Reproject it to EPSG:4326.");
        }
        return new DepthReader(DepthOptions.NONE, crs -> ReferenceSystem.WGS84, box, progress).lookup(grids);
    }

    /** The depths or elevations in a file: the layer named as such, or the only one, or the first band. */
    public static Layer relief(GridFile grids) {
        return grids.find(RELIEF).orElseGet(() -> only(grids));
    }

    /** Refuses heights that no sea surface has, such as a fill value that the file does not declare; on land, drops them. */
    public static Field nearSeaLevel(InputFile file, Field field) {
        if (!screen(file, field)) {
            throw file.error("it holds no values.");
        }
        return field;
    }

    /** The same for a part of a surface, which may be empty; says whether it has any value. */
    public static boolean screen(InputFile file, Field field) {
        float[] values = field.values();
        Lattice lattice = field.lattice();
        boolean any = false;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > FARTHEST) {
                if (!isLand(lattice, i)) {
                    throw file.error(String.format(
                            Locale.ROOT,
                            "it holds %.6g m at %s, which no sea surface does. Check its units and its mark of no value.",
                            values[i],
                            place(lattice, i)));
                }
                values[i] = Float.NaN;
            }
            any |= !Float.isNaN(values[i]);
        }
        return any;
    }

    /** A negative error is a mark of no value that the file does not declare. */
    public static void dropNegative(Field errors) {
        float[] values = errors.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] < 0 ? Float.NaN : values[i];
        }
    }

    /** A node's place, for messages. */
    public static String place(Lattice lattice, int node) {
        return String.format(
                Locale.ROOT,
                "longitude %.3f, latitude %.3f",
                Angles.wrap180(lattice.lon(node % lattice.columns())),
                lattice.lat(node / lattice.columns()));
    }

    /** Metres in a layer's unit; 1 when it states none. */
    public static double metres(InputFile file, Layer layer) {
        return layer.unit().isBlank()
                ? 1
                : LengthUnit.find(layer.unit())
                        .map(LengthUnit::metres)
                        .orElseThrow(() -> file.error(
                                "the unit of " + layer.name() + ", '" + layer.unit() + "', is not a length."));
    }

    private static Layer only(GridFile grids) {
        List<Layer> layers = candidates(grids);
        if (layers.size() == 1) {
            return layers.get(0);
        }
        return grids.find(Layer.bandName(1)).orElseThrow(() -> grids.file()
                .error(
                        layers.isEmpty()
                                ? "it holds no grid in longitude and latitude."
                                : "it is not clear which of its grids to read: " + grids.layerNames() + "."));
    }

    private static boolean isLand(Lattice lattice, int node) {
        return Coast.land().isLand(lattice.lon(node % lattice.columns()), lattice.lat(node / lattice.columns()));
    }
}
