package org.cotidal.processes;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.atlas.CurrentGrids;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.LoadGrids;
import org.cotidal.engine.internal.atlas.WaveSuffix;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.ModelCoast;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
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
                + " the observations support no estimate. A datum is carried onto the shore.")
public final class GridProcess {
    /** A grid that would take more than this share of the working memory is drawn into a temporary file. */
    private static final double HELD_SHARE = 1.0 / 8;

    /** Metres: a datum with a greater standard error is of no use on a chart. */
    private static final double POOR_DATUM = 0.5;

    @DescribeResult(
            name = "result",
            description =
                    "For a constituent or its load: amplitude (m), Greenwich phase lag (degrees), in-phase and quadrature"
                            + " parts (m), and the standard error of each part (m). For a surface or a datum: its height and standard"
                            + " error (m). For speed: speed (m/s), true direction toward which it flows (degrees), east, north and standard error (m/s)."
                            + " For an ellipse: major and minor (m/s), inclination and phase (degrees), and standard error (m/s)."
                            + " For spring_speed: it and its standard error (m/s). For any other quantity: one band. With against: the model less the other; for a"
                            + " constituent, the vector (m), amplitude (m) and phase (degrees) differences."
                            + " GTX holds the first band alone.")
    public GridCoverage2D execute(
            @DescribeParameter(name = "model", description = "The name of a stored model.") String model,
            @DescribeParameter(
                            name = "quantity",
                            description = "A constituent such as M2; a surface: msl, sst or geoid; tide_height,"
                                    + " form_factor or spring_range; a datum: lat, mllw, mlws, mlw, mtl, mhw, mhws, mhhw, hat or cd;"
                                    + " or of the currents: speed, spring_speed, power_density, or a wave's ellipse such as M2_current;"
                                    + " or a wave's radial load tide, on land too, such as M2_load.")
                    String quantity,
            GridOptions grid,
            @DescribeParameter(
                            name = "time",
                            min = 0,
                            description =
                                    "The instant of tide_height or speed: ISO 8601, UTC unless it says otherwise.")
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
                    Datum relativeTo,
            @DescribeParameter(
                            name = "maxSeaDistance",
                            min = 0,
                            minValue = 0,
                            maxValue = 300,
                            description = "Kilometres. A cell without a value takes that of the nearest sea within this"
                                    + " distance. For a datum the default is 10, unless a coastline is given;"
                                    + " otherwise it is 0.")
                    @Nullable
                    Double maxSeaDistance,
            @DescribeParameter(
                            name = "tide",
                            min = 0,
                            description =
                                    "Draws the ocean or the geocentric tide, whichever the model holds. The load alone is a quantity.")
                    @Nullable
                    TideKind tide,
            DatumInputs datums,
            MeanSurfaceInputs meanSurface,
            AgainstInputs against,
            Access access,
            Progress progress) {
        Datum level = relativeTo != null ? relativeTo : meanSurface.given() ? Datum.ELLIPSOID : Datum.MSL;
        boolean aboveEllipsoid = level == Datum.ELLIPSOID && isLevel(quantity);
        if (meanSurface.given() && (!aboveEllipsoid || against.given())) {
            throw new InputException("meanSurface: it serves only for msl, tide_height and the tidal datums, with"
                    + " relativeTo=ellipsoid and without against. Leave it out.");
        }
        try (StoredModel stored = access.openToDownload(model);
                LoadInputs.Opened load = grid.load().openToDownload(stored, access, progress.silent())) {
            List<String> warnings = new ArrayList<>();
            TideModel asked =
                    tide == null ? stored.model() : LoadInputs.part(tide).of(load.tide(), warnings);
            GridRequest request = grid.request();
            DatumInputs.Chosen official = datums.over(stored, access, progress.silent());
            MeanSurfaceInputs.Applied applied =
                    meanSurface.applyTo(asked, official.datums(), request, access, progress.silent());
            TideModel tides = applied.model();
            Coastline given = grid.coastline().read(access, progress.silent());
            ModelCoast coast = Coastlines.of(tides, given);
            Conventions noDatum = withoutDatum(tides.conventions().tide());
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
            Optional<Constituent> loading = WaveSuffix.LOAD.wave(quantity);
            if (loading.isPresent()) {
                Drawing drawing = new LoadGrids(load.tide()).drawing(loading.get(), request);
                String warning = String.join(" ", load.tide().warnings());
                GridLabel label = new GridLabel(model, quantity, Conventions.UNKNOWN, warning, false, Map.of());
                return draw(label, drawing, coast, progress);
            }
            Optional<TideQuantity> derived = TideQuantity.find(quantity);
            Optional<CurrentQuantity> current = CurrentQuantity.find(quantity);
            Conventions drawn = (derived.isEmpty() && current.isEmpty()) || aboveEllipsoid
                    ? new Conventions(
                            tides.conventions().reference(), request.ellipsoid(), request.tideSystem(), noDatum.tide())
                    : noDatum;
            boolean datum = derived.flatMap(TideQuantity::level).isPresent();
            double usual = datum && given == null ? ModelWaves.USUAL_REACH : 0;
            double reach = maxSeaDistance != null ? 1000 * maxSeaDistance : usual;
            Drawing drawing = current.isPresent()
                    ? new CurrentGrids(tides, current.get(), grid.level(), coast, reach).drawing(request, time)
                    : new TideGrids(tides, coast, applied.datums(), reach)
                            .drawing(quantity, request, level, time, progress);
            warnings.addAll(applied.warnings());
            warnings.addAll(official.warnings());
            ConstantsReview.ofModel(tides.constituents())
                    .filter(doubt -> datum || level.isTidal())
                    .ifPresent(warnings::add);
            boolean separation = aboveEllipsoid && !derived.equals(Optional.of(TideQuantity.TIDE_HEIGHT));
            RasterRows cells = cells(drawing, progress);
            if (datum) {
                uncertain(cells.picture()).ifPresent(warnings::add);
            }
            Map<String, String> heights = current.isPresent()
                    ? Map.of("level", grid.level().toString())
                    : attributes(derived, level, applied.datums());
            GridLabel label = new GridLabel(model, quantity, drawn, String.join(" ", warnings), separation, heights);
            return coverage(label, drawing, cells, coast);
        }
    }

