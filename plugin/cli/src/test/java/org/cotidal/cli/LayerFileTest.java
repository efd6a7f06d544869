package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.WaveBands;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.processes.Coverages;
import org.cotidal.processes.internal.geotools.GridFiles;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.CoverageReadingTransformation.ReaderAndParams;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.function.EnvFunction;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** A large layer's GeoTIFF, as GeoTools reads it and the styles draw it. */
class LayerFileTest {
    /** Odd both ways, large enough to be rounded, and all at sea. */
    private static final Lattice CELLS = new Lattice(-139.99, -49.99, 0.02, 0.02, 1101, 1001);

    @TempDir
    static Path folder;

    private static GeoTiffReader reader;

    /** A wave of 1 m whose phase turns by 20 degrees to each degree east and 10 to each north. */
    private static double phase(double lon, double lat) {
        return Angles.wrap360(20 * lon + 10 * lat);
    }

    @BeforeAll
    static void write() throws IOException {
        Drawing wave = new Drawing(
                Canvas.of(CELLS, null, null, LandMask.NONE::isLand), WaveBands.ALL, () -> (lon, lat, bands) -> {
                    double lag = Math.toRadians(phase(lon, lat));
                    WaveBands.fill((float) Math.cos(lag), (float) Math.sin(lag), Float.NaN, bands);
                });
        Path file = folder.resolve("M2.tif");
        GridFiles.writeLayer(wave, new GridLabel("sea", "M2", Conventions.UNKNOWN), file, strip -> {}, Progress.NONE);
        Envelope island = new Envelope(-130.003, -130.001, -50, -30);
        Coastlines.keepIn(folder, new Coastline(LandPolygons.of(new GeometryFactory().toGeometry(island))));
        reader = new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
    }

    @AfterAll
    static void close() {
        reader.dispose();
        EnvFunction.clearLocalValues();
    }

    private static float[] middleRowOfPhases(double west, double south, double degrees) {
        ReferencedEnvelope area =
                new ReferencedEnvelope(west, west + degrees, south, south + degrees, DefaultGeographicCRS.WGS84);
        EnvFunction.setLocalValues(Map.of("wms_bbox", area, "wms_width", 101, "wms_height", 101));
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        GridCoverage2D image = (GridCoverage2D) filters.function("cotidalImage", filters.literal("phase"))
                .evaluate(new ReaderAndParams(reader, new GeneralParameterValue[0]));
        return image.getRenderedImage().getData().getSamples(0, 50, 101, 1, 0, (float[]) null);
    }

    @Test
    void itsCellsKeepATenthOfAMillimetreInAFifthOfTheSpace() throws IOException {
        Raster raster = Coverages.raster(reader.read(new GeneralParameterValue[0]));
        for (int cell = 0; cell < CELLS.size(); cell += 997) {
            double lag = phase(CELLS.lon(cell % CELLS.columns()), CELLS.lat(cell / CELLS.columns()));
            float found = raster.bands().get(1).values()[cell];
            assertThat(found).isGreaterThanOrEqualTo(0).isLessThan(360);
            assertThat(Angles.wrap180(found - lag)).isCloseTo(0, within(0.002));
            assertThat((double) raster.bands().get(3).values()[cell])
                    .isCloseTo(Math.sin(Math.toRadians(lag)), within(5e-5));
            assertThat(raster.bands().get(4).values()[cell]).isNaN();
        }
        assertThat(Files.size(folder.resolve("M2.tif"))).isLessThan((long) Float.BYTES * CELLS.size());
    }

    @Test
    void aMapFromAnOverviewIsInPlaceAndHasNoFalsePhases() throws IOException {
        assertThat(reader.getResolutionLevels()).hasNumberOfRows(4);
        float[] phases = middleRowOfPhases(-128, -45, 8);
        for (int x = 0; x < phases.length; x++) {
            // A shift of a tenth of the layer's cell would make 0.04 degrees.
            assertThat(Angles.wrap180(phases[x] - phase(-128 + 8 * (x + 0.5) / 101, -41)))
                    .isCloseTo(0, within(0.04));
        }
    }

    @Test
    void aMapIsCutAtTheCoastlineBesideItThoughThatIsFinerThanItsCells() {
        float[] phases = middleRowOfPhases(-130.01, -40, 0.0101);
        assertThat(IntStream.range(0, 101).filter(x -> Float.isNaN(phases[x])))
                .containsExactlyElementsOf(IntStream.range(70, 90).boxed().toList());
    }
}
