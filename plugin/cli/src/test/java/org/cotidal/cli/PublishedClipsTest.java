package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real clips of published models, in their makers' layouts, against other software and another model. */
@Tag(SharedData.TAG)
class PublishedClipsTest {
    @TempDir
    Path home;

    private static Path tides(String name) {
        return SharedData.path("models/tides/" + name);
    }

    /**
     * The {@code own} heights are pyTMD 2.2.0's from the model's waves alone. It gives S2 a nodal correction of 3 mm,
     * which Schureman does not, and takes EOT20's Sa 77 degrees from FES's argument, which is 24 mm. Their minor waves differ
     * by 12 mm RMS over a year with GOT, and by 39 mm with the others, which lack MU2.
     */
    @ParameterizedTest
    @CsvSource({
        "GOT5.5, GOT5.5, 16, 1.2640 2.2926 2.6641 2.3046 1.3301, 0.004, 0.02",
        "hamtide, HAMTIDE11, 9, 1.3753 2.3107 2.6020 2.1795 1.1573, 0.002, 0.07",
        "EOT20, EOT20, 17, 1.1118 2.1657 2.5994 2.3238 1.4271, 0.025, 0.07"
    })
    void broomeHasPyTmdsHeights(String folder, String column, int waves, String own, double ownBound, double bound) {
        Terminal terminal = new Terminal(home);
        JsonNode report = terminal.json("ImportModel", "--name", "clip", "--source", tides("clips/broome/" + folder));
        Path published = tides("clips/broome_pytmd.csv");

        JsonNode plain = terminal.json("Predict", "--model", "clip", "--source", published, "--infer", false);
        JsonNode full = terminal.json("Predict", "--model", "clip", "--source", published);

        assertThat(report.get("constituents")).hasSize(waves);
        assertThat(plain.findValues("tide").stream()
                        .filter(JsonNode::isNumber)
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(
                        Arrays.stream(own.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(ownBound));
        assertThat(full.get("rows")).hasSize(5).allSatisfy(row -> assertThat(
                        row.get("tide").asDouble())
                .isCloseTo(row.get(column).asDouble(), within(bound)));
    }

    /** A wrong sign of the imaginary part would be off by more than the amplitude at both places. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"h_rag | 174.72,-37.8", "hf.test.nc | 18,35"})
    void otisHasTheM2OfFesWithinATenth(String file, String point) {
        Harmonic otis = m2("otis", tides("clips/otis/" + file), point);
        Harmonic fes = m2("fes", tides("fes_1deg/M2_tide.nc"), point);

        assertThat(otis.distanceTo(fes)).isLessThan(0.1 * fes.amplitude());
    }

    private Harmonic m2(String name, Path source, String point) {
        Terminal terminal = new Terminal(home);
        terminal.text("ImportModel", "--name", name, "--source", source, "--constituents", "M2");
        JsonNode wave = terminal.json(
                        "Predict", "--model", name, "--points", point, "--output", "none", "--constants", true)
                .at("/points/0/constituents/0");
        return Harmonic.polar(
                wave.get("amplitude").asDouble(), wave.get("phase").asDouble(), 0);
    }
}
