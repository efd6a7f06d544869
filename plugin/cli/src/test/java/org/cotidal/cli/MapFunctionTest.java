package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.processes.Coverages;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.CoverageReadingTransformation.ReaderAndParams;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.function.EnvFunction;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The styles' functions on a GeoTIFF whose value is its latitude. */
class MapFunctionTest {
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

    private GeoTiffReader reader;

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        Lattice lattice = Lattice.cells(new Box(-160, -50, -100, -30), 0.05);
        Raster raster = new Raster(
                lattice,
                List.of(new Raster.Band(
                        "msl", "m", Field.of(lattice, (lon, lat) -> lat).values())));
        Path file = folder.resolve("msl.tif");
        try (OutputStream out = Files.newOutputStream(file)) {
            Coverages.writeGeoTiff(Coverages.of("msl", raster), out);
        }
        reader = new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
    }

    @AfterEach
    void close() {
        reader.dispose();
        EnvFunction.clearLocalValues();
    }

    private ReaderAndParams map(double west, double south, double degrees) {
        ReferencedEnvelope area =
                new ReferencedEnvelope(west, west + degrees, south, south + degrees, DefaultGeographicCRS.WGS84);
        EnvFunction.setLocalValues(Map.of("wms_bbox", area, "wms_width", 40, "wms_height", 40));
        return new ReaderAndParams(reader, new GeneralParameterValue[0]);
    }

    private static Object image(Object layer, String band) {
        return FILTERS.function("cotidalImage", FILTERS.literal(band)).evaluate(layer);
    }

    @Test
    void aGridThatIsFinerThanTheMapIsThinnedToWithinHalfAPixel() {
        float[] pixels = ((GridCoverage2D) image(map(-150, -48, 16), "1"))
                .getRenderedImage()
                .getData()
                .getSamples(7, 0, 1, 40, 0, (float[]) null);
        for (int y = 0; y < pixels.length; y++) {
            assertThat(Math.abs(pixels[y] - (-32 - 0.4 * (y + 0.5)))).isLessThan(0.2);
        }
    }

    @Test
    void aMapOutsideTheLayerIsEmptyAndAMistakeIsNamed() {
        assertThat(image(map(20, 20, 10), "1")).isNull();
        assertThatThrownBy(() -> image(map(-150, -48, 16), "phase")).hasMessageContaining("no band 'phase'");
        assertThatThrownBy(() -> image("a feature", "1")).hasMessageContaining("only as the transformation");
    }

    @Test
    void nothingIsHeldAfterAMap() {
        ReaderAndParams layer = map(-150, -48, 16);
        assertThat(image(layer, "1")).isNotNull();
        WeakReference<Object> held = new WeakReference<>(layer);
        layer = null;
        System.gc();
        assertThat(held.get()).isNull();
    }

    @Test
    @Timeout(300)
    void linesAreDrawnWhileEveryWorkerIsBusy() throws InterruptedException {
        CountDownLatch busy = new CountDownLatch(Workers.threads());
        CompletableFuture<Void> release = new CompletableFuture<>();
        Thread fit = new Thread(() -> Workers.forEach(Workers.threads(), Progress.NONE, "Fitting", step -> {
            busy.countDown();
            release.join();
        }));
        fit.start();
        try {
            busy.await();
            Object lines = FILTERS.function(
                            "cotidalFeatures",
                            FILTERS.function(
                                    "tides:CotidalLines",
                                    FILTERS.function("parameter", FILTERS.literal("data")),
                                    FILTERS.function("parameter", FILTERS.literal("band"), FILTERS.literal(1)),
                                    FILTERS.function(
                                            "parameter", FILTERS.literal("levels"), FILTERS.literal("-45,-40"))))
                    .evaluate(map(-150, -48, 16));
            assertThat(((SimpleFeatureCollection) lines).size()).isEqualTo(2);
        } finally {
            release.complete(null);
            fit.join();
        }
    }
}
