package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An outside check of absolute phase. Tests that simulate with our own astronomy cannot see an error in it; here every
 * expected value is the sum of f H cos(speed t + V0 + u - g) from XTide's yearly tables and NOAA's constants. The tables
 * hold f and u fixed at mid-year and we do not, so that is where the two are compared.
 */
class AbsolutePhaseTest {
    /** Spread over the nodal cycle: its two extremes, and a year on each flank. */
    private static final List<Integer> YEARS = List.of(1978, 2006, 2020, 2029);

    private static final double FOOT = 0.3048;

    /**
     * Schureman's mean longitudes, which the tables use, have drifted 0.02 degrees from today's. M8 holds eight times
     * that. His formulas for f have four-figure coefficients.
     */
    private static final Tolerance USUAL = new Tolerance(0.2, 0.003);

    /**
     * Our M1 follows the inclination of the Moon's orbit, which Schureman's formula holds at its mean. The tables take
     * MSf for the compound S2 - M2, and we for the astronomical line, whose nodal correction is Mm's.
     */
    private static final Map<String, Tolerance> LOOSER =
            Map.of("M1", new Tolerance(0.5, 0.03), "MSF", new Tolerance(2.5, 0.11));

    @TempDir
    Path home;

    private record Tolerance(double degrees, double share) {}

    /** One wave in one year. */
    private record Row(
            String name, double speed, double amplitude, double lag, Instant newYear, double argument, double factor) {
        double angle(Instant time) {
            return speed * Duration.between(newYear, time).toSeconds() / 3600 + argument;
        }

        double height(Instant time) {
            return factor * amplitude * Math.cos(Math.toRadians(angle(time) - lag));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1978, 2006, 2020, 2029})
    void all37ArgumentsAndNodeFactorsAreThoseOfTheTables(int year) throws IOException {
        Instant time = middle(year);
        SoftAssertions softly = new SoftAssertions();
        for (Row row : rows(year)) {
            Constituent wave = Constituent.named(row.name);
            double[] terms = new double[2];
            new TidalBasis(List.of(wave)).evaluate(Times.seconds(time), terms, 0);
            // A wave of NOAA's whose lag is the tables' angle is at its crest, as high as its node factor.
            Harmonic crest = Agency.NOAA.convert(wave, Harmonic.polar(1, row.angle(time), 0));
            double along = terms[0] * crest.inPhase() + terms[1] * crest.quadrature();
            double across = terms[1] * crest.inPhase() - terms[0] * crest.quadrature();
            Tolerance allowed = LOOSER.getOrDefault(row.name, USUAL);
            softly.assertThat(Math.toDegrees(Math.atan2(across, along)))
                    .as(row.name)
                    .isCloseTo(0, within(allowed.degrees));
            softly.assertThat(Math.hypot(along, across) / row.factor)
                    .as("f of " + row.name)
                    .isCloseTo(1, within(allowed.share));
        }
        softly.assertAll();
    }

    @ParameterizedTest
    @ValueSource(ints = {1978, 2029})
    void seattlesConstantsPredictTheTablesTide(int year) throws IOException {
        // A plain table does not say that its M1 is NOAA's.
        List<Row> rows =
                rows(year).stream().filter(row -> !row.name.equals("M1")).toList();
        Path file = Files.writeString(
                home.resolve("seattle.csv"),
                rows.stream()
                        .map(row -> row.name + "," + row.amplitude + "," + row.lag + "\n")
                        .collect(Collectors.joining("", "constituent,amplitude (m),phase\n", "")));

        JsonNode heights = new Terminal(home)
                .json("Predict", "--source", file, "--start", middle(year), "--step", "1h", "--infer", "false")
                .at("/points/0/heights");

        // That drift is 0.04 degrees of M2, or 0.8 mm. A clock one minute out would make 9 mm.
        assertThat(heights).hasSize(25).allSatisfy(height -> assertThat(
                        height.get("height").asDouble())
                .isCloseTo(tide(rows, Instant.parse(height.get("time").asText())), within(0.002)));
    }

    @Test
    void aYearOfTheTablesTideGivesNoaasConstantsBack() throws IOException {
        List<Row> rows = rows(2020);
        List<String> lines = new ArrayList<>(List.of("time,height (m)"));
        for (int hour = 0; hour < 366 * 24; hour++) {
            Instant time = rows.get(0).newYear.plusSeconds(3600L * hour);
            lines.add(time + "," + tide(rows, time));
        }
        Path file = Files.write(home.resolve("hourly.csv"), lines);

        Map<Constituent, Harmonic> ours = Constants.analysed(new Terminal(home)
                .json(
                        "AnalyzeSeries",
                        "--source",
                        file,
                        "--constituents",
                        rows.stream().map(Row::name).collect(Collectors.joining(",")),
                        "--robust",
                        "false"));

        // Through this year K1's f grows by 3.7 % and the tables' does not. That ramp leaks into P1, two cycles a year
        // away, as 835 mm x 0.037 / (4 pi) = 2.5 mm. A clock one minute out would move M2 by 9 mm.
        assertThat(rows).filteredOn(row -> row.amplitude > 0.2).hasSize(6).allSatisfy(row -> {
            Harmonic found = Objects.requireNonNull(ours.get(Constituent.named(row.name)));
            assertThat(found.distanceTo(Harmonic.polar(row.amplitude, row.lag, 0)))
                    .as(row.name)
                    .isLessThan(0.003);
        });
    }

    private static double tide(List<Row> rows, Instant time) {
        return rows.stream().mapToDouble(row -> row.height(time)).sum();
    }

    private static Instant middle(int year) {
        return Instant.parse(year + "-07-02T12:00:00Z");
    }

    private static List<Row> rows(int year) throws IOException {
        int column = 4 + 2 * YEARS.indexOf(year);
        try (InputStream in = Objects.requireNonNull(AbsolutePhaseTest.class.getResourceAsStream("noaa-seattle.csv"))) {
            List<Row> rows = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> new Row(
                            cells[0],
                            Double.parseDouble(cells[1]),
                            FOOT * Double.parseDouble(cells[2]),
                            Double.parseDouble(cells[3]),
                            Instant.parse(year + "-01-01T00:00:00Z"),
                            Double.parseDouble(cells[column]),
                            Double.parseDouble(cells[column + 1])))
                    .toList();
            assertThat(rows).hasSize(37);
            return rows;
        }
    }
}
