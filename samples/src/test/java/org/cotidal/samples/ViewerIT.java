package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The viewer in a browser. In its model, M2 is 1 m high and has its longitude for a phase. */
class ViewerIT extends ViewerTests {
    /** The middle of the map is at 30 W 20 N, and 128 pixels are 11.25 degrees. */
    private static final String ATLANTIC = "#model=viewed&view=-30,20,0.0879";

    @BeforeAll
    static void publish() {
        publishOcean("viewed", "start", "2025-01-01", "end", "2025-01-01T03:00Z", "step", "90m");
    }

    @InEachBrowser
    void drawsTheChartAndTheCoastFromGeoServerAlone(Engine engine) {
        use(engine);
        open(ATLANTIC);
        browser.awaitText("#legend", "M2 co-tidal chart · Amplitude (m)");
        // The Sahara lies 400 pixels east of the middle.
        browser.await("land", () -> browser.colourAt("#map", 400, 23) == LAND);
        browser.await("a coloured sea", () -> browser.colourAt("#map", -50, 7) != BLANK);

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
        assertThat(address()).contains("layer=phase&wave=K1");

        browser.find("#layer [value=tide_height]").click();
        browser.find("#clock [type=range]").sendKeys(Keys.ARROW_RIGHT);
        awaitRequest("TIME=2025-01-01T01%3A30");
        assertThat(browser.text("#clock output")).isEqualTo("01:30");
        assertThat(address()).contains("time=2025-01-01T01:30Z");
    }

