package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The orthonormal fit of one real pass, which ends at NOAA's gauge on the Harvest platform. */
@Tag(SharedData.TAG)
class RealOrthonormalTest {
    @TempDir
    Path home;

    @Test
    void oneShortPassGivesAConstantTideNearTheGauges() {
        Terminal terminal = new Terminal(home);
        Path pass = SharedData.path("altimetry/jason3_harvest_rads");
        Path gauge = SharedData.path("gauges/constants/stations/noaa_9411406.json");

        JsonNode fit = terminal.json(
                "FitModel", "--name", "harvest", "--method", "orthonormal", "--source", pass, "--anomalies", true);
        JsonNode check =
                terminal.json("Validate", "--model", "harvest", "--source", gauge, "--constituents", "M2,S2,K1,O1");

        assertThat(fit.get("degree").asInt(-1)).isZero();
        assertThat(fit.get("warnings").toString()).contains("lowered from 13 to 0");
        assertThat(check.findValues("vectorDifference")).hasSize(4).allSatisfy(metres -> assertThat(metres.asDouble(1))
                .isLessThan(0.025));
    }
}
