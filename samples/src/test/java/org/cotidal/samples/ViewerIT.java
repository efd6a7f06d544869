package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** The viewer in a browser. In its model, M2 is 1 m high and has its longitude for a phase. */
@ServerTest
class ViewerIT {
    /** The middle of the map is at 30 W 20 N, and 128 pixels are 11.25 degrees. */
    private static final String ATLANTIC = "#model=viewed&view=-30,20,0.0879";

    private static ScratchServer server;
    private static Browser browser;

    @BeforeAll
    static void publish(ScratchServer shared) {
        server = shared;
        server.store("viewed", TestOcean.withAmplitude(1));
        server.admin()
                .run(
                        "Publish",
                        "model",
                        "viewed",
                        "workspace",
                        "seen",
                        "start",
                        "2025-01-01",
                        "end",
                        "2025-01-01T03:00Z",
                        "step",
                        "90m");
    }

    /** Started here, so that without a browser each test is reported as skipped, and none vanishes. */
    @BeforeEach
    void startTheBrowser(TestInfo test) {
        if (browser == null) {
            browser = new Browser("ViewerIT." + test.getDisplayName());
        }
    }

    @AfterEach
    void noScriptFailed() {
        if (browser != null) {
            assertThat(browser.errors())
                    .noneMatch(error -> error.matches("(?s).*(Uncaught|Content Security Policy).*"));
        }
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void drawsTheChartAndTheCoastFromGeoServerAlone() {
        open(ATLANTIC);
        browser.awaitText("#legend", "M2 co-tidal chart · Amplitude (m)");
        // The Sahara lies 400 pixels east of the middle.
        browser.await("land", () -> colourAt(400, 23) == 0xd2cec2);
        browser.await("a coloured sea", () -> colourAt(-50, 7) != 0xf7fafb);

        assertThat(browser.requests())
                .anyMatch(address -> address.contains("STYLES=seen%3Aviewed_M2_cotidal"))
                .allMatch(address -> address.startsWith(server.address() + "cotidal/viewer/")
                        || address.startsWith(server.address() + "ows?"));
    }

    @Test
    void aChoiceOfWaveLayerAndTimeReachesTheMapAndTheAddress() {
        open(ATLANTIC);
        browser.find(".chips label:has([value=K1])").click();
        browser.find("#layer [value=phase]").click();
        awaitRequest("STYLES=seen%3Aviewed_K1_phase");
        browser.awaitText("#legend", "K1 phase");
        assertThat(browser.script("return location.hash")).asString().contains("layer=phase&wave=K1");

        browser.find("#layer [value=tide_height]").click();
        browser.find("#clock input").sendKeys(Keys.ARROW_RIGHT);
        awaitRequest("TIME=2025-01-01T01%3A30");
        assertThat(browser.text("#clock")).contains("1 Jan 2025 01:30 UTC");
    }

    @Test
    void aClickGivesConstantsACurveAndTheHighsAndLowsThatPredictGives() {
        open(ATLANTIC + "&layer=msl");
        browser.find("#map").click();
        String panel = browser.awaitText("#panel", "Harmonic constants");

        // The place lies between the cells of 19 and 21 N.
        assertThat(panel).contains("20.00° N, 30.00° W").containsPattern("Mean sea level\\s+(11.90|12.10) m");
        assertThat(panel).containsPattern("M2\\s+100.0\\s+330.0").containsPattern("K1\\s+30.0\\s+30.0");
        LocalDate day = LocalDate.parse(browser.find("[name=from]").getDomProperty("value"));
        JsonNode extremes = server.anonymous()
                .run(
                        "Predict",
                        "model",
                        "viewed",
                        "points",
                        "-30,20",
                        "start",
                        day,
                        "end",
                        day.plusDays(2),
                        "output",
                        "extremes")
                .at("/points/0/extremes");
        assertThat(extremes).hasSizeBetween(7, 9).allSatisfy(extreme -> {
            String water = extreme.path("type").asText().equals("high") ? "High " : "Low ";
            assertThat(panel).contains(water + extreme.path("time").asText().substring(11, 16));
        });
        browser.find(".plot .line.tide");
        assertThat(browser.all(".plot .mark")).hasSize(extremes.size());

        browser.script("const zone = document.querySelector('[name=zone]'); zone.value = 'Asia/Tokyo';"
                + " zone.dispatchEvent(new Event('change', {bubbles: true}))");
        String first = Instant.parse(extremes.at("/0/time").asText())
                .atZone(ZoneId.of("Asia/Tokyo"))
                .toLocalTime()
                .toString();
        assertThat(browser.awaitText("#panel", "Time (Asia/Tokyo)")).contains(first.substring(0, 5));
    }

    @Test
    void aPlaceOnLandGetsTheServersReason() {
        open(ATLANTIC + "&at=10,20");

        assertThat(browser.find("#panel .problem").getText())
                .containsIgnoringCase("land")
                .doesNotContain("Process failed", "&");
    }

    @Test
    void worksByKeyboardAlone() {
        open(ATLANTIC);
        tabTo("[name=wave]");
        browser.press(Keys.ARROW_RIGHT);
        browser.awaitText("#legend", "S2 co-tidal");
        tabTo("#map");
        browser.press(Keys.ARROW_LEFT);
        // An arrow key moves the map by 128 pixels.
        browser.await(
                "a move",
                () -> browser.script("return location.hash").toString().contains("view=-41.25,20"));
        browser.press(Keys.ENTER);

        assertThat(browser.awaitText("#panel", "Harmonic constants")).contains("41.25° W");
        assertThat(browser.focused().getDomAttribute("id")).isEqualTo("panel-title");
        browser.press(Keys.ESCAPE);
        assertThat(browser.all("#panel[hidden]")).hasSize(1);
        assertThat(browser.focused().getDomAttribute("id")).isEqualTo("map");
    }

    @Test
    void fitsOnAPhone() {
        browser.open(server.address().resolve("cotidal/" + ATLANTIC + "&at=-30,20"), 360, 640);
        browser.awaitText("#panel", "Harmonic constants");

        assertThat(browser.script("""
                return [...document.querySelectorAll('header *, #panel, #panel *:not(caption)')]
                  .filter((node) => node.getBoundingClientRect().right > 360.5).map((node) => node.outerHTML).join()
                """)).isEqualTo("");
        assertThat(browser.find("#map").getSize().getHeight()).isGreaterThan(120);
    }

    @Test
    void aDroppedFileIsAnalysedAndPlotted(@TempDir Path folder) throws IOException {
        // S2 alone, whose argument is zero at midnight: saved as a spreadsheet in Germany might save it.
        StringBuilder csv = new StringBuilder("time;Höhe (cm)\r\n");
        for (int hour = 0; hour < 366 * 24; hour++) {
            double height = 250 + 40 * Math.cos(Math.toRadians(30 * hour - 75));
            csv.append(String.format(
                    Locale.GERMANY,
                    "%s;%.2f\r\n",
                    Instant.parse("2024-01-01T00:00:00Z").plusSeconds(3600L * hour),
                    height));
        }
        open(ATLANTIC);
        browser.drop(Files.writeString(folder.resolve("Pegel ü.csv"), csv, StandardCharsets.ISO_8859_1));
        String panel = browser.awaitText("#panel", "Harmonic constants");

        assertThat(panel).contains("8,784 heights", "2.500 m").containsPattern("\nS2\\s+40.0\\s+75.0");
        Stream.of("observed", "fitted", "residual").forEach(line -> browser.find(".plot .line." + line));
        browser.find(".stretch [value='2']").click();
        browser.find(".stretch input").sendKeys(Keys.END);
        assertThat(browser.awaitText(".plot", "31 Dec")).doesNotContain("Jul");
    }

    @Test
    void aGaugesFaultsAreMarkedOnItsPlot(@TempDir Path folder) throws IOException {
        StringBuilder csv = new StringBuilder("time,height (m)\n");
        for (int hour = 0; hour < 40 * 24; hour++) {
            int read = hour >= 240 && hour < 312 ? 240 : hour;
            double height = Math.cos(Math.toRadians(28.984 * read)) + (hour < 720 ? 0 : 0.5);
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%.3f\n",
                    Instant.parse("2024-01-01T00:00:00Z").plusSeconds(3600L * hour),
                    height));
        }
        open(ATLANTIC);
        browser.drop(Files.writeString(folder.resolve("faulty.csv"), csv));

