package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tidal datums, and their ties to official values. */
class ChartDatumTest {
    /** Two stations in the western basin, whose MLLW is 10 and 20 cm under that of the waves. */
    private static final String WEST = """
            name,longitude,latitude,mllw,LAT,navd88
            north,-29.53,45.6,-1.275,-1.70,-0.9
            south,-29.53,45.4,-1.375,,-1.0
            """;

    private static final String GAUGES = """
            name,lon,lat,M2_amplitude,M2_phase,S2_amplitude,S2_phase,K1_amplitude,K1_phase,O1_amplitude,O1_phase
            a,3.9,53.6,1,100,0.3,140,0.2,200,0.15,180
            b,4.4,53.6,1,102,0.3,142,0.2,201,0.15,181
            c,3.9,53.8,1,101,0.3,141,0.2,200,0.15,180
            d,4.4,53.8,1,103,0.3,143,0.2,201,0.15,181
            """;

    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void storeTheModel() {
        terminal = new Terminal(home);
        TwoBasins.store(home);
    }

    private Path file(String text) {
        return TwoBasins.write(home.resolve(Integer.toHexString(text.hashCode()) + ".csv"), text);
    }

    private JsonNode points(String model, String places, Object... more) {
        List<Object> words = new ArrayList<>(
                List.of("Predict", "--model", model, "--points=" + places, "--output=none", "--datums"));
        words.addAll(List.of(more));
        return terminal.json(words.toArray()).get("points");
    }

    private JsonNode tied(String table, String places) {
        return points("basins", places, "--infer=false", "--officialDatums", file(table));
    }

    private String refusal(String table) {
        return terminal.refusal(
                "Predict",
                "--model=basins",
                "--points=-29.6,45.5",
                "--output=none",
                "--datums",
                "--officialDatums",
                file(table));
    }

    private static Path constants() throws URISyntaxException {
        return Path.of(
                ChartDatumTest.class.getResource("cases/constants-for-mllw.csv").toURI());
    }

    @Test
    void constantsGiveTheMeansOfTheirTurns() throws URISyntaxException {
        JsonNode result =
                terminal.json("Predict", "--source", constants(), "--infer=false", "--datums", "--output=none");
        JsonNode above = terminal.json(
                "Predict", "--source", constants(), "--infer=false", "--relativeTo=mllw", "--start=2027-01-01");

        assertThat(result.get("epoch").asText()).isEqualTo("2020-2038");
        assertThat(result.at("/points/0/datums/mllw").asDouble()).isCloseTo(-1.175, within(TwoBasins.SAMPLING));
        assertThat(result.at("/points/0/datums/mlw").asDouble()).isCloseTo(-1.030, within(TwoBasins.SAMPLING));
        assertThat(result.at("/points/0/datums/mhw").asDouble()).isCloseTo(1.028, within(TwoBasins.SAMPLING));
        assertThat(above.at("/points/0/mean").asDouble()).isCloseTo(1.175, within(TwoBasins.SAMPLING));
    }

    /** M2's nodal factor is 0.963 in 2025, and 1.038 in 2034. */
    @Test
    void theEpochCanBeSet() {
        double weak = points("basins", "-29.6,45.5", "--infer=false", "--epoch=2025")
                .at("/0/datums/mhw")
                .asDouble();
        double strong = points("basins", "-29.6,45.5", "--infer=false", "--epoch=2034")
                .at("/0/datums/mhw")
                .asDouble();

        // S2 and the diurnal waves take a few millimetres from that.
        assertThat(strong - weak).isCloseTo(0.075, within(0.006));
    }

    @Test
    void aDatumPassesThroughItsOfficialValuesAndNeverCrossesLand() {
        JsonNode points = tied(WEST, "-29.53,45.6;-29.53,45.4;-29.53,45.5;-29.47,45.5");

        assertThat(points.at("/0/datums/mllw").asDouble()).isCloseTo(-1.275, within(1e-4));
        assertThat(points.at("/0/datums/lat").asDouble()).isCloseTo(-1.70, within(1e-4));
        assertThat(points.at("/1/datums/mllw").asDouble()).isCloseTo(-1.375, within(1e-4));
        // Midway it is the mean of the two, drawn a little towards the waves' own.
        assertThat(points.at("/2/datums/mllw").asDouble()).isBetween(-1.325, -1.30);
        assertThat(points.at("/2/datums/land").asDouble()).isCloseTo(-0.95, within(0.002));
        assertThat(points.at("/3/datums/mllw").asDouble()).isCloseTo(TwoBasins.MLLW, within(TwoBasins.SAMPLING));
        assertThat(List.of(0, 2, 3))
                .extracting(i -> points.get(i).at("/datumErrors/mllw").asDouble())
                .isSorted()
                .startsWith(0.01);
    }

