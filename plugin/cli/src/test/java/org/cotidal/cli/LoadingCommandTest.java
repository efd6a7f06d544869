package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The load tide through the processes. The engine's tests hold its size. */
class LoadingCommandTest {
    private static final String SEA = "-140,5";

    @TempDir
    private static Path home;

    private static Terminal terminal;

    @BeforeAll
    static void store() {
        terminal = new Terminal(home);
        store("world", Box.WORLD, TideKind.OCEAN);
        store("altimetry", Box.WORLD, TideKind.GEOCENTRIC);
        store("region", new Box(-150, -5, -130, 15), TideKind.GEOCENTRIC);
    }

    private static void store(String name, Box box, TideKind kind) {
        Lattice lattice = Lattice.cells(box, 2);
        WaveField wave = new WaveField(
                Field.of(lattice, (lon, lat) -> Math.cos(Math.toRadians(lat)) * Math.cos(Math.toRadians(5 * lon))),
                Field.of(lattice, (lon, lat) -> Math.cos(Math.toRadians(lat)) * Math.sin(Math.toRadians(5 * lon))),
                null);
        try (ModelClaim claim = new ModelStore(home).claim(name, false)) {
            TideModel model =
                    new TideModel(Conventions.UNKNOWN).withTide(kind).withWave(Constituent.named("M2"), () -> wave);
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
    }

    @Test
    void aBlqFileHasTheJsonsNumbersInFixedColumnsAndSaysWhatItSupplied() throws IOException {
        Path places = Files.writeString(home.resolve("places.csv"), "name,lon,lat\n\"$$ Ålesund\nhavn\",-3.5,40\n");
        JsonNode json = terminal.json("ComputeLoading", "--model", "world", "--source", places);
        List<String> blq = terminal.text("ComputeLoading", "--model", "world", "--source", places, "--format", "blq")
                .lines()
                .toList();

        List<String> data = blq.stream().filter(line -> !line.startsWith("$$")).toList();
        assertThat(data).hasSize(7).first().isEqualTo("  __ Alesund havn");
        assertThat(data.subList(1, 7)).allMatch(row -> row.length() == 1 + 11 * 7);
        JsonNode m2 = json.at("/points/0/constituents/0");
        List<String> components = List.of("up", "west", "south");
        for (int i = 0; i < components.size(); i++) {
            Harmonic written = Harmonic.polar(
                    Double.parseDouble(data.get(1 + i).substring(1, 8)),
                    Double.parseDouble(data.get(4 + i).substring(1, 8)),
                    0);
            // The file's last digits are 0.01 mm and 0.1 degree.
            assertThat(written.distanceTo(wave(m2, components.get(i) + "Amplitude", components.get(i) + "Phase")))
                    .isLessThan(2e-5);
        }
        assertThat(data.get(1).substring(8, 15)).as("S2").isEqualTo(" .00000");
        assertThat(json.findValuesAsText("source"))
                .containsExactly("model", "equilibrium", "equilibrium", "equilibrium", "inferred", "inferred");
        assertThat(String.join("\n", blq))
                .contains(
                        "CMC:  NO",
                        "main waves: N2, K2",
                        "tide: Mf, Mm, Ssa",
                        "has no S2, K1, O1, P1, Q1",
                        "lon/lat:  356.5000   40.0000");
    }

    /** The map of the load is a sum over harmonics, and ComputeLoading one over cells: they share no more than the cells. */
    @Test
    void predictsLoadIsComputeLoadingsUpOnLandTooAndIsWhatPartsTheTwoTides() {
        JsonNode points = terminal.json("ComputeLoading", "--model", "altimetry", "--points", SEA + ";-100,40")
                .path("points");
        Harmonic load = predicted("altimetry", SEA, "load");
        Harmonic ocean = predicted("altimetry", SEA, "ocean");
        Harmonic geocentric = predicted("altimetry", SEA, "geocentric");

        // The two take the water's density 0.5 % apart, and read the 2 degree cells in their own ways.
        assertThat(load.distanceTo(up(points.get(0)))).isLessThan(0.01 * load.amplitude());
        assertThat(predicted("altimetry", "-100,40", "load").distanceTo(up(points.get(1))))
                .isLessThan(1e-4);
        assertThat(ocean.distanceTo(geocentric)).isCloseTo(load.amplitude(), within(0.01 * load.amplitude()));
        assertThat(ocean.amplitude()).isGreaterThan(geocentric.amplitude() + 0.04);
    }

    @Test
    void validateAndExportUseTheOceanTideWhereTheyCanAndSaySo() throws IOException {
        Harmonic ocean = predicted("altimetry", SEA, "ocean");
        Path gauge = Files.writeString(
                home.resolve("gauge.csv"),
                "name,lon,lat,M2_amplitude,M2_phase\nbuoy," + SEA + "," + ocean.amplitude() + "," + ocean.phase()
                        + "\n");

        JsonNode global = terminal.json("Validate", "--model", "altimetry", "--source", gauge);
        JsonNode within =
                terminal.json("Validate", "--model", "region", "--source", gauge, "--globalModel", "altimetry");
        JsonNode alone = terminal.json("Validate", "--model", "region", "--source", gauge);

        for (JsonNode check : List.of(global, within)) {
            // The region's load is summed on finer cells.
            assertThat(check.path("rss").asDouble()).isLessThan(2e-4);
            assertThat(check.path("warnings").toString()).contains("was compared as the ocean tide");
        }
        assertThat(alone.path("rss").asDouble()).isGreaterThan(0.03);
        assertThat(terminal.text("ExportHarmonics", "--model", "altimetry", "--degree", 1))
                .contains("less its load tide", "tide kind: ocean");
        assertThat(terminal.text("ExportHarmonics", "--model", "region", "--degree", 1))
                .contains("tide kind: geocentric");
    }

    @Test
    void gridDrawsTheTideThatIsAskedFor() {
        Path file = home.resolve("ocean.tif");
        terminal.text(
                "Grid",
                "--model",
                "altimetry",
                "--quantity",
                "tide_height",
                "--time",
                "2030-01-01",
                "--tide",
                "ocean",
                "--out",
                file);
        JsonNode point = terminal.json(
                "Predict", "--model", "altimetry", "--points", "-141,5", "--tide", "ocean", "--times", "2030-01-01");

        // That is a cell's centre; Predict rounds to 0.1 mm.
        assertThat(WrittenGrid.heights(file).at(-141, 5))
                .isCloseTo(point.at("/points/0/heights/0/height").asDouble(), within(2e-4));
    }

    /** The constants are the geocentric tide of the model 'world', in CM, which the fit must give back as the ocean's. */
    @Test
    void aFitTakesTheLoadOffGeocentricObservationsThatMeetGauges() throws IOException {
        Path source = Files.writeString(home.resolve("geocentric.csv"), geocentricConstants());
        Path gauge = Files.writeString(home.resolve("far.csv"), "name,lon,lat,M2_amplitude,M2_phase\nfar,-144,1,1,0\n");
        List<Object> fit = List.of(
                "FitModel",
                "--source",
                source,
                "--tideKind",
                "geocentric",
                "--method",
                "window",
                "--window",
                4,
                "--resolution",
                2,
                "--gauges",
                gauge,
                "--name",
                "fit",
                "--overwrite",
                true);
        Map<String, List<Object>> ways = Map.of(
                "of model 'world' was taken off", List.of("--globalModel", "world", "--bbox", "-150,-5,-130,15"),
                "of a rough first fit was taken off", List.of(),
                "fit anew with globalModel", List.of("--bbox", "-150,-5,-130,15"));

        ways.forEach((said, more) -> {
            JsonNode report =
                    terminal.json(Stream.concat(fit.stream(), more.stream()).toArray());
            String tide = report.at("/conventions/tide").asText();
            double miss = predicted("fit", "-135,5", tide).distanceTo(predicted("world", "-135,5", "ocean"));

            assertThat(report.path("warnings").toString()).contains(said);
            assertThat(tide).isEqualTo(said.contains("taken off") ? "ocean" : "geocentric");
            // That cell has one observation, whose load is over 4 cm. The rough fit lacks the polar seas.
            assertThat(miss).as(said).isBetween(tide.equals("ocean") ? 0 : 0.04, tide.equals("ocean") ? 0.002 : 0.1);
        });
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        assertThat(terminal.refusal("ComputeLoading", "--model", "region", "--points", SEA))
                .contains("globalModel");
        assertThat(terminal.refusal("ComputeLoading", "--model", "region", "--globalModel", "region", "--points", SEA))
                .contains("not a global model");
        assertThat(terminal.refusal("ComputeLoading", "--model", "world")).contains("points, source");
        assertThat(terminal.refusal(
                        "Predict",
                        "--model",
                        "world",
                        "--points",
                        SEA,
                        "--tide",
                        "load",
                        "--datums",
                        true,
                        "--output",
                        "none"))
                .contains("tide=load");
    }

    /** Those of the model 'world' at sea, every 5 degrees, as CSV. */
    private static String geocentricConstants() {
        StringBuilder rows = new StringBuilder("name,lon,lat,M2_amplitude,M2_phase\n");
        String everywhere = IntStream.range(0, 72 * 29)
                .mapToObj(i -> (i % 72 * 5 - 180) + "," + (i / 72 * 5 - 70))
                .collect(Collectors.joining(";"));
        JsonNode points = terminal.json(
                        "Predict",
                        "--model",
                        "world",
                        "--points",
                        everywhere,
                        "--tide",
                        "geocentric",
                        "--frame",
                        "CM",
                        "--constants",
                        true,
                        "--infer",
                        false,
                        "--output",
                        "none")
                .path("points");
        for (JsonNode point : points) {
            if (point.path("seaDistance").asDouble(1) == 0) {
                JsonNode wave = point.at("/constituents/0");
                rows.append(String.join(
                                ",",
                                point.path("name").asText(),
                                point.path("lon").asText(),
                                point.path("lat").asText(),
                                wave.path("amplitude").asText(),
                                wave.path("phase").asText()))
                        .append('\n');
            }
        }
        return rows.toString();
    }

    private static Harmonic predicted(String model, String point, String tide) {
        JsonNode result = terminal.json(
                "Predict",
                "--model",
                model,
                "--points",
                point,
                "--tide",
                tide,
                "--constants",
                true,
                "--output",
                "none");
        assertThat(result.path("tide").asText()).isEqualTo(tide);
        return wave(result.at("/points/0/constituents/0"), "amplitude", "phase");
    }

    private static Harmonic up(JsonNode point) {
        return wave(point.at("/constituents/0"), "upAmplitude", "upPhase");
    }

    private static Harmonic wave(JsonNode wave, String amplitude, String phase) {
        return Harmonic.polar(wave.path(amplitude).asDouble(), wave.path(phase).asDouble(), 0);
    }
}
