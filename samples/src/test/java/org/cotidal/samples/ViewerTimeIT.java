package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Playing the tide, and the viewer's zones and dates. */
class ViewerTimeIT extends ViewerTests {
    private static final String VIEW = "&view=-33,23,0.0439";

    /** Looks at the middle of the map before each repaint, and notes its colour, or that it is empty. */
    private static final String WATCH = """
            window.seen = new Set();
            (function look() {
              const colours = [...document.querySelectorAll('#map canvas:not([hidden])')].filter(({width}) => width > 0)
                .map((canvas) => canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data.join())
                .filter((colour) => colour.endsWith(',255') && colour !== '247,250,251,255');
              window.seen.add(colours.at(-1) ?? 'blank');
              requestAnimationFrame(look);
            })();
            """;

    @BeforeAll
    static void publish() {
        publishOcean("played");
        publishOcean("stepped", "start", "2025-01-01", "end", "2025-01-01T12:00Z", "step", "2h");
    }

    @InEachBrowser
    void aVisitorPlaysTheTideOfAModelWithNoTimeLayerAndNoFrameIsBlank(Engine engine) {
        use(engine);
        open("#model=played" + VIEW);
        browser.click("#about", "Play the tide");
        browser.awaitText("#legend", "Tide above mean sea level (m)");
        browser.find("#map .surface");
        browser.script(WATCH);
        browser.await("the tide to move", () -> seen().size() > 3);

        // Neither a server that stalls nor a move of the map may empty it.
        browser.hold("tides:Grid");
        browser.find(".ol-zoom-in").click();
        browser.awaitHeld();
        browser.release();
        browser.await("the tide to move on", () -> seen().size() > 6);
        browser.click("#clock", "Pause");

        assertThat(seen()).doesNotContain("blank");
        assertThat(address()).contains("layer=tide&", "time=");
        assertThat(listed("played").path("layers").findValuesAsText("quantity")).doesNotContain("tide_height");
    }

    @InEachBrowser
    void aPublishedTimeLayerPlaysWithNoBlankFrame(Engine engine) {
        use(engine);
        open("#model=stepped&layer=tide_height" + VIEW);
        browser.await("the first time", () -> browser.colourAt("#map", 0, 0) != BLANK);
        browser.script(WATCH);
        browser.click("#clock", "Play");
        awaitRequest("TIME=2025-01-01T12");

        assertThat(seen()).hasSizeGreaterThan(3).doesNotContain("blank");
    }

    @Test
    void betweenTheHoursTheMapHasTheHeightsThatPredictGives() {
        open("#model=played" + VIEW);
        List<?> cell = (List<?>) browser.script("""
                return import(new URL('viewer/frames.js', location.href))
                  .then(({Frames}) => new Frames('played', false, [-34, 22, -32, 24], 0.25).at(Date.parse('2027-03-09T05:26Z')))
                  .then(([{west, south, columns, values}]) => [west + 0.25 * 5, south + 0.25 * 2, values[2 * columns + 5]]);
                """);
        double predicted = server.anonymous()
                .run(
                        "Predict",
                        "model",
                        "played",
                        "points",
                        cell.get(0) + "," + cell.get(1),
                        "times",
                        "2027-03-09T05:26Z")
                .at("/points/0/heights/0/height")
                .asDouble();

        assertThat(((Number) cell.get(2)).doubleValue()).isCloseTo(predicted, within(0.004));
    }

    @Test
    void highWaterIsBlueAndLowWaterBrown() {
        for (JsonNode turn : turns("2027-03-09", "2027-03-09T13:00Z")) {
            open("#model=played&layer=tide&time=" + turn.path("time").asText() + VIEW);
            browser.find("#map .surface");
            int colour = browser.colourAt("#map", 0, 0);

            assertThat((colour & 0xff) > colour >> 16)
                    .isEqualTo(turn.path("type").asText().equals("high"));
        }
    }

    @Test
    void aServerThatKeepsItsGridsSaysSoInAVisitorsWords() {
        server.admin().rest("POST", "security/acl/services", "{\"wcs.*\": \"ADMIN\"}");
        try {
            open("#model=played" + VIEW);
            browser.click("#about", "Play the tide");

            assertThat(browser.awaitText("#notice", "The tide cannot be drawn")).doesNotContain("ROLE_", "GetCoverage");
            browser.awaitText("#clock .play", "Play");
        } finally {
            server.admin().rest("DELETE", "security/acl/services/wcs.*", "");
        }
    }