    @Test
    void pointsRowsAndGridsShareOneSurface() {
        Path ties = file(WEST);
        Path out = home.resolve("mllw.tif");
        Path rows = file("time,lon,lat\n2027-03-01T00:00Z,-29.655,45.455\n");

        double point = points("basins", "-29.655,45.455", "--officialDatums", ties)
                .at("/0/datums/mllw")
                .asDouble();
        terminal.text("Grid", "--model=basins", "--quantity=mllw", "--officialDatums", ties, "--out", out);
        JsonNode aboveMean = terminal.json("Predict", "--model=basins", "--source", rows);
        JsonNode aboveDatum = terminal.json(
                "Predict", "--model=basins", "--source", rows, "--relativeTo=mllw", "--officialDatums", ties);

        assertThat(WrittenGrid.heights(out).at(-29.655, 45.455)).isCloseTo(point, within(2e-4));
        assertThat(aboveMean.at("/rows/0/tide").asDouble()
                        - aboveDatum.at("/rows/0/tide").asDouble())
                .isCloseTo(point, within(2e-4));
    }

    @Test
    void aTableMayBeInFeetAboveItsOwnZeroAndNameItsChartDatum() {
        JsonNode point = tied("""
                        Station;Lat;Lon;MSL (ft);MLLW (ft);Chart datum
                        pier;45,5;-29,6;10,00;6,00;MLLW
                        """, "-29.6,45.5").get(0);

        assertThat(point.at("/datums/mllw").asDouble()).isCloseTo(-4 * 0.3048, within(1e-4));
        assertThat(point.at("/datums/cd").asDouble()).isCloseTo(-4 * 0.3048, within(1e-4));
    }

    @Test
    void whatCannotBeADatumIsRefusedWithItsLine() {
        assertThat(refusal("name,lon,lat,mllw\na,-29.6,45.5,-1.2\nb,-29.7,45.5,1.2\n"))
                .contains("line 3", "MLLW cannot lie 1.200 m above mean sea level");
        assertThat(refusal("name,lon,lat,mllw\na,,45.5,-1.2\n")).contains("line 2", "no longitude");
        assertThat(refusal("name,lon,lat,range\na,-29.6,45.5,2.2\n")).contains("no station has a value of mllw");
        assertThat(terminal.refusal(
                        "Predict", "--model=basins", "--points=-29.6,45.5", "--output=none", "--relativeTo=cd"))
                .contains("no official values of the chart datum", "FitModel");
    }

    @Test
    void aSpringDatumNeedsBothItsWaves() {
        UniformSea.store(home, "solar", 0.5);

        assertThat(terminal.refusal(
                        "Predict", "--model=solar", "--points=-140,0", "--start=2027-01-01", "--relativeTo=mlws"))
                .contains("relativeTo: mlws needs the waves M2 and S2");
    }

    @Test
    void aStationsOwnChartDatumIsTheZeroOfItsTideTable() {
        Path table = file("name,lon,lat,cd\nb,4.4,53.6,-1.62\na,3.9,53.6,-1.5\n");
        Path gauges = file(GAUGES);

        JsonNode result = terminal.json(
                "Predict",
                "--source",
                gauges,
                "--keep=station=b",
                "--output=none",
                "--relativeTo=cd",
                "--officialDatums",
                table);

        assertThat(result.at("/points/0/mean").asDouble()).isEqualTo(1.62);
        assertThat(terminal.refusal(
                        "Predict", "--source", gauges, "--output=none", "--relativeTo=cd", "--officialDatums", table))
                .contains("above the chart datum");
    }

    @Test
    void aFitKeepsItsTiesThroughUpdatesAndNamesTheDoubtful() {
        Path ties = file("""
                name,lon,lat,mllw,remark
                a,3.9,53.6,-1.21,
                b,4.4,53.6,-1.22,
                c,3.9,53.8,-1.90,typed badly
                inland,10,50,-1.2,
                """);
        List<Object> fit = List.of("FitModel", "--name=sea", "--bbox=3.8,53.5,4.5,53.9", "--resolution=0.05");

        JsonNode report = terminal.json(with(fit, "--source", file(GAUGES), "--datums", ties, "--epoch=1983-2001"));
        Path more = file(GAUGES.lines().findFirst().orElseThrow() + "\ne,4.1,53.7,1,101,0.3,141,0.2,200,0.15,180\n");
        terminal.text("FitModel", "--name=sea", "--update", "--source", more);
        JsonNode kept = terminal.json("Predict", "--model=sea", "--points=4.4,53.6", "--datums", "--output=none");
        terminal.text("FitModel", "--name=sea", "--update", "--datums", file("lon,lat,mllw\n4.4,53.6,-1.25\n"));

        assertThat(report.at("/datums/stations").asInt()).isEqualTo(3);
        assertThat(report.get("warnings").toString())
                .contains("c: Its official MLLW is -1.90", "inland: Its official datums were left out", "'remark'");
        assertThat(kept.get("epoch").asText()).isEqualTo("1983-2001");
        assertThat(kept.at("/points/0/datums/mllw").asDouble()).isCloseTo(-1.22, within(1e-4));
        assertThat(points("sea", "4.4,53.6").at("/0/datums/mllw").asDouble()).isCloseTo(-1.25, within(1e-4));
    }

