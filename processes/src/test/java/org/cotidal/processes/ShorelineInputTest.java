package org.cotidal.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.internal.coast.BundledShore;
import org.cotidal.formats.store.ModelStore;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files are those that {@code shoreline/make.sh} makes with ogr2ogr. */
class ShorelineInputTest {
    private static final String[] FILES = {
        "land.geojson", "grid.geojson", "grid.shp", "grid.prj", "utm.shp.zip", "both.gpkg.gz", "lines.gpkg.gz"
    };

    @TempDir
    Path folder;

    @BeforeEach
    void copyFiles() throws IOException {
        Access.install(new LocalHost(new ModelStore(folder.resolve("store"))));
        for (String name : FILES) {
            try (InputStream in = ShorelineInputTest.class.getResourceAsStream("shoreline/" + name)) {
                Files.copy(Objects.requireNonNull(in), folder.resolve(name));
            }
        }
    }

    @AfterEach
    void forgetHost() {
        Access.install(null);
    }

    private ShorelineInput read(String name, ShorelineInput.@Nullable Kind kind) {
        return ShorelineInput.read(Access.current(), folder + "/" + name, kind, BundledShore.shore(), Progress.NONE);
    }

    private void polygon(String crs, String rings) throws IOException {
        Files.writeString(folder.resolve("own.json"), """
                {"type": "Polygon", "coordinates": [%s], "crs": {"properties": {"name": "%s"}}}
                """.formatted(rings, crs));
    }

    @ParameterizedTest
    @CsvSource({
        "land.geojson, land, WGS 84 (assumed)",
        "grid.geojson, land, 27700",
        "utm.shp.zip, land, 30N",
        "both.gpkg.gz|layername=land, land, 3035",
        "both.gpkg.gz|layername=sea, water, 4258"
    })
    void everyFormatAndSystemGivesTheSameShore(String name, String kind, String crs) {
        ShorelineInput input = read(name, null);
        assertThat(input.reading().kind()).isEqualTo(kind);
        assertThat(input.reading().crs()).contains(crs);
        assertThat(input.reading().polygons()).isEqualTo(2);
        assertThat(input.warnings()).isEmpty();
        Shore shore = input.shore();
        // The creek is 70 m wide, and a datum that was not shifted would miss it.
        assertThat(shore.isLand(-1.2805, 50.705)).isFalse();
        assertThat(shore.isLand(-1.2815, 50.705)).isTrue();
        assertThat(shore.isLand(-1.2795, 50.705)).isTrue();
        assertThat(shore.isLand(-1.34, 50.653)).as("a hole").isFalse();
        // Southampton Water is not drawn, and lies beyond the hull of the sea's polygons.
        assertThat(shore.isLand(-1.35, 50.85)).isEqualTo(kind.equals("land"));
        assertThat(shore.isLand(-1.3, 51.2)).as("land beyond").isTrue();
        assertThat(shore.isLand(-1.3, 50.2)).as("sea beyond").isFalse();
    }

    @Test
    void aShapefileFindsItsPrjAndWarnsOfADatumThatItCannotPlace() {
        ShorelineInput input = read("grid.shp", null);
        assertThat(input.reading().crs()).contains("British");
        assertThat(input.shore().isLand(-1.34, 50.653)).as("a hole").isFalse();
        assertThat(input.warnings()).singleElement().asString().contains("grid.shp", "out of place", "GeoPackage");
    }

    @Test
    void aStatedKindOverridesTheEvidenceWithAWarning() {
        ShorelineInput input = read("land.geojson", ShorelineInput.Kind.WATER);
        assertThat(input.shore().isLand(-1.34, 50.68)).isFalse();
        assertThat(input.warnings()).singleElement().asString().contains("Check shorelineKind");
    }

    @Test
    void aPlainOutlineNeedsItsKindStated() throws IOException {
        polygon("urn:ogc:def:crs:OGC:1.3:CRS84", "[[-1.3, 50.4], [-1.299, 50.4], [-1.299, 50.401], [-1.3, 50.401]]");
        assertThatThrownBy(() -> read("own.json", null)).hasMessageContainingAll("own.json", "shorelineKind=land");
        ShorelineInput island = read("own.json", ShorelineInput.Kind.LAND);
        assertThat(island.shore().isLand(-1.2995, 50.4005)).isTrue();
        assertThat(island.shore().detail(Box.of(-1.31, 50.39, -1.29, 50.41))).isEqualTo(100);
        assertThat(island.reading().detail()).isCloseTo(111, within(1.0));
    }

    @Test
    void polygonsThatMatchNothingAreRefused() throws IOException {
        polygon("EPSG:4326", "[[50, -1.5], [51, -1.5], [51, -1.2], [50.3, -1.2], [50.3, -0.5], [50, -0.5]]");
        assertThatThrownBy(() -> read("own.json", null))
                .hasMessageContainingAll("not clear", "68 %", "longitudes 50.000 to 51.000");
    }

    @Test
    void waterCutOutInAProjectionLeavesNoDamAlongItsEdges() throws IOException {
        polygon("EPSG:32629", "[[2e5, 5e6], [3e5, 5e6], [3e5, 5.1e6], [2e5, 5.1e6]]");
        Shore shore = read("own.json", ShorelineInput.Kind.WATER).shore();
        for (double along = 0; along < 2; along += 1e-4) {
            assertThat(shore.isLand(-13.2 + along, 45.6) || shore.isLand(-12.2, 44.6 + along))
                    .isFalse();
        }
    }

    @Test
    void projectedPolygonsMayCrossTheAntimeridianOrRingAPole() throws IOException {
        polygon("EPSG:32660", "[[7e5, 3e6], [9e5, 3e6], [9e5, 3.1e6], [7e5, 3.1e6]]");
        Shore shore = read("own.json", ShorelineInput.Kind.LAND).shore();
        assertThat(shore.isLand(179.5, 27.5) && shore.isLand(-179.5, 27.5)).isTrue();
        assertThat(shore.isLand(10, 27.5)).as("the Sahara").isTrue();
        assertThat(shore.isLand(-170, 27.5)).isFalse();

        polygon("EPSG:3413", "[[-2e5, -2e5], [2e5, -2e5], [2e5, 2e5], [-2e5, 2e5]]");
        shore = read("own.json", ShorelineInput.Kind.LAND).shore();
        assertThat(shore.isLand(33, 89) && shore.isLand(-147, 89)).isTrue();
        assertThat(shore.isLand(33, 87)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lines.gpkg.gz              ; Lines and points
            both.gpkg.gz               ; [land, sea]
            both.gpkg.gz|layername=mud ; [land, sea]
            grid.prj                   ; nor a shapefile
            bare.shp                   ; .prj
            short.shp                  ; cut short
            short.gpkg                 ; not a whole GeoPackage
            own.json                   ; EPSG:99999
            """)
    void aFileThatCannotServeIsRefusedByName(String name, String cause) throws IOException {
        byte[] shapes = Files.readAllBytes(folder.resolve("grid.shp"));
        Files.write(folder.resolve("bare.shp"), shapes);
        Files.write(folder.resolve("short.shp"), Arrays.copyOf(shapes, 300));
        Files.writeString(folder.resolve("short.gpkg"), "SQLite format 3\0 and no more");
        polygon("EPSG:99999", "[[0, 0], [1, 0], [1, 1]]");
        assertThatThrownBy(() -> read(name, null))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, cause);
    }
}
