package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisCommandTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final Instant START = Instant.parse("2021-03-01T00:00:00Z");

    private Path folder;
    private Terminal terminal;

    @BeforeEach
    void open(@TempDir Path home) {
        folder = home;
        terminal = new Terminal(home);
    }

    /** S2's argument is 30 degrees for each hour since midnight UTC, so its truth needs no astronomy. */
    @Test
    void aGaugeFileInLocalTimeAndCentimetresGivesGreenwichConstantsThatReadBack() throws IOException {
        List<String> lines = new ArrayList<>(List.of("time,level"));
        for (int hour = 0; hour < 960; hour++) {
            String local = START.plusSeconds(3600L * (hour + 1)).toString().replace("Z", "");
            lines.add(local + "," + (hour == 5 ? "NA" : 120 + 50 * Math.cos(Math.toRadians(30 * hour - 70))));
        }
        Path gauge = Files.write(folder.resolve("gauge.csv"), lines);
        Path result = folder.resolve("constants.json");
        terminal.text(
                "AnalyzeSeries",
                "--source",
                gauge,
                "--timeZone",
                "+01:00",
                "--units",
                "cm",
                "--constituents",
                "S2,M2,K1",
                "--series",
                "true",
                "--datums",
                "--out",
                result);
        JsonNode report = Json.MAPPER.readTree(result.toFile());
        assertThat(report.get("mean").asDouble()).isEqualTo(1.2);
        assertThat(report.at("/datums/mlw").asDouble()).isCloseTo(0.7, within(0.001));
        assertThat(report.at("/datums/reduced/mhw").asDouble()).isCloseTo(0.5, within(0.001));
        assertThat(report.at("/datums/epoch").asText()).isEqualTo("2020-2038");
        assertThat(report.at("/constituents/0/name").asText()).isEqualTo("S2");
        assertThat(report.at("/constituents/0/amplitude").asDouble()).isEqualTo(0.5);
        assertThat(report.at("/constituents/0/phase").asDouble()).isCloseTo(70, within(1e-3));
        assertThat(report.at("/definitions/errors").asText()).contains("95%");
        assertThat(report.at("/heights/dropped").elements().next().asInt()).isEqualTo(1);
        assertThat(report.at("/series/time/0").asText()).isEqualTo(START.toString());
        assertThat(report.at("/series/fitted")).hasSize(959);
        Station station = Constants.stations(result).get(0);
        assertThat(station.mean()).isEqualTo(1.2);
        assertThat(Constants.distance(station.constants(), Constants.analysed(report), "S2"))
                .isLessThan(1e-9);

        JsonNode predicted = terminal.json(
                "Predict",
                "--source",
                result,
                "--start",
                "2030-01-01T03:00:00Z",
                "--end",
                "2030-01-01T04:00:00Z",
                "--infer",
                "false");
        assertThat(predicted.findValue("height").asDouble())
                .isCloseTo(1.2 + 0.5 * Math.cos(Math.toRadians(90 - 70)), within(1e-3));

        assertThat(terminal.refusal("AnalyzeSeries", "--source", gauge, "--constituents", "M2,Z7"))
                .contains("'Z7'");
        assertThat(terminal.refusal("AnalyzeSeries", "--source", gauge, "--units", "cm", "--start", "2030-01-01"))
                .contains("`start`");
        assertThat(terminal.refusal("AnalyzeTracks", "--source", gauge, "--units", "cm"))
                .contains("no positions", "AnalyzeSeries");
        assertThat(terminal.refusal("SeparateInternalTide", "--source", gauge)).contains("AnalyzeTracks");
    }

    @Test
    void heightsAlongAPassBecomePointsAndThenAnInternalTide() throws IOException {
        Path heights = pass();
        Path points = folder.resolve("points.geojson");
        terminal.text("AnalyzeTracks", "--source", heights, "--out", points);
        JsonNode tracks = Json.MAPPER.readTree(points.toFile());
        assertThat(tracks.at("/report/points").asInt()).isEqualTo(200);
        assertThat(tracks.at("/features/50/properties/count").asInt()).isEqualTo(120);

        JsonNode separated = terminal.json("SeparateInternalTide", "--source", points, "--part", "barotropic");
        assertThat(separated.at("/report/segments/0/orders").size()).isGreaterThan(5);
        assertThat(separated.get("features")).hasSize(200).allSatisfy(point -> {
            double lat = point.at("/geometry/coordinates/1").asDouble();
            assertThat(Constants.attributes(point, "internalAmplitude", "internalPhase")
                            .distanceTo(internal(lat)))
                    .isLessThan(0.003);
            assertThat(Constants.attributes(point, "M2_amplitude", "M2_phase").distanceTo(barotropic(lat)))
                    .isLessThan(0.003);
        });

        assertThat(terminal.refusal("AnalyzeSeries", "--source", heights)).contains("`bbox`", "AnalyzeTracks");
        assertThat(terminal.refusal("AnalyzeTracks", "--source", heights, "--minDepth", "50"))
                .contains("`bathymetry`");
    }

    private static Harmonic barotropic(double lat) {
        return Harmonic.polar(0.5 + 0.002 * lat * lat, 355 + 2 * lat, 0);
    }

    private static Harmonic internal(double lat) {
        return Harmonic.polar(0.02, 270 * lat, 0);
    }

    /** 120 cycles of a pass north along 150 W, without pass numbers. */
    private Path pass() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        TidalBasis basis = new TidalBasis(List.of(M2));
        double[] terms = new double[2];
        List<String> lines = new ArrayList<>(List.of("time,lon,lat,ssh"));
        for (int cycle = 0; cycle < 120; cycle++) {
            double shift = cycle == 0 ? 0 : random.nextDouble(-0.45, 0.45);
            double lon = -150 + random.nextDouble(-0.009, 0.009);
            for (int i = 0; i < 200; i++) {
                double seconds = Times.seconds(START) + cycle * 9.9156 * Times.DAY + i + shift;
                double lat = 0.055 * (i + shift);
                basis.evaluate(seconds, terms, 0);
                double tide = terms[0]
                                * (barotropic(lat).inPhase() + internal(lat).inPhase())
                        + terms[1]
                                * (barotropic(lat).quadrature() + internal(lat).quadrature());
                lines.add(Times.instant(seconds) + "," + lon + "," + lat + "," + (tide + 2 * lat + 3 * (lon + 150)));
            }
        }
        return Files.write(folder.resolve("pass.csv"), lines);
    }
}
