package org.cotidal.formats.grid.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.Selection;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.table.LengthUnit;

/**
 * The part of a file of mean sea level above an ellipsoid that covers an area.
 *
 * @param fileName without its folder
 * @param stated what the file's attributes state
 * @param likely the ellipsoid to take if none is stated or given. It is TOPEX if a CF grid mapping has that one's
 *     size. It is unknown for any other grid that is named as altimetry's are, since those come on
 *     both ellipsoids. The rest are agencies' grids, made for GNSS heights on WGS84 or GRS80, which agree to 0.1 mm.
 */
public record MeanSurfaceGrid(String fileName, SurfaceField surface, Conventions stated, Ellipsoid likely) {
    /** Metres: half the step of a float as large as the Earth's radius. */
    private static final double AXIS_ROUNDING = 0.25;

    /** Reads the nodes in an area and {@code margin} degrees round it, refusing a file with no value in the area. */
    public static MeanSurfaceGrid read(GridFile grids, Box area, double margin, Progress progress) {
        InputFile file = grids.file();
        Layer layer = HeightGrids.heights(grids);
        checkQuantity(grids, layer);
        Box box = grown(area, margin, margin);
        if (Statement.PROJECTED.of(layer).isEmpty()) {
            Axis lons = Axis.longitudes(file, layer.lons());
            Axis lats = Axis.latitudes(file, layer.lats());
            if (lons.part(box.west(), box.width()).size() == 0
                    || lats.part(box.south(), box.north() - box.south()).size() == 0) {
                throw elsewhere(file, layer, area);
            }
        }
        double metres = HeightGrids.metres(file, layer);
        Field heights = new Selection(file, layer, box, 0).read(metres, progress);
        if (!HeightGrids.screen(file, heights) || !reaches(heights, area)) {
            throw elsewhere(file, layer, area);
        }
        Optional<Field> errors = HeightGrids.errors(grids, layer)
                .map(error -> new Selection(file, error, box, 0)
                        .read(
                                LengthUnit.find(error.unit())
                                        .map(LengthUnit::metres)
                                        .orElse(metres),
                                progress))
                .filter(error -> error.lattice().equals(heights.lattice()));
        errors.ifPresent(HeightGrids::dropNegative);
        return new MeanSurfaceGrid(
                file.fileName(), new SurfaceField(heights, errors.orElse(null)), grids.conventions(), likely(layer));
    }

    /** A geoid passes, as PROJ's grids of mean sea level are named as geoids. */
    private static void checkQuantity(GridFile grids, Layer layer) {
        String stated = grids.attributes().apply(GridFile.QUANTITY);
        if (HeightGrids.find(grids, Surface.SST).filter(layer::equals).isPresent()) {
            throw grids.file().error("it holds " + layer.name() + ", a height above the geoid and not the ellipsoid.");
        }
        boolean ours = !grids.attributes().apply("model").isEmpty();
        if (ours && !stated.matches("|msl|geoid")) {
            throw grids.file().error("it holds " + stated + ", not mean sea level.");
        }
    }

    private static Ellipsoid likely(Layer layer) {
        double axis = Statement.SEMI_MAJOR_AXIS.of(layer, 0);
        if (Math.abs(axis - Ellipsoid.TOPEX.semiMajorAxis()) <= AXIS_ROUNDING) {
            return Ellipsoid.TOPEX;
        }
        return layer.name().matches("(?i)mss.*|mean_sea_surf.*") ? Ellipsoid.UNKNOWN : Ellipsoid.WGS84;
    }

    /** Whether a cell with a value touches the area. */
    private static boolean reaches(Field heights, Box area) {
        Lattice lattice = heights.lattice();
        Box centres = grown(area, lattice.lonStep() / 2, lattice.latStep() / 2);
        return IntStream.range(0, lattice.size())
                .anyMatch(node -> !Float.isNaN(heights.values()[node])
                        && centres.contains(
                                lattice.lon(node % lattice.columns()), lattice.lat(node / lattice.columns())));
    }

    private static Box grown(Box box, double lons, double lats) {
        return Box.of(
                box.west() - lons,
                Math.max(-90, box.south() - lats),
                box.east() + lons,
                Math.min(90, box.north() + lats));
    }

    private static InputException elsewhere(InputFile file, Layer layer, Box area) {
        Axis lons = Axis.longitudes(file, layer.lons());
        Axis lats = Axis.latitudes(file, layer.lats());
        return file.error(String.format(
                Locale.ROOT,
                "it has no value in the area wanted, %.2f,%.2f,%.2f,%.2f (west,south,east,north). Its grid covers"
                        + " %.2f,%.2f,%.2f,%.2f.",
                area.west(),
                area.south(),
                area.east(),
                area.north(),
                lons.first(),
                lats.first(),
                lons.at(lons.size() - 1),
                lats.at(lats.size() - 1)));
    }
}
