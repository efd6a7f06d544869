package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.formats.SharedData;
import org.cotidal.scratch.Execute;
import org.cotidal.scratch.Folders;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@ServerTest
class AnalysisIT {
    private static ScratchServer server;

    @BeforeAll
    static void start(ScratchServer shared) {
        server = shared;
    }

    @Test
    void uploadedTracksBecomePointsThatCanBeSeparatedAndPublished() {
        Execute analysis = server.anonymous()
                .process("AnalyzeTracks", "constituents", "S2")
                .complex("data", "text/csv", pass());
        JsonNode points = analysis.send().json();
        assertThat(points.at("/report/points").asInt()).isEqualTo(12);

        JsonNode separated = server.anonymous()
                .process("SeparateInternalTide", "constituent", "S2")
                .complex("features", "application/json", points.toString())
                .as("application/json")
                .send()
                .json();
        assertThat(separated.at("/features/3/properties/barotropicPhase").asDouble())
                .isCloseTo(70, within(0.01));

        JsonNode layer = server.editor()
                .process("Publish", "name", "repeat")
                .complex("features", "application/json", points.toString())
                .send()
                .json()
                .at("/layers/0");
        JsonNode stored = server.anonymous().get(layer.get("wfs").asText()).json();
        assertThat(stored.get("features")).hasSize(12);
        JsonNode clicked = server.anonymous().featureInfo("tides:repeat", -150, 10.3);
        assertThat(clicked.path("S2_amplitude").asDouble()).isEqualTo(0.5);
        server.editor().run("DeleteModel", "name", "repeat");
    }

    /** The constants are those that NOAA publishes for the gauge. */
    @Test
    @Tag(SharedData.TAG)
    void jason3NearHarvestIsWithin25MillimetresOfTheGauge() throws IOException {
        Folders.copy(
                SharedData.path("altimetry/jason3_harvest_rads"),
                server.dataFolder().resolve("jason3_harvest"));
        JsonNode report =
                server.editor().run("AnalyzeSeries", "source", "jason3_harvest", "bbox", "-121.5,34.3,-120,34.5");
        Map<String, Harmonic> ours = new HashMap<>();
        for (JsonNode wave : report.get("constituents")) {
            ours.put(
                    wave.get("name").asText(),
                    Harmonic.polar(
                            wave.get("amplitude").asDouble(), wave.get("phase").asDouble(), 0));
        }
        Map.of(
                        "M2",
                        Harmonic.polar(0.472, 163.4, 0),
                        "S2",
                        Harmonic.polar(0.155, 157.4, 0),
                        "K1",
                        Harmonic.polar(0.349, 214.6, 0),
                        "O1",
                        Harmonic.polar(0.220, 199.1, 0))
                .forEach((wave, gauge) ->
                        assertThat(ours.get(wave).distanceTo(gauge)).as(wave).isLessThan(0.025));
    }

    /** Forty cycles of a short pass over half a metre of S2, whose argument is 30 degrees an hour. */
    private static String pass() {
        StringBuilder csv = new StringBuilder("time,lon,lat,ssh\n");
        for (int cycle = 0; cycle < 40; cycle++) {
            for (int i = 0; i < 12; i++) {
                double seconds = cycle * 856_708.0 + i;
                double height = 0.5 * Math.cos(Math.toRadians(30 * seconds / Times.HOUR - 70));
                csv.append(String.format(
                        Locale.ROOT, "%s,-150,%.2f,%.8f%n", Times.instant(seconds), 10 + 0.06 * i, height));
            }
        }
        return csv.toString();
    }
}
