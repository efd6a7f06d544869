package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.internal.MeanSurfaceGrid;
import org.cotidal.formats.store.internal.StoredDatums;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that give a model its mean sea level from a grid file. */
record MeanSurfaceInputs(
        @DescribeParameter(
                name = "meanSurface",
                min = 0,
                description = "A grid of mean sea level above the ellipsoid (GeoTIFF, GTX or netCDF), used in place of"
                        + " any that the model has. On a server it lies in the store's data folder.")
        @Nullable
        String source,

        @DescribeParameter(
                name = "meanSurfaceEllipsoid",
                min = 0,
                description = "The ellipsoid of a meanSurface that does not state it. By default WGS84, which serves"
                        + " for ETRS89 and GRS80 too; an altimetric surface, such as DTU's, has no default.")
        @Nullable
        Ellipsoid ellipsoid,

        @DescribeParameter(
                name = "meanSurfaceTideSystem",
                min = 0,
                description = "The permanent-tide system of a meanSurface that does not state it; by default mean.")
        @Nullable
        TideSystem tideSystem,

        @DescribeParameter(
                name = "meanSurfaceIsGeoid",
                min = 0,
                description =
                        "Whether meanSurface is the geoid of a land datum, such as NAVD88. Mean sea level above it"
                                + " then comes from that datum's official values at the model's stations. By default false.")
        @Nullable
        Boolean geoid) {

    /** A model, and what was assumed of its mean sea level. */
    record Applied(TideModel model, DatumOptions datums, List<String> warnings) {}

    boolean given() {
        return source != null;
    }

    /**
     * The model with the file's surface as its only one, or as it is if no file is named. Only the request's box is
     * read, or without one the model's area; and around the stations that the surface is tied at.
     */
    Applied applyTo(TideModel model, StoredDatums datums, GridRequest request, Access access, Progress progress) {
        if (source == null) {
            if (ellipsoid != null || tideSystem != null || geoid != null) {
                throw new InputException(
                        "meanSurfaceEllipsoid, meanSurfaceTideSystem and meanSurfaceIsGeoid describe a meanSurface, and"
                                + " none is given.");
            }
            return new Applied(model, datums.options(), List.of());
        }
        Lattice own = lattice(model);
        Box area = Objects.requireNonNullElse(request.box(), own.extent());
        // The last cell of a grid may reach past its box.
        double margin = Objects.requireNonNullElse(request.resolution(), own.latStep());
        for (Tie tie : datums.stations()) {
            if (tie.heights().containsKey(Datum.ELLIPSOID)) {
                margin = Math.max(margin, beyond(area, tie));
            }
        }
        MeanSurfaceGrid grid;
        try {
            grid = GridInputs.meanSurface(access, source, area, margin, progress);
        } catch (InputException e) {
            throw new InputException("meanSurface: " + e.getMessage(), e);
        }
        List<String> warnings = new ArrayList<>();
        Conventions conventions = new Conventions(
                Reference.ELLIPSOID, ellipsoidOf(grid, warnings), tideSystemOf(grid, warnings), TideKind.UNKNOWN);
        FieldTiles tiles =
                new FieldTiles(Stream.of(grid.surface().height(), grid.surface().error())
                        .filter(Objects::nonNull)
                        .toList());
        if (geoid == null
                && datums.stations().stream().anyMatch(tie -> tie.heights().containsKey(Datum.LAND))) {
            warnings.add(grid.fileName() + " was taken to be mean sea level. If it is the geoid of the model's land"
                    + " datum, give meanSurfaceIsGeoid.");
        }
        return new Applied(
                model.withMeanLevel(() -> tiles, conventions),
                new DatumOptions(datums.epoch(), datums.stations(), Boolean.TRUE.equals(geoid)),
                warnings);
    }

    /** Degrees by which a station lies outside a box. */
    private static double beyond(Box box, Tie tie) {
        double across = Math.abs(Angles.wrap180(tie.lon() - box.west() - box.width() / 2)) - box.width() / 2;
        return Math.max(across, Math.max(box.south() - tie.lat(), tie.lat() - box.north()));
    }

    private static Lattice lattice(TideModel model) {
        return (model.constituents().isEmpty()
                        ? model.tiles(model.surfaces().get(0))
                        : model.tiles(model.constituents().get(0)))
                .lattice();
    }

    private Ellipsoid ellipsoidOf(MeanSurfaceGrid grid, List<String> warnings) {
        Ellipsoid known = GridInputs.agreed(
                "meanSurfaceEllipsoid", grid.fileName(), grid.stated().ellipsoid(), ellipsoid, Ellipsoid.UNKNOWN);
        if (known != Ellipsoid.UNKNOWN) {
            return known;
        }
        if (grid.likely() == Ellipsoid.UNKNOWN) {
            throw new InputException("meanSurface: " + grid.fileName() + " does not state its ellipsoid. Altimetric"
                    + " surfaces come on TOPEX and on WGS84, which differ by 0.7 m. Give meanSurfaceEllipsoid.");
        }
        warnings.add(
                grid.likely() == Ellipsoid.TOPEX
                        ? grid.fileName() + " was taken to be above the TOPEX ellipsoid, as its grid mapping is."
                        : grid.fileName() + " does not state its ellipsoid, and was assumed to be above WGS84 or"
                                + " GRS80. If it is above TOPEX, which differs by 0.7 m, give meanSurfaceEllipsoid.");
        return grid.likely();
    }

    private TideSystem tideSystemOf(MeanSurfaceGrid grid, List<String> warnings) {
        TideSystem known = GridInputs.agreed(
                "meanSurfaceTideSystem", grid.fileName(), grid.stated().tideSystem(), tideSystem, TideSystem.UNKNOWN);
        if (known != TideSystem.UNKNOWN) {
            return known;
        }
        warnings.add(grid.fileName() + " does not state its permanent-tide system, and was assumed to be mean-tide."
                + " If it is not, give meanSurfaceTideSystem.");
        return TideSystem.MEAN;
    }
}
