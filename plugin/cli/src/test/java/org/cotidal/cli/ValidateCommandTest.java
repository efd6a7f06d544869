package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {
    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void storeTwoModels() {
        terminal = new Terminal(home);
        UniformSea.store(home, "sea", 0.5);
        UniformSea.store(home, "calmer", 0.4);
    }

    @Test
    void comparesGauges() throws IOException {
        Path gauges = Files.writeString(
                home.resolve("gauges.csv"),
                "name,lon,lat,S2_amplitude,S2_phase\nAtoll,-140,0,0.5,300\nIce,-140,75,0.1,0\n");

        JsonNode report = terminal.json("Validate", "--model", "sea", "--source", gauges);

        assertThat(report.at("/stations/0/constituents/0/phaseDifference").asDouble())
                .isCloseTo(60, within(1e-6));
        assertThat(report.get("rss").asDouble()).isCloseTo(0.5 / Math.sqrt(2), within(1e-6));
        assertThat(report.at("/skipped/0/name").asText()).isEqualTo("Ice");
    }

    @Test
    void comparesHeightsAboveAnotherEllipsoid() throws IOException {
        Path heights = Files.writeString(
                home.resolve("heights.csv"),
                "time,lon,lat,ssh\n2025-06-01T00:00Z,-140,0,9.76\n2025-06-01T06:00Z,40,0.0,8.8\n");

        JsonNode report = terminal.json(
                "Validate",
                "--model",
                "sea",
                "--data",
                heights,
                "--ellipsoid",
                "WGS84",
                "--infer",
                false,
                "--bbox",
                "180,-5,270,5");

        assertThat(report.at("/heights/mean").asDouble()).isCloseTo(0.04, within(1e-5));
        assertThat(report.at("/dropped/outside bbox").asInt()).isEqualTo(1);
    }

    @Test
    void comparesModelsAndDrawsTheirDifference() throws IOException {
        JsonNode report = terminal.json("Validate", "--model", "sea", "--against", "calmer");
        Path file = home.resolve("difference.tif");
        terminal.text("Grid", "--model", "calmer", "--quantity", "S2", "--against", "sea", "--out", file);

        assertThat(report.at("/constituents/0/amplitude/mean").asDouble()).isCloseTo(0.1, within(1e-6));
        assertThat(report.at("/surfaces/0/heights/rms").asDouble()).isZero();
        GeoTiffReader reader = new GeoTiffReader(file.toFile());
        try {
            assertThat(reader.read(new GeneralParameterValue[0]).evaluate(new Point2D.Double(-141, 1), (double[]) null))
                    .containsExactly(new double[] {0.1, -0.1, 0}, within(1e-6));
        } finally {
            reader.dispose();
        }
    }

    @Test
    void aGridFileIsConvertedFromTheConventionsThatItStates() {
        Path file = home.resolve("msl.nc");
        terminal.text(
                "Grid",
                "--model",
                "sea",
                "--quantity",
                "msl",
                "--tideSystem",
                "free",
                "--bbox",
                "-180,-61,180,61",
                "--out",
                file);

        assertThat(terminal.json("Validate", "--model", "sea", "--against", file)
                        .at("/surfaces/0/heights/rms")
                        .asDouble(1))
                .isLessThan(1e-5);
        assertThat(terminal.refusal("Validate", "--model", "sea", "--against", file, "--againstEllipsoid", "TOPEX"))
                .contains("states WGS84, not TOPEX");
    }

    @Test
    void needsOneThingToCompareWith() {
        assertThat(terminal.refusal("Validate", "--model", "sea"))
                .contains("one of source, data, features, currents and against");
    }
}