    @InEachBrowser
    void aClickGivesConstantsACurveAndTheHighsAndLowsThatPredictGives(Engine engine) {
        use(engine);
        open(ATLANTIC + "&layer=msl");
        browser.find("#map").click();
        browser.awaitText("#panel", "Harmonic constants");
        String panel = browser.awaitText("#panel", "Mean sea level");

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
            assertThat(panel).contains(water + nearestMinute(extreme, "UTC").toLocalTime());
        });
        browser.find(".plot .line.tide");
        assertThat(browser.all(".plot .mark")).hasSize(extremes.size());

        browser.choose("[name=from]", day);
        browser.choose("#panel [name=zone]", "Asia/Tokyo");
        assertThat(browser.awaitText("#panel", "Time (Asia/Tokyo)"))
                .contains(nearestMinute(extremes.get(0), "Asia/Tokyo")
                        .toLocalTime()
                        .toString());
    }

    @Test
    void aPlaceOnLandIsRefusedInAVisitorsWords() {
        open(ATLANTIC + "&at=10,20");

        assertThat(browser.find("#panel .problem").getText())
                .containsIgnoringCase("land")
                .doesNotContain("Process failed", "&", "maxSeaDistance", "point");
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
        browser.await("a move", () -> address().contains("view=-41.25,20"));
        browser.press(Keys.ENTER);

        assertThat(browser.awaitText("#panel", "Harmonic constants")).contains("41.25° W");
        assertThat(browser.focused().getDomAttribute("id")).isEqualTo("panel-title");
        browser.press(Keys.ESCAPE);
        assertThat(browser.all("#panel[hidden]")).hasSize(1);
        assertThat(browser.focused().getDomAttribute("id")).isEqualTo("map");
    }

    @Test
    void fitsOnAPhone() {
        open(ATLANTIC + "&at=-30,20", 360, 640);
        browser.awaitText("#panel", "Harmonic constants");

        assertFits(360);
        assertThat(browser.find("#map").getSize().getHeight()).isGreaterThan(120);
    }

    @InEachBrowser
    void aPlaceKeepsEveryDigitThroughALinkAChangeOfWaveAndAClick(Engine engine) {
        use(engine);
        open("#model=viewed&view=-130.123456,20.654321,0.0000107&at=-130.123456,20.654321");
        browser.awaitText("#panel", "Harmonic constants");
        browser.find(".chips label:has([value=K1])").click();
        browser.awaitText("#legend", "K1 co-tidal");

        assertThat(browser.value("[name=lon]")).isEqualTo("-130.123456");
        assertThat(browser.value("[name=lat]")).isEqualTo("20.654321");
        assertThat(address()).contains("at=-130.123456,20.654321");
        browser.hold("tides:Predict");
        browser.clickAt("#map", 100, 0);
        String asked = browser.awaitHeld();
        assertThat(Double.parseDouble(browser.value("[name=lon]")))
                .isCloseTo(-130.123456 + 100 * 0.0000107, within(2e-5));
        assertThat(asked).contains(browser.value("[name=lon]"));
    }

    @Test
    void theLabelsOfCloseTurnsDoNotOverprint() {
        // A strong M4 gives double high waters.
        TideModel ocean = TestOcean.withAmplitude(1);
        Lattice cells = new Lattice(-41, 11, 2, 2, 12, 12);
        TideModel doubled = new TideModel(ocean.conventions())
                .withWave(Constituent.named("M2"), () -> flat(cells, 1))
                .withWave(Constituent.named("M4"), () -> flat(cells, -0.36));
        server.store("doubled", doubled);
        server.admin().run("Publish", "model", "doubled", "workspace", "seen");
        open("#model=doubled&at=-30,20&from=2027-03-01", 390, 800);
        browser.find(".plot .mark-label");

        assertThat(browser.all(".plot .mark")).hasSizeGreaterThan(12);
        assertThat(browser.all(".plot .mark-label")).hasSizeGreaterThan(10);
        assertThat(overlaps(".plot .mark-label")).isEmpty();
    }

    @Test
    void everyBoundaryOfAnUnevenScaleHasItsFigureAndAPhoneHasTheKeyToTheLines() {
        Lattice cells = new Lattice(-60, 0, 0.5, 0.5, 60, 60);
        Field peaked = Field.of(cells, (lon, lat) -> lat / 15 + 5 * Math.exp(-Math.hypot(lon + 45, lat - 20)));
        server.store(
                "peaked",
                new TideModel(TestOcean.withAmplitude(1).conventions())
                        .withWave(
                                Constituent.named("M2"),
                                () -> new WaveField(peaked, Field.of(cells, (lon, lat) -> 0), null)));
        server.admin().run("Publish", "model", "peaked", "workspace", "seen");
        List<Double> limits = server
                .anonymous()
                .wms("GetLegendGraphic", "seen:peaked_M2", "layer", "seen:peaked_M2", "format", "application/json")
                .json()
                .findParents("symbolizers")
                .stream()
                .filter(rule -> rule.at("/symbolizers/0/Polygon/fill-opacity").asDouble() > 0.5)
                .map(rule -> rule.path("name").asDouble())
                .toList();
        open("#model=peaked", 390, 800);

        assertThat(browser.awaitText("#legend", "Amplitude (m)")).contains("Co-range line", "Co-phase line");
        assertThat(limits.get(limits.size() - 2) - limits.get(limits.size() - 3))
                .isGreaterThan(2 * (limits.get(1) - limits.get(0)));
        assertThat(browser.all("#legend .ticks text"))
                .map(figure -> Double.valueOf(figure.getText()))
                .isEqualTo(limits.subList(0, limits.size() - 1));
        assertThat(overlaps("#legend .ticks text")).isEmpty();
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
        // Or the page might learn of the deletion first.
        browser.hold("ListModels");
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

    private static WaveField flat(Lattice cells, double inPhase) {
        return new WaveField(Field.of(cells, (lon, lat) -> inPhase), Field.of(cells, (lon, lat) -> 0), null);
    }

    /** The texts of those elements that are printed over another. Their boxes are a little higher than their ink. */
    private String overlaps(String selector) {
        return (String) browser.script("""
                const all = [...document.querySelectorAll(arguments[0])];
                const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
                return all.filter((one) => all.some((other) =>
                  other !== one && meet(one.getBoundingClientRect(), other.getBoundingClientRect()))).map((one) => one.textContent).join();
                """, selector);
    }

    private void tabTo(String selector) {
        WebElement target = browser.all(selector).get(0);
        for (int presses = 0; presses < 10 && !browser.focused().equals(target); presses++) {
            browser.press(Keys.TAB);
        }
        assertThat(browser.focused()).isEqualTo(target);
    }
}