        assertThat(browser.awaitText("#panel", "Findings"))
                .contains("stuck at", "11 Jan 2024 – 13 Jan 2024", "checks=correct");
        assertThat(browser.awaitText(".plot", "datum step +0.50")).contains("stuck");
        browser.find(".plot .finding rect");
    }

    @Test
    void textFromFilesAndAddressesStaysText(@TempDir Path folder) throws IOException {
        String markup = "<img src=x id=injected>";
        open("#model=" + markup.replace("<", "%3C").replace(">", "%3E").replace(" ", "%20"));
        assertThat(browser.awaitText("#notice", "no published model")).contains(markup);

        browser.drop(Files.writeString(
                folder.resolve("bad.csv"), "time,height\n2024-01-01 00:00,1\n2024-01-01 01:00,2\n" + markup + ",3\n"));
        assertThat(browser.find("#panel .problem").getText()).contains(markup, "line 4");
        assertThat(browser.all("#injected")).isEmpty();
    }

    @Test
    void aLayerThatHasGoneIsReported() {
        server.store("fleeting", TestOcean.withAmplitude(1));
        server.admin().run("Publish", "model", "fleeting", "workspace", "seen", "quantities", "M2,S2");
        open("#model=fleeting&view=-30,20,0.0879");
        server.admin().run("DeleteModel", "model", "fleeting");
        browser.find(".chips label:has([value=S2])").click();

        assertThat(browser.awaitText("#notice", "fleeting_S2")).contains("The map cannot be drawn");
    }

    @Test
    void layersOnTheEllipsoidStandBesideTheOthersAndWavesGoLargestFirst() {
        TideModel ocean = TestOcean.withAmplitude(1);
        WaveField large = TestOcean.withAmplitude(2).wave(Constituent.named("M2"));
        server.store("charted", ocean.withWave(Constituent.named("O1"), () -> large));
        Object[] place = {"model", "charted", "workspace", "seen"};
        server.admin()
                .process("Publish", place)
                .with("quantities", "K1,M2,O1,mlws")
                .send()
                .ok();
        server.admin()
                .process("Publish", place)
                .with("quantities", "mlws", "relativeTo", "ellipsoid")
                .send()
                .ok();
        open("#model=charted&view=-30,20,0.0879");

        assertThat(browser.all(".chips label")).map(WebElement::getText).containsExactly("O1", "M2", "K1");
        browser.find("#layer [value=mlws_ellipsoid]").click();
        awaitRequest("LAYERS=seen%3Acharted_mlws_ellipsoid&");
        browser.find("#layer [value=mlws]").click();
        awaitRequest("LAYERS=seen%3Acharted_mlws&");
    }

    private static void open(String fragment) {
        browser.open(server.address().resolve("cotidal/" + fragment), 1200, 800);
        browser.find("#model");
    }

    private static void awaitRequest(String part) {
        browser.await(part, () -> browser.requests().stream()
                .anyMatch(address -> address.contains("GetMap") && address.contains(part)));
    }

    private static void tabTo(String selector) {
        WebElement target = browser.all(selector).get(0);
        for (int presses = 0; presses < 10 && !browser.focused().equals(target); presses++) {
            browser.press(Keys.TAB);
        }
        assertThat(browser.focused()).isEqualTo(target);
    }

    /** The colour on the screen, so many pixels right of and below the middle of the map. */
    private static int colourAt(int right, int down) {
        try {
            BufferedImage map =
                    ImageIO.read(new ByteArrayInputStream(browser.find("#map").getScreenshotAs(OutputType.BYTES)));
            return map.getRGB(map.getWidth() / 2 + right, map.getHeight() / 2 + down) & 0xffffff;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
