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
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Surveys with the water level of gauges. Each record is four days of the model's tide, changed in a known way. */
class ObservedGaugesTest {
    private static final Instant START = Instant.parse("2027-03-01T00:00:00Z");
    private static final int STEPS_AN_HOUR = 6;
    private static final String PIER = "-29.53,45.5";

    @TempDir
    Path home;

    private Terminal terminal;
    private double[] tide;

    /** Metres at some hours from the start: it rises to 0.5 in two days, and falls again. */
    private static double surge(double hours) {
        return 0.35 - 0.15 * Math.cos(2 * Math.PI * hours / 96);
    }

    @BeforeEach
    void predictTheTide() {
        terminal = new Terminal(home);
        TwoBasins.store(home);
        tide = terminal.json("Predict", "--model=basins", "--points=" + PIER, "--start=2027-03-01", "--end=2027-03-05")
                .at("/points/0/heights")
                .valueStream()
                .mapToDouble(height -> height.get("height").asDouble())
                .toArray();
    }

    /** Rows of a gauge, whose heights follow from the hour and the tide; NaN leaves a row out. */
    private String record(String name, String place, DoubleBinaryOperator height) {
        return IntStream.range(0, tide.length)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%s,%s,%s,%.4f\n",
                        name,
                        place,
                        START.plusSeconds(600L * i),
                        height.applyAsDouble((double) i / STEPS_AN_HOUR, tide[i])))
                .filter(row -> !row.contains("NaN"))
                .collect(Collectors.joining());
    }

    /** Soundings of 10 m, each given as its hour, longitude and latitude. */
    private Object[] command(String records, List<String> soundings, Object... more) {
        String rows = soundings.stream()
                .map(row -> row.split(",", 2))
                .map(cells -> START.plusSeconds(3600 * Long.parseLong(cells[0])) + "," + cells[1] + ",10\n")
                .collect(Collectors.joining());
        List<Object> words = new ArrayList<>(List.of(
                "Predict",
                "--model=basins",
                "--source",
                TwoBasins.write(home.resolve("survey.csv"), "time,lon,lat,depth (m)\n" + rows),
                "--observed",
                TwoBasins.write(home.resolve("gauges.csv"), "station,lon,lat,time,height (m)\n" + records)));
        words.addAll(List.of(more));
        return words.toArray();
    }

    private static double value(JsonNode result, int row, String column) {
        return result.get("rows").get(row).get(column).asDouble();
    }

    private static List<String> codes(JsonNode result) {
        return result.get("codedWarnings").findValuesAsText("code");
    }

    @Test
    void aSurgeIsAddedNearItsGaugeAndNotAcrossLand() {
        JsonNode result = terminal.json(command(
                record("pier", PIER, (hours, height) -> height + surge(hours)),
                List.of("48," + PIER, "48,-29.6,45.5", "48,-29.47,45.5"),
                "--relativeTo=mlws"));

        assertThat(value(result, 0, "departure")).isCloseTo(0.5, within(0.001));
        assertThat(value(result, 0, "reducedDepth"))
                .isCloseTo(10 - (tide[48 * STEPS_AN_HOUR] + 0.5 + 1.3), within(0.001));
        // Five kilometres off, a fiftieth of a surge is taken to be the gauge's own.
        assertThat(value(result, 1, "departure")).isBetween(0.48, 0.5);
        assertThat(value(result, 2, "departure")).isZero();
        assertThat(List.of(0, 1, 2))
                .extracting(row -> value(result, row, "reducedError"))
                .isSorted();
        assertThat(codes(result)).contains("assumed-datum", "not-observed");
    }

    @Test
    void betweenTwoGaugesTheDepartureIsNearlyLinear() {
        JsonNode result = terminal.json(command(
                record("south", "-29.7,45.3", (hours, height) -> height + 0.2)
                        + record("north", "-29.7,45.7", (hours, height) -> height + 0.4),
                List.of("40,-29.7,45.4", "40,-29.7,45.5", "40,-29.7,45.6")));

        assertThat(IntStream.range(0, 3)
                        .mapToDouble(row -> value(result, row, "departure"))
                        .toArray())
                .containsExactly(new double[] {0.25, 0.3, 0.35}, within(0.02));
    }

    @Test
    void aTableMayHaveAColumnForEachStationOfAList() throws IOException {
        Path folder = Files.createDirectory(home.resolve("gauges"));
        TwoBasins.write(folder.resolve("stations.csv"), "id,name,lon,lat\n11,South,-29.7,45.3\n12,North,-29.7,45.7\n");
        TwoBasins.write(
                folder.resolve("levels.csv"),
                IntStream.range(0, tide.length)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "%s,%.4f,%.4f\n",
                                START.plusSeconds(600L * i),
                                tide[i] + 0.2,
                                tide[i] + 0.4))
                        .collect(Collectors.joining("", "time,11,12\n", "")));

        JsonNode points = terminal.json(
                        "Predict",
                        "--model=basins",
                        "--points=-29.7,45.3;-29.7,45.7",
                        "--times=2027-03-03T00:00Z",
                        "--observed",
                        folder)
                .get("points");

        assertThat(points.at("/0/heights/0/departure").asDouble()).isCloseTo(0.2, within(0.001));
        assertThat(points.at("/1/heights/0/departure").asDouble()).isCloseTo(0.4, within(0.001));
    }

    @Test
    void aGapIsBridgedAndNamedAndItsErrorGrows() {
        JsonNode result = terminal.json(command(
                record("pier", PIER, (hours, height) -> hours > 44 && hours < 52 ? Double.NaN : height + surge(hours)),
                List.of("40," + PIER, "48," + PIER, "900," + PIER)));

        assertThat(value(result, 1, "departure")).isCloseTo(0.5, within(0.02));
        assertThat(value(result, 2, "departure")).isCloseTo(0, within(1e-4));
        assertThat(value(result, 0, "tideError")).isCloseTo(0.01, within(0.001));
        assertThat(value(result, 1, "tideError")).isBetween(0.03, value(result, 2, "tideError"));
        assertThat(result.get("warnings").toString())
                .contains(
                        "pier: It is the nearest gauge, but was not measuring, for 1 of the heights, at 2027-03-03T00:00:00Z",
                        "No gauge within reach by water was measuring for 1 of the heights");
    }

    @Test
    void aNeighbourStandsInForAGaugeThatFailed() {
        JsonNode result = terminal.json(command(
                record("pier", PIER, (hours, height) -> hours > 10 ? Double.NaN : height + surge(hours))
                        + record("buoy", "-29.65,45.5", (hours, height) -> height + surge(hours)),
                List.of("48," + PIER)));

        assertThat(value(result, 0, "departure")).isCloseTo(0.5, within(0.03));
    }

    @Test
    void spikesAndFillValuesAreLeftOutAndNamed() {
        JsonNode result = terminal.json(command(
                record("pier", PIER, (hours, height) -> hours == 30 ? -9999 : height + (hours == 48 ? 1.1 : 0.3)),
                List.of("30," + PIER, "48," + PIER)));

        assertThat(value(result, 0, "departure")).isCloseTo(0.3, within(0.001));
        assertThat(value(result, 1, "departure")).isCloseTo(0.3, within(0.001));
        assertThat(result.get("warnings").toString())
                .contains(
                        "Spikes were left out: 1, the first at 2027-03-03T00:00:00Z",
                        "1 observed heights were left out");
    }

    @Test
    void aStuckGaugeIsNamedWithAdviceThatASurveyCanFollow() {
        JsonNode result = terminal.json(command(
                record("pier", PIER, (hours, height) -> hours >= 20 && hours <= 40 ? tide[120] : height),
                List.of("48," + PIER)));

        assertThat(result.get("warnings").toString()).contains("pier: The gauge is stuck", "mend the record's file");
    }

    @Test
    void aRecordAboveAnotherZeroIsRefusedUntilThatIsNamed() {
        String aboveSprings = record("pier", PIER, (hours, height) -> height + 1.3 + 0.2);
        List<String> sounding = List.of("48," + PIER);

        assertThat(terminal.refusal(command(aboveSprings, sounding))).contains("observedDatum", "stand 1.50 m off");
        for (String zero : List.of("mlws", "1.3")) {
            assertThat(value(terminal.json(command(aboveSprings, sounding, "--observedDatum", zero)), 0, "departure"))
                    .isCloseTo(0.2, within(0.001));
        }
    }

    @Test
    void theOfficialZeroOfAStationServesItsRecord() {
        Path ties = TwoBasins.write(home.resolve("ties.csv"), "name,lon,lat,msl,mllw\npier," + PIER + ",2.8,1.6\n");

        JsonNode result = terminal.json(command(
                record("pier", PIER, (hours, height) -> height + 2.8 + 0.2),
                List.of("48," + PIER),
                "--officialDatums",
                ties));

        assertThat(value(result, 0, "departure")).isCloseTo(0.2, within(0.001));
    }

    @Test
    void aRecordInLocalTimeOrInFeetIsNotBelieved() {
        String late = record(
                "pier",
                PIER,
                (hours, height) -> hours < 5 ? Double.NaN : tide[(int) Math.round((hours - 5) * STEPS_AN_HOUR)]);
        String feet = record("pier", PIER, (hours, height) -> height / 0.3048);

        assertThat(terminal.refusal(command(late, List.of("48," + PIER))))
                .contains("pier", "5.0 hours later", "observedTimeZone");
        assertThat(terminal.refusal(command(feet, List.of("48," + PIER)))).contains("3.28 times as great");
    }

    @Test
    void aRecordWithoutAPlaceTakesOneAndServesPointsToo() {
        String rows =
                record("pier", PIER, (hours, height) -> 100 * (height + 0.3)).replace("pier," + PIER + ",", "");
        Path file = TwoBasins.write(home.resolve("bare.csv"), "time,height\n" + rows);
        List<Object> words = new ArrayList<>(List.of(
                "Predict",
                "--model=basins",
                "--points=" + PIER,
                "--times=2027-03-03T00:00Z",
                "--observedUnits=cm",
                "--observed",
                file));

        assertThat(terminal.refusal(words.toArray())).contains("Give observedAt");
        words.add("--observedAt=" + PIER);
        assertThat(terminal.json(words.toArray())
                        .at("/points/0/heights/0/height")
                        .asDouble())
                .isCloseTo(tide[48 * STEPS_AN_HOUR] + 0.3, within(0.001));
    }

    @Test
    void withoutAGaugeAReducedDepthCarriesTheUsualWeather() {
        Path rows =
                TwoBasins.write(home.resolve("rows.csv"), "time,lon,lat,depth\n2027-03-03T00:00Z," + PIER + ",10\n");

        JsonNode result = terminal.json("Predict", "--model=basins", "--source", rows);

        assertThat(value(result, 0, "tideError")).isLessThan(0.03);
        assertThat(value(result, 0, "reducedError")).isBetween(0.12, 0.14);
    }

    @Test
    void aReadersAdviceNamesTheInputsOfTheRecords() {
        // The tide is added to the second column alone. 03/03 and 04/03 could be of either order.
        String rows = IntStream.range(48 * STEPS_AN_HOUR, 96 * STEPS_AN_HOUR)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%02d/03/2027 %02d:%02d,0,%.4f\n",
                        1 + i / 144,
                        i / 6 % 24,
                        i % 6 * 10,
                        tide[i] + 0.3))
                .collect(Collectors.joining("", "time,staff,radar\n", ""));
        List<Object> words = new ArrayList<>(List.of(
                "Predict",
                "--model=basins",
                "--points=" + PIER,
                "--times=2027-03-04T00:00Z",
                "--observedAt=" + PIER,
                "--observed",
                TwoBasins.write(home.resolve("timeZone.csv"), rows)));

        assertThat(terminal.refusal(words.toArray())).contains("/timeZone.csv", "Name one as observedHeightColumn");
        words.add("--observedHeightColumn=radar");
        assertThat(terminal.refusal(words.toArray())).contains("line 2", "Give observedDateOrder");
        words.add("--observedDateOrder=dmy");
        JsonNode result = terminal.json(words.toArray());

        assertThat(result.at("/points/0/heights/0/departure").asDouble()).isCloseTo(0.3, within(0.001));
        assertThat(result.get("warnings").toString()).contains("give observedTimeZone", "give observedUnits");
    }

    @Test
    void aStrayFirstRowDoesNotHideTheRecord() {
        JsonNode result = terminal.json(command(
                record("buoy", "-29.7,45.3", (hours, height) -> hours == 0 ? height : Double.NaN)
                        + record("pier", PIER, (hours, height) -> height + 0.2),
                List.of("48," + PIER)));

        assertThat(value(result, 0, "departure")).isCloseTo(0.2, within(0.001));
        assertThat(result.get("warnings").toString()).contains("1 observed heights belong to no gauge");
    }

    @Test
    void aStatedZeroThatDoesNotFitIsNamed() {
        JsonNode result = terminal.json(command(
                record("pier", PIER, (hours, height) -> height + 1.3), List.of("48," + PIER), "--observedDatum=-1.3"));

        assertThat(result.get("warnings").toString()).contains("stood 2.60 m above the prediction");
    }

    @Test
    void highAndLowWatersSayThatTheyAreNotObserved() {
        Path file = TwoBasins.write(
                home.resolve("pier.csv"),
                "station,lon,lat,time,height\n" + record("pier", PIER, (hours, height) -> height));
        Function<String, Object[]> command = output -> new Object[] {
            "Predict",
            "--model=basins",
            "--points=" + PIER,
            "--start=2027-03-02",
            "--observed",
            file,
            "--output",
            output
        };

        assertThat(terminal.refusal(command.apply("extremes"))).contains("observed is added only to heights");
        assertThat(terminal.refusal(command.apply("none"))).contains("observed is added only to heights");
        assertThat(terminal.text(command.apply("both")))
                .contains("High and low waters are those of the prediction alone");
    }
}
