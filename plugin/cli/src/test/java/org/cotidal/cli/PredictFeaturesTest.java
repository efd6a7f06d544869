package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.JDBC;

/**
 * Predict from GIS file to GIS file. The inputs are GDAL's, from {@code gis/make.sh}: two soundings of 100 and 99.9 ft, when
 * the sea stands at 0.5 and -0.5 m.
 */
class PredictFeaturesTest {
    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void storeAModel() {
        terminal = new Terminal(home);
        UniformSea.store(home, "sea", 0.5);
    }

    private static Path resource(String name) {
        return Path.of(System.getProperty("cotidal.root"), "plugin/cli/src/test/resources/org/cotidal/cli", name);
    }

    private static Object[] predict(Path source, String options, Object... more) {
        return Stream.of(
                        Stream.of("Predict", "--model", "sea", "--infer", false, "--source", source),
                        Stream.of(options.split(" ")).filter(word -> !word.isEmpty()),
                        Stream.of(more))
                .flatMap(words -> words)
                .toArray();
    }

    private Path table(String text) throws IOException {
        return Files.writeString(home.resolve("rows.csv"), text.replace('/', '\n') + "\n");
    }

    private static List<String> query(Path file, String sql) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Connection database = JDBC.createConnection("jdbc:sqlite:" + file, new Properties());
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            while (row.next()) {
                rows.add(row.getString(1));
            }
        }
        return rows;
    }

    static Stream<Arguments> everyKindToEveryKind() {
        return Stream.of(
                        "survey.gpkg.gz --layer soundings",
                        "survey.shp.zip ",
                        "utm.geojson ",
                        "xyz.csv --crs EPSG:32630",
                        "wkt.csv --crs 32630")
                .flatMap(input ->
                        Stream.of("gpkg", "shp", "zip", "geojson", "csv").map(ending -> Arguments.of(input, ending)));
    }

    /** The result is read by predicting at it again. Its position is where PROJ puts 5.5 W, 48.3 N. */
    @ParameterizedTest
    @MethodSource
    void everyKindToEveryKind(String input, String ending) {
        String[] words = input.split(" ", 2);
        Path out = home.resolve("out." + ending);
        terminal.text(predict(resource("gis/" + words[0]), words[1], "--out", out));

        JsonNode again = terminal.json(
                predict(out, ending.equals("csv") ? "--format geojson --crs EPSG:32630" : "--format geojson"));

        assertThat(again.at("/crs/properties/name").asText()).containsPattern("32630|UTM_Zone_30N");
        JsonNode first = again.at("/features/0");
        assertThat(first.at("/geometry/coordinates/0").asDouble()).isCloseTo(314_601.7139, within(1e-4));
        assertThat(first.at("/geometry/coordinates/2").asDouble()).isEqualTo(-7.5);
        assertThat(first.at("/properties/station id").textValue()).isEqualTo("007");
        assertThat(first.at("/properties/note").textValue()).isEqualTo("Île \"A\"");
        assertThat(first.at("/properties/beam").isInt()).isTrue();
        assertThat(first.at("/properties/LAT").doubleValue()).isEqualTo(-3.1);
        assertThat(again.at("/features/1/properties/day").isNull()).isTrue();
        assertThat(again.get("features").findValuesAsText("tide")).containsExactly("0.5", "-0.5");
        assertThat(again.findValuesAsText(ending.matches("shp|zip") ? "reducedDep" : "reducedDepth"))
                .containsExactly("29.98", "30.9495");
    }

    @Test
    void aGeoPackageKeepsItsTableKeysTypesAndGeometries() throws IOException, SQLException {
        Path in = home.resolve("in.gpkg");
        try (InputStream packed = new GZIPInputStream(Files.newInputStream(resource("gis/survey.gpkg.gz")))) {
            Files.copy(packed, in);
        }
        Path out = home.resolve("out.gpkg");

        terminal.text(predict(Path.of(in + "|layername=soundings"), "", "--out", out));

        String columns = "SELECT name || ' ' || type FROM pragma_table_info('soundings')";
        assertThat(query(out, columns))
                .startsWith(query(in, columns).toArray(String[]::new))
                .endsWith("tide REAL", "seaDistance REAL", "reducedDepth REAL", "tideError REAL", "reducedError REAL");
        for (String sql : List.of(
                "SELECT fid || hex(geom) || time || quote(note) || quote(beam) FROM soundings",
                "SELECT geometry_type_name || srs_id || z || m FROM gpkg_geometry_columns WHERE table_name = 'soundings'")) {
            assertThat(query(out, sql)).isEqualTo(query(in, sql));
        }
        assertThat(terminal.refusal(predict(in, "--layer soundings", "--out", in)))
                .contains("it is the input source");
        assertThat(terminal.refusal(predict(in, ""))).contains("in.gpkg: its layers are soundings, swaths");
    }

    @Test
    void aPolygonTakesTheTideOfAPointOnItAndKeepsItsHole() {
        Path swaths = resource("gis/survey.gpkg.gz");

        JsonNode features = terminal.json(predict(swaths, "--layer swaths --format geojson"));
        JsonNode row = terminal.json(predict(swaths, "--layer swaths")).at("/rows/0");

        assertThat(features.at("/features/0/geometry/coordinates")).hasSize(2);
        assertThat(features.at("/report/warnings").toString()).contains("one point on it");
        assertThat(Math.hypot(row.get("lon").asDouble() + 5.5, row.get("lat").asDouble() - 48.3))
                .isBetween(0.009, 0.02);
        assertThat(row.get("WKT").asText()).startsWith("POLYGON");
    }

    @Test
    void theCaseInUtmHasTheTideOfItsPlaceInDegrees() {
        terminal.text(
                "ImportModel",
                "--name",
                "sample",
                "--source",
                Path.of(System.getProperty("cotidal.root"), "samples/data/tides.zip"));

        JsonNode row = terminal.json(
                        "Predict", "--model", "sample", "--source", resource("cases/soundings-utm.geojson"))
                .at("/rows/0");

        assertThat(row.get("lon").asDouble()).isCloseTo(-5.5, within(1e-6));
        assertThat(row.get("tide").asDouble()).isCloseTo(0.179, within(5e-4));
        assertThat(row.get("reducedDepth").asDouble()).isCloseTo(24.25 - 0.179, within(5e-4));
    }

    /** With a datum shift or axes in it, QGIS would not know the system by its code. */
    @Test
    void aCodeBecomesAPlainPrj() throws IOException {
        terminal.text(
                predict(table("time,x,y/2027-03-01,70000,6830000"), "--crs EPSG:2154", "--out", home.resolve("r.shp")));

        assertThat(home.resolve("r.prj"))
                .content()
                .startsWith("PROJCS[")
                .endsWith("AUTHORITY[\"EPSG\",\"2154\"]]")
                .doesNotContain("TOWGS84", "AXIS");
    }

    @Test
    void newColumnsFollowTheReleasedOnes() {
        assertThat(terminal.text(predict(resource("gis/survey.geojson"), "--format csv --outputZone UTC")))
                .startsWith(
                        "station id,time,Depth (ft),beam,note,day,lon,lat,tide,seaDistance,tideTime,reducedDepth,tideError,reducedError,LAT,X,Y,Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            depth           | 999   | ''                                    | 998.5
            Sounding [cm]   | 250   | ''                                    | 2
            depth (fathoms) | 10    | ''                                    | 17.788
            depth (fm)      | 10    | ''                                    | 17.788
            depth_usft      | 10    | ''                                    | 2.548
            d               | 10    | --depthColumn d --depthUnits ft       | 2.548
            z               | -10    | --depthColumn z --depthPositive up    | 9.5
            depth           | -1    | --depthPositive down                  | -1.5
            depth           | -9999 | ''                                    | null
            depth           | 5-6   | ''                                    | null
            depth           | -10   | ''                                    | ''
            depth           | 10    | --depthColumn none                    | ''
            z               | -10   | ''                                    | ''
            """)
    void aDepthIsReduced(String heading, String depth, String options, String reduced) throws IOException {
        JsonNode result = terminal.json(
                predict(table("time,lon,lat," + heading + "/2027-03-01T00:00Z,-140,0," + depth), options));

        assertThat(result.at("/rows/0/reducedDepth").asText().replaceFirst("\\.0$", ""))
                .isEqualTo(reduced);
        assertThat(result.get("warnings").toString().contains("reducedDepth"))
                .isEqualTo(heading.equals("depth") && options.isEmpty() && reduced.matches("|null"));
    }

    @Test
    void theHeightOfAPointMayBeItsDepth() {
        Path survey = resource("gis/utm.geojson");

        assertThat(terminal.json(predict(survey, "--depthColumn Z --depthPositive up"))
                        .findValuesAsText("reducedDepth"))
                .containsExactly("7.0", "9.0");
        assertThat(terminal.refusal(predict(survey, "--depthColumn Z"))).contains("depthPositive=up");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,X,Y/2027-03-01,314601,5352665      | ''                         | rows.csv: its x and y are not degrees
            time,X,Y/2027-03-01,314601,5352665      | --crs EPSG:99999           | crs: the CRS 'EPSG:99999' is unknown
            time,X,Y/2027-03-01,314601,5352665      | --crs EPSG:4258            | line 2: the position 314601.0
            time,E,N/2027-03-01,1,2/2027-03-01,1,b  | --crs EPSG:32630           | line 3: 'b' is not a number
            time,lon,lat/2027-03-01,-140,0          | --depthColumn d            | depthColumn is 'd'
            time,lon,lat/2027-03-01,-140,0          | --depthUnits ft            | no column is named as a depth
            name,lon,lat,d/a,-140,0,1               | --depthColumn d --start 2027-03-01 | rows that have times of their own
            time,lon,lat/2027-03-01,-140,0          | --layer a                  | layer is 'a'
            time,lon,lat/2027-03-01,-140,0          | --format csv               | is not that of the format csv
            """)
    void aBadTableIsExplainedAndLeavesNoFile(String table, String options, String message) throws IOException {
        assertThat(terminal.refusal(predict(table(table), options, "--out", home.resolve("out/r.shp"))))
                .contains(message);
        assertThat(home.resolve("out")).doesNotExist();
    }

    @Test
    void aShapefileThatCannotBeWrittenLeavesTheEarlierOne() throws IOException {
        Path out = home.resolve("out/r.shp");
        terminal.text(predict(
                table("time,a,b/2027-03-01,314601,5352665"),
                "--crs EPSG:32630 --lonColumn a --latColumn 3",
                "--out",
                out));
        byte[] earlier = Files.readAllBytes(out);

        assertThat(terminal.refusal(
                        predict(table("time,lon,lat,note/2027-03-01,-140,0," + "x".repeat(300)), "", "--out", out)))
                .contains("'note' of feature 1");
        assertThat(out).hasBinaryContent(earlier);
        assertThat(home.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("r.shp", "r.shx", "r.dbf", "r.prj", "r.cpg");
    }

    @ParameterizedTest
    @CsvSource({
        "ListModels, r.geojson",
        "ListModels, r.gtx",
        "Grid --model sea --quantity S2, r.json",
        "Grid --model sea --quantity S2, r.txt"
    })
    void anEndingThatTheResultCannotHonourIsRefused(String command, String name) {
        assertThat(terminal.refusal(Stream.concat(Stream.of(command.split(" ")), Stream.of("--out", home.resolve(name)))
                        .toArray()))
                .contains("cannot be written as");
    }

    /** In UTM: a place without a geometry, a line of the same name, and a point. */
    private Path places() throws IOException {
        return Files.writeString(home.resolve("places.geojson"), """
                {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:32630"}}, "features": [
                 {"type": "Feature", "id": 5, "properties": {"name": "quay", "berth": 1}, "geometry": null},
                 {"type": "Feature", "id": 7, "properties": {"name": "quay", "berth": 2},
                  "geometry": {"type": "LineString", "coordinates": [[314601, 5352665], [314701, 5352665]]}},
                 {"type": "Feature", "id": 9, "properties": {"name": "buoy", "berth": 3},
                  "geometry": {"type": "Point", "coordinates": [307186, 5352912]}}]}""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --times 2027-03-01T00:00Z                                           | id,berth,tide  | 5 1 NULL/7 2 0.5/9 3 0.5
            --times 2027-03-01T00:00Z,2027-03-01T06:00Z                         | place_id,tide  | 5 NULL/7 0.5/7 -0.5/9 0.5/9 -0.5
            --times 2027-03-01T06:00Z --keep station=buoy                       | id,height,tide | 9 -0.5 -0.5
            --times 2027-03-01T06:00Z --keep berth=1,3                          | id,name_2,tide | 5 NULL NULL/9 'buoy' -0.5
            --start 2027-03-01T01:00Z --end 2027-03-01T13:00Z --output extremes | berth,type     | 1 NULL/2 'low'/2 'high'/3 'low'/3 'high'
            --output none --datums                                              | id,MLW<0       | 5 NULL/7 1/9 1
            """)
    void placesKeepTheirFeatures(String options, String columns, String rows) throws IOException, SQLException {
        Path out = home.resolve("out.gpkg");

        terminal.text(predict(places(), options, "--out", out));

        assertThat(query(out, "SELECT quote(" + columns.replace(",", ") || ' ' || quote(") + ") FROM places"))
                .containsExactly(rows.split("/"));
        assertThat(query(out, "SELECT srs_id FROM gpkg_geometry_columns")).containsExactly("32630");
    }

    @Test
    void placesKeepTheirGeometryButTheirCsvIsThatOfPoints() throws IOException {
        String times = "--times 2027-03-01T00:00Z,2027-03-01T06:00Z --format ";

        JsonNode features = terminal.json(predict(places(), times + "geojson")).get("features");

        assertThat(features)
                .extracting(feature -> feature.at("/geometry/type").asText())
                .containsExactly("", "LineString", "LineString", "Point", "Point");
        assertThat(features.at("/2/geometry/coordinates/1/0").asDouble()).isEqualTo(314_701);
        assertThat(features.get(2).has("id")).isFalse();
        assertThat(terminal.text(predict(places(), times + "csv")).lines())
                .startsWith("name,lon,lat,time,height,type")
                .hasSize(5);
    }

    @Test
    void aKeyThatRepeatsBecomesAField() throws IOException, SQLException {
        Path in = home.resolve("in.gpkg");
        Path out = home.resolve("out.gpkg");
        terminal.text(predict(places(), "--output none --datums", "--out", in));

        terminal.text(predict(in, "--times 2027-03-01T00:00Z,2027-03-01T06:00Z", "--out", out));

        assertThat(query(out, "SELECT fid || ' ' || place_fid FROM places"))
                .containsExactly("1 1", "2 2", "3 2", "4 3", "5 3");
    }

    @Test
    void unlikeListsOfPlacesAreRefusedOnlyAsALayer() throws IOException {
        Path folder = Files.createDirectory(home.resolve("lists"));
        Files.writeString(folder.resolve("a.csv"), "name,lon,lat\na,-140,0\n");
        Files.writeString(folder.resolve("b.csv"), "name,lon,lat,berth\nb,-141,0,2\n");
        String times = "--times 2027-03-01T00:00Z";

        assertThat(terminal.json(predict(folder, times)).get("points")).hasSize(2);
        assertThat(terminal.refusal(predict(folder, times, "--out", home.resolve("r.gpkg"))))
                .contains("other columns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpkg", "shp", "geojson"})
    void placesAndConstantsComeFromGisFilesToo(String ending) throws IOException {
        Path constants = home.resolve("constants." + ending);
        terminal.text(predict(
                table("name,easting,northing/Iroise,314601.7139,5352665.7356"),
                "--crs EPSG:32630 --output none --constants --datums",
                "--out",
                constants));

        JsonNode tide = terminal.json(
                        "Predict",
                        "--source",
                        constants,
                        "--infer",
                        false,
                        "--times",
                        "2027-03-01T06:00Z",
                        "--format",
                        "geojson")
                .at("/features/0");

        assertThat(tide.at("/properties/name").asText()).isEqualTo("Iroise");
        assertThat(tide.at("/properties/height").asDouble()).isEqualTo(-0.5);
        assertThat(tide.at("/geometry/coordinates/1").asDouble()).isCloseTo(48.3, within(1e-8));
    }

    @Test
    void inACrsOfFeetADepthNeedsItsUnit() throws IOException {
        Path rows = table("X,Y,Z,time,depth/5998000,2125000,-10,2027-03-01T00:00Z,10");

        assertThat(terminal.refusal(predict(rows, "--crs EPSG:2227 --depthColumn Z --depthPositive up")))
                .contains("the CRS is in feet. Give depthUnits");
        assertThat(terminal.text(predict(rows, "--crs EPSG:2227"))).contains("gets no reducedDepth", "Give depthUnits");
        JsonNode row =
                terminal.json(predict(rows, "--crs EPSG:2227 --depthUnits ft")).at("/rows/0");
        assertThat(row.get("reducedDepth").asDouble() + row.get("tide").asDouble())
                .isCloseTo(3.048, within(1e-4));
    }

    @Test
    void datesWithoutHoursAreNamed() throws IOException {
        assertThat(terminal.text(predict(table("date,lon,lat/2027-03-01,-140,0"), "")))
                .contains("tide of midnight");
        assertThat(terminal.text(predict(table("date,lon,lat/2027-03-01T00:00Z,-140,0"), "")))
                .doesNotContain("midnight");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lon (W),lat/140,10", "lon,ew,lat,ns/140,W,10,N", "lon,lat/140 00.0 W,10 00.0 N"})
    void hemispheresHoldInAnyGeographicCrs(String text) throws IOException {
        Path rows = table("time," + text.replace("/", "/2027-03-01T00:00Z,"));

        assertThat(terminal.json(predict(rows, "--crs EPSG:4269 --format geojson"))
                        .at("/features/0/geometry/coordinates"))
                .hasToString("[-140.0,10.0]");
    }

    /** The second {@code .prj} is GDAL's for that code. */
    @Test
    void aShapefileMayBeInThreeDimensions() throws IOException {
        Path out = home.resolve("r.shp");
        terminal.text(predict(table("time,X,Y/2027-03-01T00:00Z,-140,0"), "--crs EPSG:4979", "--out", out));

        assertThat(home.resolve("r.prj")).content().doesNotContain("AXIS");
        Files.writeString(
                home.resolve("r.prj"),
                "GEOGCS[\"WGS_1984_3D\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],"
                        + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433],LINUNIT[\"Meter\",1.0]]");
        assertThat(terminal.json(predict(out, "")).at("/rows/0/lon").asDouble()).isCloseTo(-140, within(1e-6));
    }

    /** In Windows-1251, which the header's byte 201 names, the UTF-8 of "é" (C3 A9) reads as below. */
    @Test
    void aDbfMayNameItsCodePage() throws IOException {
        Path out = home.resolve("r.shp");
        terminal.text(predict(table("time,lon,lat,note/2027-03-01T00:00Z,-140,0,é"), "", "--out", out));
        Files.delete(home.resolve("r.cpg"));
        byte[] table = Files.readAllBytes(home.resolve("r.dbf"));
        table[29] = (byte) 201;
        Files.write(home.resolve("r.dbf"), table);

        assertThat(terminal.json(predict(out, "")).at("/rows/0/note").asText()).isEqualTo("Г©");
    }

    @Test
    void aGeoPackagesTimesHaveTheMillisecondsThatItsStandardAsksFor() throws IOException, SQLException {
        Path out = home.resolve("r.gpkg");
        terminal.text(predict(table("name,lon,lat/a,-140,0"), "--times 2027-03-01T06:00Z", "--out", out));

        assertThat(query(out, "SELECT time FROM rows")).containsExactly("2027-03-01T06:00:00.000Z");
    }
}
