package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final Path GRAVITY = SampleTracks.DATA.resolve("gravity.gfc.gz");

    @TempDir
    Path home;

    private Object[] fit(String name, Path source, Object... more) {
        return Stream.concat(Stream.of("FitModel", "--name", name, "--source", source), Stream.of(more))
                .toArray();
    }

    private <T> T read(String name, Function<TideModel, T> reader) {
        try (StoredModel stored = new ModelStore(home).open(name)) {
            return reader.apply(stored.model());
        }
    }

    private Harmonic m2(String name) {
        return read(name, model -> model.wave(M2).at(-38, 48));
    }

    private double msl(String name) {
        return read(name, model -> model.surface(Surface.MSL).at(-38, 48));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dynamic", "refined", "orthonormal", "window"})
    void anUpdateGivesWhatAFullFitWould(String method) throws IOException {
        Terminal terminal = new Terminal(home);
        Object[] options = {
            "--method",
            method,
            "--ellipsoid",
            "TOPEX",
            "--gravity",
            GRAVITY,
            "--resolution",
            "0.5",
            "--degree",
            "3",
            "--constituents",
            "M2,K1,O1"
        };
        JsonNode whole = terminal.json(fit("whole", SampleTracks.cycles(1, 120, home), options));
        terminal.json(fit("grown", SampleTracks.cycles(1, 80, home), options));
        Harmonic early = m2("grown");

        JsonNode grown =
                terminal.json(fit("grown", SampleTracks.cycles(81, 120, home), "--update", "--ellipsoid", "TOPEX"));

        assertThat(grown.get("heights")).isEqualTo(whole.get("heights"));
        assertThat(grown.get("sources")).hasSize(2);
        assertThat(early.distanceTo(m2("whole"))).isGreaterThan(1e-4);
        assertThat(m2("grown").distanceTo(m2("whole"))).isLessThan(1e-5);
        assertThat(msl("grown")).isCloseTo(msl("whole"), within(1e-4));
    }

    @Test
    void anUpdateIsRefusedWhenItWouldSpoilTheModel() throws IOException {
        Terminal terminal = new Terminal(home);
        Path first = SampleTracks.cycles(1, 80, home);
        Path second = SampleTracks.cycles(81, 120, home);
        terminal.json(fit("sea", first, "--method", "window", "--ellipsoid", "TOPEX"));
        terminal.json(fit("lean", first, "--method", "window", "--keepSums", "false"));
        Harmonic before = m2("sea");

        assertThat(terminal.refusal(fit("sea", second, "--update"))).contains("ellipsoid");
        assertThat(terminal.refusal(fit("sea", second, "--update", "--constituents", "M2")))
                .contains("constituents: an update keeps");
        assertThat(terminal.refusal(fit("sea", second, "--update", "--gravity", GRAVITY)))
                .contains("gravity: an update keeps");
        assertThat(terminal.refusal(fit("lean", second, "--update"))).contains("keepSums");
        assertThat(terminal.refusal(fit("none", second, "--update"))).contains("no model named");
        assertThat(terminal.refusal(fit("sea", second))).contains("overwrite=true");
        assertThat(m2("sea")).isEqualTo(before);
    }

    @Test
    void onlyAPriorWithALevelStandsInForGravity() throws IOException {
        Terminal terminal = new Terminal(home);
        Path tracks = SampleTracks.cycles(1, 120, home);
        UniformSea.store(home, "level", 0.1);
        terminal.text("ImportModel", "--name", "tides", "--source", SampleTracks.DATA.resolve("tides.zip"));

        assertThat(terminal.text(fit("a", tracks, "--method", "window", "--ellipsoid", "TOPEX", "--prior", "tides")))
                .contains("Give gravity");
        assertThat(terminal.text(fit("b", tracks, "--method", "window", "--ellipsoid", "TOPEX", "--prior", "level")))
                .doesNotContain("Give gravity");
    }

    @Test
    void anUpdateOnAnotherEllipsoidIsConverted() throws IOException {
        Terminal terminal = new Terminal(home);
        terminal.json(fit("whole", SampleTracks.cycles(1, 120, home), "--method", "window", "--ellipsoid", "TOPEX"));
        terminal.json(fit("sea", SampleTracks.cycles(1, 60, home), "--method", "window", "--ellipsoid", "TOPEX"));
        Path later = SampleTracks.cycles(61, 120, home);
        // At 48 N, WGS84 lies 0.7075 m outside the TOPEX ellipsoid.
        Files.write(
                later,
                Files.readAllLines(later).stream()
                        .map(line -> {
                            String[] cells = line.split(",");
                            cells[3] = line.startsWith("time")
                                    ? cells[3]
                                    : Double.toString(Double.parseDouble(cells[3]) - 0.7075);
                            return String.join(",", cells);
                        })
                        .toList());

        terminal.json(fit("sea", later, "--update", "--ellipsoid", "WGS84"));

        assertThat(msl("sea")).isCloseTo(msl("whole"), within(0.001));
    }

    @Test
    void gaugesAloneMakeAModelThatPassesThroughThem() {
        JsonNode report = new Terminal(home)
                .json(fit("islands", SampleTracks.DATA.resolve("constants.csv"), "--bbox", "-162,17,-153,24"));

        assertThat(report.get("method").asText()).isEqualTo("dynamic");
        assertThat(report.get("constituents")).hasSize(8);
        assertThat(report.get("warnings").toString()).contains("no mean sea level");
        // NOAA publishes 0.149 m and 227 degrees for K1 at Honolulu.
        assertThat(read("islands", model -> model.wave(Constituent.named("K1")).at(-157.87, 21.2))
                        .distanceTo(Harmonic.polar(0.149, 227, 0)))
                .isLessThan(0.02);
    }

    @Test
    void aGaugeExtendsAnAltimetricModel() throws IOException {
        Path gauge = Files.writeString(
                home.resolve("gauge.csv"), "name,lon,lat,M2_amplitude,M2_phase\nbuoy,-30,48,0.5,100\n");

        JsonNode report = new Terminal(home)
                .json(fit(
                        "both",
                        SampleTracks.cycles(1, 120, home),
                        "--gauges",
                        gauge,
                        "--constituents",
                        "M2,K1",
                        "--resolution",
                        "0.5"));

        assertThat(report.get("stations").asInt()).isEqualTo(1);
        assertThat(read("both", model -> model.wave(M2).at(-30, 48)).distanceTo(Harmonic.polar(0.5, 100, 0)))
                .isLessThan(0.05);
        assertThat(read("both", model -> model.wave(Constituent.named("K1")).at(-30, 48))
                        .amplitude())
                .isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "--bbox, 0 0 10 10, no observation lies inside",
        "--resolution, 0.7, does not divide 90",
        "--constituents, M2 X9, X9",
        "--prior, nobody, no model named"
    })
    void aBadRequestStoresNothing(String option, String value, String message) throws IOException {
        assertThat(new Terminal(home).refusal(fit("sea", SampleTracks.cycles(1, 120, home), option, value)))
                .contains(message);
        assertThat(new ModelStore(home).names()).isEmpty();
    }

    @Test
    @Tag(SharedData.TAG)
    void onePassOfJason3PredictsTheCyclesWithheldFromIt() throws IOException {
        Path fitted = Files.createDirectory(home.resolve("fitted"));
        Path withheld = Files.createDirectory(home.resolve("withheld"));
        try (Stream<Path> files = Files.list(SharedData.path("altimetry/jason3_harvest_rads"))) {
            for (Path file : files.toList()) {
                int cycle = Integer.parseInt(file.getFileName().toString().replaceAll("\\D", ""));
                Files.copy(file, (cycle > 141 ? withheld : fitted).resolve(file.getFileName()));
            }
        }
        Terminal terminal = new Terminal(home);
        terminal.json(fit("harvest", fitted));

        JsonNode check = terminal.json("Validate", "--model", "harvest", "--source", withheld)
                .get("heights");

        assertThat(check.get("count").asInt()).isGreaterThan(350);
        assertThat(check.get("rms").asDouble()).isLessThan(0.08);
        // NOAA's gauge on the Harvest platform.
        assertThat(read("harvest", model -> model.wave(M2).at(-120.68, 34.47))
                        .distanceTo(Harmonic.polar(0.472, 163.4, 0)))
                .isLessThan(0.025);
        terminal.json(fit("all", SharedData.path("altimetry/jason3_harvest_rads")));
        Map<String, Harmonic> gauge = Map.of(
                "M2",
                Harmonic.polar(0.472, 163.4, 0),
                "S2",
                Harmonic.polar(0.155, 157.4, 0),
                "K1",
                Harmonic.polar(0.349, 214.6, 0),
                "O1",
                Harmonic.polar(0.220, 199.1, 0));
        gauge.forEach((wave, own) -> {
            Harmonic mapped =
                    read("all", model -> model.wave(Constituent.named(wave)).at(-120.68, 34.47));
            // The pass's own O1 is 2 cm from the gauge's here, and is known no better, so it is held to its stated
            // error.
            assertThat(mapped.distanceTo(own))
                    .as(wave)
                    .isLessThan(wave.equals("O1") ? Math.min(0.05, 3 * mapped.error()) : 0.025);
        });
    }
}