    @Test
    void aModelThatWasNotFittedHereCanBeTied() {
        JsonNode report = terminal.json("FitModel", "--name=basins", "--update", "--datums", file(WEST));

        assertThat(report.at("/datums/stations").asInt()).isEqualTo(2);
        assertThat(points("basins", "-29.53,45.4").at("/0/datums/mllw").asDouble())
                .isCloseTo(-1.375, within(1e-4));
    }

    /** Stored models hold this text, so it must always be read. */
    @Test
    void theStoredFormOfTiesIsRead() {
        byte[] json = """
                {"epoch": {"first": 1983, "last": 2001},
                 "stations": [{"name": "pier", "lon": -29.6, "lat": 45.5, "heights": {"mllw": -1.25, "cd": -1.4}}]}
                """.getBytes(StandardCharsets.UTF_8);
        ModelStore store = new ModelStore(home);
        try (StoredModel basins = store.open("basins");
                ModelClaim claim = store.claim("kept", false)) {
            claim.commit(basins.model(), Map.of(), Map.of("datums.json", out -> out.write(json)), Progress.NONE);
        }

        JsonNode datums = points("kept", "-29.6,45.5").at("/0/datums");

        assertThat(datums.get("mllw").asDouble()).isCloseTo(-1.25, within(1e-4));
        assertThat(datums.get("cd").asDouble()).isCloseTo(-1.4, within(1e-4));
    }

    @Test
    void aTableInUnstatedFeetIsRefusedAndNothingIsStored() {
        Path feet = file("name,lon,lat,mllw\na,3.9,53.6,-3.9\nb,4.4,53.6,-3.8\n");

        assertThat(terminal.refusal(
                        "FitModel",
                        "--name=sea",
                        "--bbox=3.8,53.5,4.5,53.9",
                        "--source",
                        file(GAUGES),
                        "--datums",
                        feet))
                .contains("Most stations differ as much", "mllw (ft)");
        assertThat(terminal.text("ListModels")).doesNotContain("\"sea\"");
    }

    private static Object[] with(List<Object> words, Object... more) {
        List<Object> all = new ArrayList<>(words);
        all.addAll(List.of(more));
        return all.toArray();
    }

    /** The land begins at 45.8 N, and 10 km is 0.09 degrees. */
    @Test
    void aDatumGridReachesAsFarAshoreAsAPrediction() {
        Field usual = grid("mlws");
        Field none = grid("mlws", "--maxSeaDistance=0");

        assertThat(usual.at(-29.705, 45.875)).isCloseTo(-1.3, within(1e-5));
        assertThat(usual.at(-29.705, 45.915)).isNaN();
        assertThat(none.at(-29.705, 45.825)).isNaN();
        assertThat(grid("spring_range").at(-29.705, 45.825)).isNaN();
        assertThat(grid("spring_range", "--maxSeaDistance=5").at(-29.705, 45.825))
                .isCloseTo(2.6, within(1e-5));
    }

    private Field grid(String quantity, Object... more) {
        Path out = home.resolve("grid.tif");
        terminal.text(with(List.of("Grid", "--model=basins", "--quantity", quantity, "--out", out), more));
        return WrittenGrid.heights(out);
    }

    /** A level surface 40 m above the ellipsoid. */
    private Path surface() throws IOException {
        ByteBuffer gtx = ByteBuffer.allocate(40 + 4 * 25);
        gtx.putDouble(43).putDouble(-32).putDouble(1).putDouble(1).putInt(5).putInt(5);
        while (gtx.hasRemaining()) {
            gtx.putFloat(40);
        }
        return Files.write(home.resolve("surface.gtx"), gtx.array());
    }

