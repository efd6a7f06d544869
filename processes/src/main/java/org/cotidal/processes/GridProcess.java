package org.cotidal.processes;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.coast.ModelCoast;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.prediction.Level;
import org.cotidal.engine.prediction.TideGrids;
import org.cotidal.engine.prediction.TideQuantity;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.processes.internal.geotools.RasterCoverage;
import org.cotidal.processes.internal.geotools.Rasters;
import org.cotidal.processes.internal.output.SpooledRaster;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:Grid} process. */
@DescribeProcess(
        title = "Grid a model",
        description = "Draws one quantity of a stored model as a grid in EPSG:4326, with no-data on land and wherever"
                + " the observations support no estimate.")
public final class GridProcess {
    /** A grid that would take more than this share of the working memory is drawn into a temporary file. */
    private static final double HELD_SHARE = 1.0 / 8;

    @DescribeResult(
            name = "result",
            description = "For a constituent: amplitude (m), Greenwich phase lag (degrees), in-phase and quadrature"
                    + " parts (m), and the standard error of each part (m). For a surface: its height and standard"
                    + " error (m). For any other quantity: one band. With against: the model less the other; for a"
                    + " constituent, the vector (m), amplitude (m) and phase (degrees) differences."
                    + " GTX holds the first band alone.")
    public GridCoverage2D execute(
            @DescribeParameter(name = "model", description = "The name of a stored model.") String model,
            @DescribeParameter(
                            name = "quantity",
                            description = "A constituent such as M2; a surface: msl, sst or geoid; tide_height,"
                                    + " form_factor or spring_range; or a tidal datum: lat, hat, mhws or mlws.")
                    String quantity,
            GridOptions grid,
            @DescribeParameter(
                            name = "time",
                            min = 0,
                            description = "The instant of tide_height: ISO 8601, UTC unless it says otherwise.")
                    @Nullable
                    Instant time,
            @DescribeParameter(
                            name = "relativeTo",
                            min = 0,
                            description = "What tide_height and the tidal datums are counted from: by default msl,"
                                    + " or with meanSurface the ellipsoid. With ellipsoid, the GeoTIFF of a datum or"
                                    + " of msl is a Geodetic TIFF Grid for PROJ, whose first band is named"
                                    + " geoid_undulation.")
                    @Nullable
                    Level relativeTo,
            MeanSurfaceInputs meanSurface,
            AgainstInputs against,
            Access access,
            Progress progress) {
        Level level = relativeTo != null ? relativeTo : meanSurface.given() ? Level.ELLIPSOID : Level.MSL;
        boolean aboveEllipsoid = level == Level.ELLIPSOID && isLevel(quantity);
        if (meanSurface.given() && (!aboveEllipsoid || against.given())) {
            throw new InputException("meanSurface: it serves only for msl, tide_height and the tidal datums, with"
                    + " relativeTo=ellipsoid and without against. Leave it out.");
        }
        try (StoredModel stored = access.openToDownload(model)) {
            GridRequest request = grid.request();
            MeanSurfaceInputs.Applied applied = meanSurface.applyTo(stored.model(), request, access, progress.silent());
            TideModel tides = applied.model();
            ModelCoast coast = Coastlines.of(tides, grid.coastline().read(access, progress.silent()));
            Conventions noDatum = new Conventions(
                    Reference.UNKNOWN,
                    Ellipsoid.UNKNOWN,
                    TideSystem.UNKNOWN,
                    tides.conventions().tide());
            if (against.given()) {
                against.model().ifPresent(access::checkDownload);
                GridLabel label = new GridLabel(model, quantity.strip() + "_difference", noDatum);
                return against.compare(
                        tides,
                        coast,
                        quantity,
                        access,
                        progress,
                        pair -> draw(
                                label, pair.drawing(quantity, request.box(), request.resolution()), coast, progress));
            }
            Optional<TideQuantity> derived = TideQuantity.find(quantity);
            Conventions drawn = derived.isEmpty() || aboveEllipsoid
                    ? new Conventions(
                            tides.conventions().reference(), request.ellipsoid(), request.tideSystem(), noDatum.tide())
                    : noDatum;
            Drawing drawing = new TideGrids(tides, coast).drawing(quantity, request, level, time, progress);
            List<String> warnings = new ArrayList<>(applied.warnings());
            derived.filter(found -> found == TideQuantity.LAT || found == TideQuantity.HAT)
                    .flatMap(found -> ConstantsReview.ofModel(tides.constituents()))
                    .ifPresent(warnings::add);
            boolean separation = aboveEllipsoid && !derived.equals(Optional.of(TideQuantity.TIDE_HEIGHT));
            GridLabel label = new GridLabel(model, quantity, drawn, String.join(" ", warnings), separation);
            return draw(label, drawing, coast, progress);
        }
    }

    /** Whether a quantity is a level of the sea, which rises and falls with mean sea level. */
    private static boolean isLevel(String quantity) {
        return TideQuantity.find(quantity).map(TideQuantity::isHeight).orElse(false)
                || Surface.find(quantity).equals(Optional.of(Surface.MSL));
    }

    private static GridCoverage2D draw(GridLabel label, Drawing drawing, ModelCoast coast, Progress progress) {
        double bytes = (double) Float.BYTES
                * drawing.bands().size()
                * drawing.lattice().size();
        RasterRows cells = bytes <= HELD_SHARE * Limit.workingMemory()
                ? new RasterRows.Held(drawing.whole(progress))
                : SpooledRaster.of(drawing, progress);
        Land land = drawing.canvas().land();
        return Rasters.of(
                label.quantity(),
                new RasterCoverage.Content(
                        cells, Optional.of(label), () -> coast.coastline(land, firstBand(cells.picture()))));
    }

    private static TiledGrid firstBand(Raster raster) {
        return new FieldTiles(
                List.of(new Field(raster.lattice(), raster.bands().get(0).values())));
    }
}
