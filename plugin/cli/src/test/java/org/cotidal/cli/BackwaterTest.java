package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Delaware's barrier coast, with depths that lack its lagoons, and a sea whose M2 is 0.5 m throughout. */
class BackwaterTest {
    private static final String SEA = """
            name,lon,lat,M2_amplitude,M2_phase
            a,-75.03,38.40,0.5,10
            b,-75.03,38.52,0.5,10
            c,-75.03,38.68,0.5,10
            d,-74.85,38.45,0.5,10
            e,-74.85,38.65,0.5,10
            """;

    @TempDir
    Path home;

    /** M2 in a lagoon behind Fenwick Island, and then on that island's beach. */
    private JsonNode waves(String gauges) {
        Path depths = TwoBasins.write(
                home.resolve("depths.xyz"),
                IntStream.range(0, 100 * 100)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "%.3f,%.3f,%d\n",
                                -75.2 + 0.004 * (i % 100),
                                38.35 + 0.004 * Math.floorDiv(i, 100),
                                i % 100 < 38 ? 10 : -15))
                        .collect(Collectors.joining("", "lon,lat,elevation\n", "")));
        Terminal terminal = new Terminal(home);
        Path table = TwoBasins.write(home.resolve("gauges.csv"), gauges);
        terminal.text(
                "FitModel",
                "--name=m",
                "--overwrite",
                "--source",
                table,
                "--bathymetry",
                depths,
                "--bbox=-75.19,38.36,-74.81,38.74");
        return terminal.json(
                        "Predict",
                        "--model=m",
                        "--points=-75.0583,38.455;-75.0515,38.455",
                        "--output=none",
                        "--constants",
                        "--infer=false")
                .get("points");
    }

    @Test
    void behindASpitTheSeasTideIsDoubted() {
        JsonNode points = waves(SEA);

        assertThat(points.at("/0/constituents/0/amplitude").asDouble()).isCloseTo(0.5, within(0.02));
        assertThat(points.at("/0/constituents/0/error").asDouble()).isGreaterThan(0.09);
        assertThat(points.at("/1/constituents/0/error").asDouble()).isLessThan(0.05);
    }

    /** The tie must be measured against the same damped tide that a prediction there gets. */
    @Test
    void aDatumPassesThroughAnOfficialValueBehindASpit() {
        waves(SEA + "lagoon,-75.058,38.61,0.1,10\n");
        Path ties = TwoBasins.write(home.resolve("ties.csv"), "name,lon,lat,mlw\nbay,-75.0583,38.455,-0.2\n");

        JsonNode result = new Terminal(home)
                .json(
                        "Predict",
                        "--model=m",
                        "--points=-75.0583,38.455",
                        "--output=none",
                        "--datums",
                        "--officialDatums",
                        ties);

        assertThat(result.at("/points/0/datums/mlw").asDouble()).isCloseTo(-0.2, within(1e-4));
    }

    /** The other lagoon is 17 km off, so its weight is exp(-17/30) = 0.57, beside 0.5 for the sea's own tide. */
    @Test
    void aLagoonNearbyDrawsItTowardsItsOwn() {
        JsonNode points = waves(SEA + "lagoon,-75.058,38.61,0.1,10\n");

        assertThat(points.at("/0/constituents/0/amplitude").asDouble())
                .isCloseTo((0.5 * 0.5 + 0.57 * 0.1) / 1.07, within(0.02));
        assertThat(points.at("/1/constituents/0/amplitude").asDouble()).isCloseTo(0.5, within(0.02));
    }
}