    @Test
    void aGeoidIsTiedByTheLandDatumAtTheGauges() throws IOException {
        Object[] inputs = {"--meanSurface", surface(), "--meanSurfaceIsGeoid", "--officialDatums", file("""
                name,lon,lat,mllw,navd88
                pier,-29.605,45.505,-1.2,-0.9
                """)};

        assertThat(grid("mllw", inputs).at(-29.605, 45.505)).isCloseTo(40 + 0.9 - 1.2, within(0.001));
        assertThat(grid("msl", inputs).at(-29.905, 45.105)).isCloseTo(40.9, within(0.02));
        assertThat(terminal.refusal(
                        "Grid", "--model=basins", "--quantity=lat", "--meanSurface", surface(), "--meanSurfaceIsGeoid"))
                .contains("no official values of the land datum");
    }

    @Test
    void anySurfaceIsTiedByGnssHeightsOfMeanSeaLevel() throws IOException {
        Path ties = file("name,lon,lat,msl_ellipsoid\npier,-29.605,45.505,40.3\n");

        assertThat(grid("mlws", "--meanSurface", surface(), "--officialDatums", ties)
                        .at(-29.605, 45.505))
                .isCloseTo(40.3 - 1.3, within(0.001));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mllw,units          | -1.2,m | -4,ft        | mllw | -1.2192
            mllw (fathoms)      | -0.65  | -0.75        | mllw | -1.3716
            mllw,navd88         | -1.2,-0.9 | -1.2,-9999 | land | -0.9
            mllw,chart_datu     | -1.2,MLLW | -1.3,MLLW | cd   | -1.3
            """)
    void officialHeightsAreReadAsOtherLengthsAre(
            String header, String first, String second, String datum, double metres) {
        JsonNode point = tied(
                        "name,lon,lat," + header + "\na,-29.61,45.5," + first + "\nb,-29.6,45.5," + second + "\n",
                        datum.equals("land") ? "-29.61,45.5" : "-29.6,45.5")
                .get(0);

        assertThat(point.at("/datums/" + datum).asDouble()).isCloseTo(metres, within(0.01));
    }

    @Test
    void aTableForOneRequestIsCheckedAsThatOfAFit() {
        assertThat(refusal("name,lon,lat,mllw\na,-29.6,45.5,-3.86\nb,-29.7,45.5,-3.86\n"))
                .contains("Its official MLLW is -3.86 m", "mllw (ft)");
        assertThat(refusal("name,lon,lat,cd\na,-29.6,45.5,1.5\n")).contains("line 2", "CD cannot lie 1.500 m above");
    }

    /** The waves' LAT is 1.8 m below the mean, which is 5.9 ft. */
    @Test
    void aStationsOfficialValuesAreHeldAgainstItsConstants() {
        List<Object> predict =
                List.of("Predict", "--source", file(GAUGES), "--output=none", "--datums", "--officialDatums");

        assertThat(terminal.text(with(predict, file("name,lon,lat,cd\na,3.9,53.6,-5.9\nb,4.4,53.6,-1.8\n"))))
                .contains("a: Its official CD is -5.90 m")
                .doesNotContain("b: Its official");
        assertThat(terminal.refusal(with(predict, file("name,lon,lat,mllw\na,3.9,53.6,-3.9\nb,4.4,53.6,-3.8\n"))))
                .contains("mllw (ft)");
    }

    @Test
    void aStationTakesNoNamesakesRowAndIsToldWhatItLacks() {
        Path table = file(
                "name,lon,lat,mllw,cd\na,-70,43,-1.5,\na,3.92,53.6,-1.25,MSL\nb,-122,45,-0.5,\nc,3.9,53.8,-1.2,LAT\n");

        JsonNode result = terminal.json(
                "Predict", "--source", file(GAUGES), "--output=none", "--datums", "--officialDatums", table);

        assertThat(result.at("/points/0/datums/mllw").asDouble()).isEqualTo(-1.25);
        assertThat(result.at("/points/0/datums/cd").asText()).isEqualTo("0.0");
        assertThat(result.at("/points/1/datums/mllw").asDouble()).isCloseTo(TwoBasins.MLLW, within(0.1));
        assertThat(result.get("warnings").toString())
                .contains("no row with the name or place of b", "whose height they lack: c.");
    }

    @Test
    void aNeapsStationsChartDatumMayBeAnyOfItsDatums() {
        JsonNode point = tied("""
                {"name": "a", "longitude": -29.6, "latitude": 45.5, "chart_datum": "LLWLT", "datums": {"MSL": 2, "LLWLT": 0.5}}
                """, "-29.6,45.5").get(0);

        assertThat(point.at("/datums/cd").asDouble()).isCloseTo(-1.5, within(1e-4));
    }
}
