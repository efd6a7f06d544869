package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Transports;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lagoons, rivers and wrong gauges, through the command line. */
class BayFitTest {
    private static final String HEADER = "name,lon,lat,M2_amplitude,M2_phase\n";

    /** Land in the open Atlantic, round a lagoon. A spit 330 m wide parts that from the sea to the west, but for an inlet. */
    private static final String ATOLL = """
{"type": "Polygon", "coordinates": [[[-30, 0], [-29.9, 0], [-29.9, 0.1], [-30, 0.1], [-30, 0.0908], [-29.997, 0.0908],
[-29.997, 0.095], [-29.905, 0.095], [-29.905, 0.005], [-29.997, 0.005], [-29.997, 0.09], [-30, 0.09], [-30, 0]]]}
""";

    @TempDir
    Path home;

    private JsonNode fit(String name, String gauges, Object... more) throws IOException {
        Path file = Files.writeString(home.resolve(name + ".csv"), gauges);
        return new Terminal(home)
                .json(Stream.concat(
                                Stream.of("FitModel", "--name", name, "--source", file, "--constituents=M2"),
                                Stream.of(more))
                        .toArray());
    }

    private Harmonic m2(String model, double lon, double lat) {
        JsonNode wave = new Terminal(home)
                .json(
                        "Predict",
                        "--model",
                        model,
                        "--points=" + lon + "," + lat,
                        "--constants",
                        "--output=none",
                        "--infer=false")
                .at("/points/0/constituents/0");
        assertThat(wave.path("name").asText()).isEqualTo("M2");
        return Harmonic.polar(
                wave.get("amplitude").asDouble(),
                wave.get("phase").asDouble(),
                wave.get("error").asDouble());
    }

    @Test
    void aLagoonKeepsItsOwnTideAndLeavesTheSeaItsOwn() throws IOException {
        Path shore = Files.writeString(home.resolve("atoll.geojson"), ATOLL);
        Path bed = Files.writeString(
                home.resolve("bed.asc"),
                "ncols 30\nnrows 30\nxllcorner -30.1\nyllcorner -0.1\ncellsize 0.01\n" + "-8\n".repeat(900));
        JsonNode report = fit(
                "atoll",
                HEADER
                        + "north,-29.95,0.12,1,40\nsouth,-29.95,-0.02,1,40\nwest,-30.05,0.05,1,40\nlagoon,-29.95,0.05,0.15,118\n",
                "--shoreline",
                shore,
                "--shorelineKind=land",
                "--bathymetry",
                bed,
                "--nodes=1500");

        assertThat(report.at("/shoreline/kind").asText()).isEqualTo("land");
        assertThat(report.at("/quality/gauges").findValuesAsText("use")).containsOnly("used");
        assertThat(m2("atoll", -29.9965, 0.03).distanceTo(Harmonic.polar(0.15, 118, 0)))
                .as("inside the spit")
                .isLessThan(0.02);
        assertThat(m2("atoll", -30.0005, 0.03).distanceTo(Harmonic.polar(1, 40, 0)))
                .as("outside it")
                .isLessThan(0.02);
        try (StoredModel stored = new ModelStore(home).open("atoll")) {
            Transports transports = ((MeshWave) stored.model().tiles(Constituent.named("M2")))
                    .transports()
                    .get()
                    .orElseThrow();
            float[] flows = transports.flows();
            double fastest = IntStream.range(0, flows.length / 4)
                    .mapToDouble(e -> Math.hypot(
                            Math.hypot(flows[4 * e], flows[4 * e + 1]), Math.hypot(flows[4 * e + 2], flows[4 * e + 3])))
                    .max()
                    .orElseThrow();
            // The 102 km2 of the lagoon fill through 89 m: area times amplitude times frequency, over that width.
            assertThat(fastest).isCloseTo(102e6 * 0.15 * 1.405e-4 / 89, within(6.0));
        }
    }

    @Test
    void mistypedGaugesAreNamedAndChangeNothing() throws IOException {
        String good = HEADER
                + "Gedser,11.93,54.57,0.04,180\nSassnitz,13.65,54.51,0.02,260\nWarnemuende,12.1,54.19,0.05,170\nYstad,13.83,55.41,0.02,250\nSkanor,12.82,55.41,0.03,230\n";
        JsonNode plain = fit("plain", good, "--nodes=1500");
        JsonNode report =
                fit("slips", good + "Swapped,55.1,14.69,0.01,280\nCentimetres,12.5,54.48,3.7,190\n", "--nodes=1500");

        assertThat(report.get("warnings").toString())
                .containsSubsequence("Swapped", "latitude swapped")
                .containsSubsequence("Centimetres", "in centimetres");
        assertThat(report.at("/quality/gridResolution")).isEqualTo(plain.at("/quality/gridResolution"));
        assertThat(m2("slips", 13, 55)).isEqualTo(m2("plain", 13, 55));
    }

    /** M2 at three gauges of New England. The point south of Long Island is 145 km beyond the last. */
    @Test
    void aPredictionFarBeyondTheGaugesSaysThatItIsUncertain() throws IOException {
        fit(
                "bight",
                HEADER
                        + "Point Judith,-71.49,41.3633,0.456,8.2\nSakonnet,-71.1933,41.465,0.471,359.5\nEastport,-66.9829,44.9046,2.65,98.6\n",
                "--nodes=1500");
        Function<String, List<String>> codes = point -> new Terminal(home)
                .json("Predict", "--model=bight", "--points=" + point, "--output=none")
                .path("codedWarnings")
                .findValuesAsText("code");

        assertThat(codes.apply("-72.5,40.3")).contains("uncertain-tide");
        assertThat(codes.apply("-71.49,41.3633")).doesNotContain("uncertain-tide");
    }

