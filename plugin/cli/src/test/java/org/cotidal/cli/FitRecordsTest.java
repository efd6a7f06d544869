package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Harmonic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models from gauges' raw records. The file has four, and the clock of {@code c} is an hour fast from 31 January. */
class FitRecordsTest {

    private static final Map<String, Harmonic> M2 = Map.of(
            "a", Harmonic.polar(1.036, 347.6, 0),
            "b", Harmonic.polar(1.067, 350.6, 0),
            "c", Harmonic.polar(1.098, 352.6, 0),
            "d", Harmonic.polar(1.119, 353.6, 0));

    @TempDir
    Path home;

    private Terminal terminal;
    private Path records;

    /** Station, longitude, latitude, time and height. */
    private List<String[]> rows;

    @BeforeEach
    void readTheRecords() throws IOException {
        terminal = new Terminal(home);
        records = FaultyRecordsTest.file("four-records.csv");
        rows = Files.readAllLines(records).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    private JsonNode fit(Path source, Object... options) {
        return terminal.json(command(source, options));
    }

    private static Object[] command(Path source, Object... options) {
        return Stream.concat(
                        Stream.of(
                                "FitModel",
                                "--name",
                                "m",
                                "--source",
                                source,
                                "--constituents",
                                "M2,S2",
                                "--nodes",
                                500),
                        Stream.of(options))
                .toArray();
    }

    private Path write(String name, String header, Predicate<String[]> kept, Function<String[], String> line)
            throws IOException {
        Path file = home.resolve("in").resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(
                file,
                Stream.concat(
                                Stream.of(header),
                                rows.stream().filter(kept).map(line).distinct())
                        .toList());
    }

    private Path whole(String name, Predicate<String[]> kept) throws IOException {
        return write(name, "station,lon,lat,time (UTC),level (m)", kept, row -> String.join(",", row));
    }

    /** The records lack the minor waves that an analysis infers beside M2, which turns it by 0.4 degrees: 7 mm. */
    private static void assertAllRight(JsonNode report) {
        assertThat(report.get("stations").asInt()).isEqualTo(4);
        assertThat(report.at("/quality/gauges")).hasSize(4).allSatisfy(gauge -> assertThat(
                        m2(gauge).distanceTo(M2.get(gauge.get("name").asText())))
                .isLessThan(0.01));
    }

    private static Harmonic m2(JsonNode gauge) {
        return Harmonic.polar(
                gauge.at("/constituents/0/amplitude").asDouble(),
                gauge.at("/constituents/0/phase").asDouble(),
                0);
    }

    private static List<String> codes(JsonNode result) {
        return result.get("codedWarnings")
                .valueStream()
                .map(warning -> warning.get("station").asText("") + " "
                        + warning.get("code").asText())
                .toList();
    }

    private JsonNode predictAt(String point, Object... options) {
        return terminal.json(Stream.concat(
                        Stream.of("Predict", "--model", "m", "--points", point, "--times", "2024-03-01"),
                        Stream.of(options))
                .toArray());
    }

    @Test
    void recordsAreCheckedAndBecomeNamedGauges() {
        JsonNode report = fit(records);

        assertAllRight(report);
        assertThat(report.get("heights").asInt()).isBetween(rows.size() - 2, rows.size());
        assertThat(report.at("/quality/crossValidation/0/withheld").asText()).isEqualTo("gauges");
        assertThat(report.at("/warnings/0").asText())
                .startsWith("c: The clock jumps forward 60 minutes")
                .contains("2024-01-31");
        assertThat(codes(report)).containsExactly("c corrected");
    }

    @Test
    void aFaultThatIsLeftInGoesWithTheModelIntoItsPredictionsAndUpdates() throws IOException {
        JsonNode first = fit(whole("abc.csv", row -> !row[0].equals("d")), "--checks", "on");
        JsonNode updated = fit(whole("d.csv", row -> row[0].equals("d")), "--update");

        assertThat(codes(first)).contains("c clock-jump");
        assertThat(codes(updated)).contains("c clock-jump");
        JsonNode prediction = predictAt("4.2,53.7");
        assertThat(codes(prediction)).contains("c clock-jump");
        assertThat(prediction.at("/warnings/0").asText()).startsWith("c: The clock jumps");
    }

    @Test
    void aGaugesWarningGoesOnlyIntoPredictionsNearIt() throws IOException {
        Path folder = Files.createDirectories(home.resolve("constants"));
        Files.writeString(
                folder.resolve("c.json"), terminal.text("AnalyzeSeries", "--source", records, "--station", "c"));
        List<String> table = new ArrayList<>(List.of("name,lon,lat,constituent,amplitude (m),phase"));
        for (int k = 0; k < 8; k++) {
            table.add("g" + k + "," + (4.3 + 0.1 * k) + ",53.8,M2,1.07,4");
            table.add("g" + k + "," + (4.3 + 0.1 * k) + ",53.8,S2,0.3,40");
        }
        Files.write(folder.resolve("others.csv"), table);

        assertThat(codes(fit(folder))).contains("c clock-jump");
        assertThat(codes(predictAt("4.2,53.7"))).contains("c clock-jump");
        assertThat(codes(predictAt("5,53.8"))).doesNotContain("c clock-jump");
    }

    @Test
    void aLaterRecordOfAGaugeIsAveragedWithTheFirst() throws IOException {
        Predicate<String[]> early = row -> row[3].compareTo("2024-01-31") < 0 || row[0].equals("c");
        fit(whole("early.csv", early));

        JsonNode report = fit(records, "--update");

        assertThat(report.get("stations").asInt()).isEqualTo(4);
        assertThat(report.get("heights").asInt()).isBetween(rows.size() - 2, rows.size());
        assertThat(report.at("/dropped/already in the model").asLong())
                .isEqualTo(rows.stream().filter(early).count());
        // A month infers more waves beside M2 than two months do.
        assertThat(report.at("/quality/gauges")).allSatisfy(gauge -> assertThat(
                        m2(gauge).distanceTo(M2.get(gauge.get("name").asText())))
                .isLessThan(0.02));
    }

    @Test
    void oneTableOfSeveralStationsTakesItsPositionsFromASecond() throws IOException {
        Path levels = write(
                "levels.csv", "station,time (UTC),level (m)", row -> true, row -> row[0] + "," + row[3] + "," + row[4]);
        assertThat(terminal.refusal(command(levels))).contains("a; b; c; d", "no position", "station, lon and lat");
        write("places.csv", "station,lon,lat", row -> true, row -> row[0] + "," + row[1] + "," + row[2]);

        JsonNode report = fit(levels.getParent());

        assertAllRight(report);
        assertThat(report.get("warnings").toString()).doesNotContain("Skipped");
    }

    @Test
    void aFileForEachGaugeIsFoundInTheListByItsNameAndOneThatIsNotIsNamed() throws IOException {
        for (String gauge : M2.keySet()) {
            write(gauge + ".csv", "time (UTC),level (m)", row -> row[0].equals(gauge), row -> row[3] + "," + row[4]);
        }
        Path places = write(
                "places.csv", "name,lon,lat", row -> !row[0].equals("d"), row -> row[0] + "," + row[1] + "," + row[2]);

        JsonNode report = fit(places.getParent());

        assertThat(report.at("/quality/gauges").findValuesAsText("name"))
                .contains("a", "b", "c")
                .doesNotContain("d");
        assertThat(codes(report)).contains("d unused-gauge");
        assertThat(report.at("/dropped/no position").asInt()).isEqualTo(rows.size() / 4);
    }

    @Test
    void everyOtherPathFromARecordNamesItsFault() {
        JsonNode orthonormal = terminal.json(
                "FitModel",
                "--name",
                "m",
                "--source",
                records,
                "--method",
                "orthonormal",
                "--degree",
                0,
                "--constituents",
                "M2");
        JsonNode validation = terminal.json("Validate", "--model", "m", "--source", records);

        assertThat(orthonormal.get("warnings").toString()).contains("c: The clock jumps");
        assertThat(codes(orthonormal)).contains("c clock-jump");
        assertThat(validation.get("warnings").toString()).contains("c: The clock jumps");
    }
}
