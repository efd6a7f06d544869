package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.formats.SharedData;
import org.cotidal.scratch.Folders;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** X-TRACK's constants off West Africa, as distributed, through WPS to published layers. */
@ServerTest
@Tag(SharedData.TAG)
class XtrackIT {
    /** A constant from {@code samples/data/constants.csv}, in metres and degrees, at a place just off its gauge. */
    private record Gauge(String name, double lon, double lat, String wave, double amplitude, double phase) {}

    private static final List<Gauge> GAUGES = List.of(
            new Gauge("Palmeira", -23.1, 16.75, "M2", 0.305, 279.2),
            new Gauge("Palmeira", -23.1, 16.75, "K1", 0.051, 350.9),
            new Gauge("Sao Tome", 6.85, 0.35, "M2", 0.521, 95.0),
            new Gauge("Sao Tome", 6.85, 0.35, "K1", 0.113, 353.8),
            new Gauge("Funchal", -16.9, 32.55, "M2", 0.719, 45.8),
            new Gauge("Funchal", -16.9, 32.55, "K1", 0.059, 47.1));

    /**
     * Metres: a fifth of the least M2 here, and a third of the least K1, so a wrong hour, sign or unit fails. The gauges
     * stand in harbours, off the tracks; Palmeira's M2 is missed by 5 cm, and the rest by about 1 cm or less.
     */
    private static double tolerance(String wave) {
        return wave.equals("M2") ? 0.06 : 0.015;
    }

    @Test
    void theLayersShowTheTideOfIslandGaugesThatTheFitNeverSaw(ScratchServer server) throws IOException {
        Path folder = server.dataFolder().resolve("xtrack");
        Folders.copy(SharedData.path("altimetry/xtrack_west_africa"), folder);
        JsonNode report = server.editor()
                .process("FitModel", "name", "xtrack", "source", "xtrack", "constituents", "M2,K1")
                .submit()
                .result()
                .ok()
                .json();
        assertThat(report.get("method").asText()).isEqualTo("dynamic");
        assertThat(report.at("/quality/crossValidation").findValuesAsText("withheld"))
                .containsExactly("passes", "passes");

        server.editor().run("Publish", "model", "xtrack", "quantities", "M2,K1");
        for (Gauge gauge : GAUGES) {
            JsonNode shown = server.anonymous().featureInfo("tides:xtrack_" + gauge.wave(), gauge.lon(), gauge.lat());
            double distance = Harmonic.polar(
                            shown.get("amplitude").asDouble(),
                            shown.get("phase").asDouble(),
                            0)
                    .distanceTo(Harmonic.polar(gauge.amplitude(), gauge.phase(), 0));
            System.out.printf(
                    Locale.ROOT,
                    "X-TRACK through WPS: %s is %.1f cm from %s%n",
                    gauge.wave(),
                    100 * distance,
                    gauge.name());
            assertThat(distance).as("%s", gauge).isLessThan(tolerance(gauge.wave()));
        }
    }
}