    @Test
    void aGaugeNearThePoleCostsNoOtherItsTide() throws IOException {
        fit("arctic", HEADER + "Alert,-62.32,82.49,0.2,120\nice,-60,87,0.05,60\n", "--nodes=1500");
        assertThat(m2("arctic", -62.32, 82.49).distanceTo(Harmonic.polar(0.2, 120, 0)))
                .isLessThan(0.01);
        assertThat(m2("arctic", -60, 87).distanceTo(Harmonic.polar(0.05, 60, 0)))
                .isLessThan(0.01);
    }

    @Test
    void lakesAreRefusedAsLakesNearTheSeaToo() throws IOException {
        for (String gauges : List.of(
                "Duluth,-92.09,46.78,0.02,120\nMarquette,-87.38,46.55,0.01,300\n",
                "Okeechobee,-80.8,26.95,0.02,195\n")) {
            Path file = Files.writeString(home.resolve("lake.csv"), HEADER + gauges);
            assertThat(new Terminal(home).refusal("FitModel", "--name=lake", "--source", file, "--nodes=500"))
                    .contains("lies in a lake");
        }
    }

    /** The shoreline has the St Johns River as a lake. NOAA's gauge 8720503, between these two, has 0.124 m. A fine
     * mesh makes the river open water, and a coarse one a channel; its depth must be the same in both. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 3000})
    void aLakeWithAGaugeBesideTheSeaIsTidal(int nodes) throws IOException {
        fit(
                "river",
                HEADER
                        + "beach,-81.26,29.86,0.66,14\nnorth,-81.7583,30.12,0.122,130\nsouth,-81.5483,29.8017,0.16,208\n",
                "--nodes=" + nodes);
        try (StoredModel stored = new ModelStore(home).open("river")) {
            Harmonic between =
                    stored.model().tiles(Constituent.named("M2")).cursor().harmonic(-81.62, 29.99);
            assertThat(between.distanceTo(Harmonic.polar(0.124, 169, 0))).isLessThan(between.error());
            assertThat(between.amplitude())
                    .as("the river's, and not the beach's")
                    .isLessThan(0.2);
        }
    }

    @Test
    void aPriorOnAMeshGivesItsOtherWavesAndIsCorrected() throws IOException {
        Terminal terminal = new Terminal(home);
        terminal.json(
                "FitModel",
                "--name=sea",
                "--source",
                SampleTracks.DATA.resolve("north-sea.csv"),
                "--constituents=M2,K1",
                "--nodes=1500");
        Harmonic before = m2("sea", 4.5, 52.5);
        Harmonic seen = Harmonic.polar(before.amplitude() + 0.1, before.phase(), 0);
        JsonNode report = fit(
                "bay",
                HEADER + "buoy,4.5,52.5," + seen.amplitude() + "," + seen.phase() + "\n",
                "--prior=sea",
                "--nodes=1500");

        assertThat(report.get("constituents").toString()).contains("K1");
        assertThat(m2("bay", 4.5, 52.5).distanceTo(seen)).isLessThan(0.02);
        assertThat(m2("bay", 4.4, 52.6).distanceTo(m2("sea", 4.4, 52.6))).isBetween(0.02, 0.15);
    }

    private JsonNode fitReal(String name, String coast, String without) throws IOException {
        Path folder = SharedData.path("coasts/" + coast);
        List<String> rows = new ArrayList<>(Files.readAllLines(folder.resolve("gauges.csv")));
        rows.removeIf(row -> row.startsWith(without + ","));
        return fit(name, String.join("\n", rows), "--bathymetry", folder.resolve("depths.tif"));
    }

    @Test
    @Tag(SharedData.TAG)
    void bolinasLagoonKeepsItsTideAndDoesNotDragThePacific() throws IOException {
        assertThat(fitReal("with", "san_francisco_bay", "none").get("warnings").toString())
                .contains("9414958");
        fitReal("without", "san_francisco_bay", "9414958");
        assertThat(m2("with", -122.7, 37.83).distanceTo(m2("without", -122.7, 37.83)))
                .isLessThan(0.03);
        // NOAA's M2 in the lagoon, which is 21 cm from the sea's.
        assertThat(m2("with", -122.6785, 37.908).distanceTo(Harmonic.polar(0.377, 217.9, 0)))
                .isLessThan(0.01);
    }

    /** NOAA's M2 at Queensboro Bridge lies between the harbour's and the Sound's, as only an open river can have it. */
    @Test
    @Tag(SharedData.TAG)
    void theEastRiverIsOpen() throws IOException {
        JsonNode report = fitReal("harbour", "new_york_harbor", "8518687");
        assertThat(m2("harbour", -73.9583, 40.7583).distanceTo(Harmonic.polar(0.57, 61, 0)))
                .isLessThan(0.12);
        assertThat(report.at("/quality/crossValidation/0/median").asDouble()).isLessThan(0.024);
    }
}
