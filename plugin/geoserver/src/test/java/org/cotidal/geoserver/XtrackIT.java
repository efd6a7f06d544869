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
    /** A gauge's constant from TICON-4, as in {@code samples/data/constants.csv}: metres and degrees. */
    private record Gauge(String name, double lon, double lat, String wave, double amplitude, double phase) {}

    private static final List<Gauge> GAUGES = List.of(
            new Gauge("Ascension", -14.417, -7.917, "M2", 0.336, 179.4),
            new Gauge("Ascension", -14.417, -7.917, "K1", 0.054, 325.5),
            new Gauge("St Helena", -5.700, -15.967, "M2", 0.326, 82.1),
            new Gauge("St Helena", -5.700, -15.967, "K1", 0.036, 347.9),
            new Gauge("Funchal", -16.907, 32.640, "M2", 0.719, 45.8),
            new Gauge("Funchal", -16.907, 32.640, "K1", 0.059, 47.1));

    /** Metres. The gauges stand in harbours, off the tracks; this is under a tenth of M2, and half of K1. */
    private static double tolerance(String wave) {
        return wave.equals("M2") ? 0.03 : 0.015;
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
            System.out.printf(Locale.ROOT, "X-TRACK through WPS: %s is %.1f cm from %s%n", gauge.wave(), 100 * distance, gauge.name());
            assertThat(distance).as("%s", gauge).isLessThan(tolerance(gauge.wave()));
        }
    }
}