    private static Conventions withoutDatum(TideKind tide) {
        return new Conventions(Reference.UNKNOWN, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, tide);
    }

    /** What a grid's file says of its epoch and its zero. */
    private static Map<String, String> attributes(Optional<TideQuantity> derived, Datum level, DatumOptions datums) {
        Map<String, String> heights = new TreeMap<>();
        if (derived.flatMap(TideQuantity::level).isPresent() || level.isTidal()) {
            heights.put("epoch", datums.epoch().toString());
        }
        if (derived.filter(TideQuantity::isHeight).isPresent()) {
            heights.put("relative_to", level.toString());
        }
        return heights;
    }

    /** GTX has no band of errors, and PROJ reads none, so the worst of them are put in words. */
    private static Optional<String> uncertain(Raster datum) {
        float[] errors = datum.bands().get(1).values();
        long known =
                IntStream.range(0, errors.length).filter(i -> errors[i] >= 0).count();
        long poor = IntStream.range(0, errors.length)
                .filter(i -> errors[i] > POOR_DATUM)
                .count();
        return poor == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The datum's standard error is over %.1f m in %.0f %% of the cells, far from the gauges. Look at"
                                + " the band standard_error before using them.",
                        POOR_DATUM,
                        Math.ceil(100.0 * poor / known)));
    }

    /** Whether a quantity is a level of the sea, which rises and falls with mean sea level. */
    private static boolean isLevel(String quantity) {
        return TideQuantity.find(quantity).map(TideQuantity::isHeight).orElse(false)
                || Surface.find(quantity).equals(Optional.of(Surface.MSL));
    }

    private static GridCoverage2D draw(GridLabel label, Drawing drawing, ModelCoast coast, Progress progress) {
        return coverage(label, drawing, cells(drawing, progress), coast);
    }

    private static RasterRows cells(Drawing drawing, Progress progress) {
        double bytes = (double) Float.BYTES
                * drawing.bands().size()
                * drawing.lattice().size();
        return bytes <= HELD_SHARE * Limit.workingMemory()
                ? new RasterRows.Held(drawing.whole(progress))
                : SpooledRaster.of(drawing, progress);
    }

    private static GridCoverage2D coverage(GridLabel label, Drawing drawing, RasterRows cells, ModelCoast coast) {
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
