package org.cotidal.processes.internal.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.processes.internal.output.SpooledRaster;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;

/** A grid in a temporary file must give what the same grid gives from memory. */
class SpooledCoverageTest {
    /** Longitude and latitude, with a band of land. */
    private static Drawing places(double step) {
        Canvas canvas = new Canvas(Lattice.cells(Box.WORLD, step), Box.WORLD, (lon, lat) -> lon > 10 && lon < 20, null);
        return new Drawing(
                canvas, List.of(Drawing.band("lon", "m"), Drawing.band("lat", "m")), () -> (lon, lat, bands) -> {
                    bands[0] = (float) lon;
                    bands[1] = (float) lat;
                });
    }

    private static GridCoverage2D coverage(RasterRows cells) {
        return Rasters.of("places", new RasterCoverage.Content(cells, Optional.empty(), Coastlines::bundled));
    }

    private static byte[] files(GridCoverage2D coverage) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        GridFiles.writeGeoTiff(coverage, bytes);
        GridFiles.writeNetcdf(coverage, bytes);
        return bytes.toByteArray();
    }

    @Test
    void itsFilesAndItsImageAreTheSame() throws IOException {
        Drawing drawing = places(0.6);
        Raster whole = drawing.whole(Progress.NONE);
        try (SpooledRaster spooled = SpooledRaster.of(drawing, Progress.NONE)) {
            GridCoverage2D coverage = coverage(spooled);

            assertThat(files(coverage)).isEqualTo(files(coverage(new RasterRows.Held(whole))));
            assertThat(new CoverageCells(coverage).readAll().stream().map(Field::values))
                    .containsExactly(
                            whole.bands().get(0).values(), whole.bands().get(1).values());
        }
    }

    @Test
    void itsPictureHasFewerCellsInTheRightPlaces() {
        try (SpooledRaster spooled = SpooledRaster.of(places(0.1), Progress.NONE)) {
            Raster picture = spooled.picture();

            assertThat(picture.lattice().size()).isEqualTo(spooled.lattice().size() / 4);
            assertThat(picture.lattice().wraps()).isTrue();
            assertThat(picture.bands().stream().map(band -> new Field(picture.lattice(), band.values()).at(-50, -50)))
                    .allSatisfy(value -> assertThat(value).isCloseTo(-50, within(1e-4)));
        }
    }

    @Test
    void disposingOfItRemovesTheFile() {
        GridCoverage2D coverage = coverage(SpooledRaster.of(places(10), Progress.NONE));

        coverage.dispose(true);

        assertThatThrownBy(() -> files(coverage)).hasMessageContaining("temporary file cannot be read");
    }
}