    @InEachBrowser
    void theAddressKeepsTheZoneTheDatesAndTheMapsTime(Engine engine) {
        use(engine);
        open("#model=played&layer=tide&at=-33,23" + VIEW);
        browser.choose("#panel [name=zone]", "America/Los_Angeles");
        browser.choose("#panel [name=from]", "2027-07-04");
        browser.choose("#panel [name=days]", 7);
        browser.choose("#clock [name=day]", "2027-07-05");
        browser.choose("#clock [type=range]", 63);
        assertThat(address())
                .contains("time=2027-07-05T17:30Z", "zone=America/Los_Angeles", "from=2027-07-04", "days=7");

        browser.reload();
        browser.awaitText("#panel", "Harmonic constants");
        assertThat(browser.text("#clock output")).isEqualTo("10:30");
        assertThat(Stream.of("#clock [name=day]", "#clock [name=zone]", "#panel [name=from]", "#panel [name=days]")
                        .map(browser::value))
                .containsExactly("2027-07-05", "America/Los_Angeles", "2027-07-04", "7");
    }

    @Test
    void anAddressWithNonsenseInItStillOpens() {
        open(
                "#model=played&layer=tide&at=-33,23&zone=Mars/Olympus&from=2027-02-31&days=9&time=soon&datum=x&unit=toString&table=13");

        browser.find("#sheet article");
        assertThat(address()).contains("zone=UTC").doesNotContain("from=", "days=", "datum=", "unit=");
    }

    /** These zones are 25 hours apart, so at any time one of them is on another day than UTC. */
    @Test
    void fromIsTodayInTheChosenZone() {
        open("#model=played&at=-33,23" + VIEW);
        for (String zone : List.of("Pacific/Kiritimati", "Pacific/Pago_Pago")) {
            LocalDate before = LocalDate.now(ZoneId.of(zone));
            browser.choose("#panel [name=zone]", zone);

            assertThat(LocalDate.parse(browser.value("[name=from]"))).isBetween(before, LocalDate.now(ZoneId.of(zone)));
        }
    }

    @Test
    void aPlaceSaysWhereTheWaterStandsNow() {
        open("#model=played&at=-33,23" + VIEW);
        browser.awaitText("#panel", "Now, ");
        Matcher now =
                Pattern.compile("Now, (\\S+): (\\S+) m and (rising|falling)").matcher(browser.text("#panel .reading"));
        assertThat(now.find()).isTrue();
        Instant earlier = Instant.now().minus(Duration.ofHours(12));
        Instant time = earlier.atZone(ZoneOffset.UTC)
                .with(LocalTime.parse(now.group(1)))
                .toInstant();
        time = time.isBefore(earlier) ? time.plus(Duration.ofDays(1)) : time;
        List<Double> heights = server
                .anonymous()
                .run("Predict", "model", "played", "points", "-33,23", "times", time + "," + time.plusSeconds(60))
                .at("/points/0/heights")
                .findValues("height")
                .stream()
                .map(JsonNode::asDouble)
                .toList();

        assertThat(Double.parseDouble(now.group(2).replace('−', '-'))).isCloseTo(heights.get(0), within(0.02));
        // Within minutes of a turn, either word will do.
        assertThat((heights.get(1) - heights.get(0)) * (now.group(3).equals("rising") ? 1 : -1))
                .isGreaterThan(-0.001);
    }

    @Test
    void timesAreRoundedToTheNearestMinute() {
        JsonNode turns = turns("2027-03-01", "2027-03-03");
        open("#model=played&at=-33,23&from=2027-03-01" + VIEW);
        String panel = browser.awaitText("#panel", "Harmonic constants");

        assertThat(turns)
                .anyMatch(turn -> turn.path("time").asText().charAt(17) >= '3')
                .allSatisfy(turn -> assertThat(panel)
                        .containsPattern(
                                "(High|Low) " + nearestMinute(turn, "UTC").toLocalTime()));
    }

    private static JsonNode turns(String start, String end) {
        return server.anonymous()
                .run("Predict", "model", "played", "points", "-33,23", "start", start, "end", end, "output", "extremes")
                .at("/points/0/extremes");
    }

    private List<String> seen() {
        return ((List<?>) browser.script("return [...window.seen]"))
                .stream().map(Object::toString).toList();
    }
}
