package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.formats.Json;
import org.cotidal.formats.SharedData;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Real altimetry and models through WPS, and so through the libraries as the zip has renamed them. */
@ServerTest
@Tag(SharedData.TAG)
class RealDataIT {
    private static final List<String> WAVES = List.of("M2", "S2", "K1", "O1");

    /** Metres. The pass ends 10 km from the gauge, and 131 cycles leave about a centimetre of noise. */
    private static final double TOLERANCE = 0.025;

    @Test
    void anUploadOfJason3FilesGivesTheTideAtTheHarvestGauge(ScratchServer server) throws IOException {
        JsonNode analysis = server.anonymous()
                .run(
                        "AnalyzeSeries",
                        "data",
                        harvest(),
                        "bbox",
                        "-122,34.3,-120,34.5",
                        "anomalies",
                        true,
                        "constituents",
                        "M2,S2,N2,K2,K1,O1,P1,Q1,Sa");
        for (String wave : WAVES) {
            assertNearTheGauge("AnalyzeSeries", wave, named(wave, analysis.get("constituents")));
        }
    }

    @Test
    void anOrthonormalModelFittedToThemShowsThatTideInItsLayers(ScratchServer server) throws IOException {
        Files.write(server.dataFolder().resolve("harvest.zip"), harvest());
        server.editor()
                .process(
                        "FitModel",
                        "name",
                        "harvest",
                        "source",
                        "harvest.zip",
                        "method",
                        "orthonormal",
                        "anomalies",
                        true)
                .submit()
                .result()
                .ok();
        server.editor().run("Publish", "model", "harvest", "quantities", String.join(",", WAVES));
        for (String wave : WAVES) {
            assertNearTheGauge(
                    "FitModel", wave, server.anonymous().featureInfo("tides:harvest_" + wave, -120.73, 34.4));
        }
    }

    @Test
    void netcdf4IsRead(ScratchServer server) throws IOException {
        Path file = SharedData.path("gauges/series/h037a.nc");
        assertThat(Arrays.copyOf(Files.readAllBytes(file), 4))
                .as("an HDF5 file")
                .endsWith('H', 'D', 'F');
        JsonNode analysis =
                server.anonymous().run("AnalyzeSeries", "data", Files.readAllBytes(file), "constituents", "M2");
        // The count and the plain mean of the file's valid heights, as the netCDF C library reads them.
        assertThat(analysis.at("/heights/used").asInt()).isEqualTo(117_131);
        assertThat(analysis.get("mean").asDouble()).isCloseTo(1.830, within(0.002));
    }

    private static void assertNearTheGauge(String process, String wave, JsonNode found) throws IOException {
        JsonNode gauge = Json.MAPPER.readTree(
                SharedData.path("gauges/constants/stations/noaa_9411406.json").toFile());
        double distance = harmonic(found).distanceTo(harmonic(named(wave, gauge.get("harmonic_constituents"))));
        System.out.printf(
                Locale.ROOT, "Harvest through WPS, %s: %s is %.1f cm from the gauge%n", process, wave, 100 * distance);
        assertThat(distance).as(wave).isLessThan(TOLERANCE);
    }

    private static Harmonic harmonic(JsonNode wave) {
        return Harmonic.polar(
                wave.get("amplitude").asDouble(), wave.get("phase").asDouble(), 0);
    }

    private static JsonNode named(String wave, JsonNode list) {
        return list.findParents("name").stream()
                .filter(row -> row.get("name").asText().equals(wave))
                .findFirst()
                .orElseThrow();
    }

    private static byte[] harvest() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive);
                Stream<Path> files = Files.list(SharedData.path("altimetry/jason3_harvest_rads"))) {
            for (Path file : files.toList()) {
                zip.putNextEntry(new ZipEntry(file.getFileName().toString()));
                Files.copy(file, zip);
            }
        }
        return archive.toByteArray();
    }
}
