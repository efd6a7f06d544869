package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A harbour's model, as a visitor who has not signed in sees it. */
class ViewerHarbourIT extends ViewerTests {
    /** The gauge named Head is at the middle of the map. */
    private static final String HEAD = "#model=harbour&view=-1.12,44.182,0.000343";

    private static JsonNode report;

    @BeforeAll
    static void fit(@TempDir Path folder) throws IOException {
        report = server.admin()
                .process("FitModel", "name", "harbour", "data", Files.readAllBytes(Harbour.gauges(folder)))
                .with("bathymetryData", Files.readAllBytes(Harbour.depths(folder)), "bbox", "-1.6,44,-1,44.4")
                .submit()
                .result()
                .json();
        server.admin().run("Publish", "model", "harbour", "workspace", "seen");
    }

    @InEachBrowser
    void theCoastIsTheModelsOwnAndTheMapZoomsToAMetreAPixel(Engine engine) {
        use(engine);
        // A pixel is 14 m. The world's coast has all this for land.
        open("#model=harbour&view=" + Harbour.ISLAND + "," + Harbour.LATITUDE + ",0.000172");
        browser.await("the island", () -> browser.colourAt("#map", 9, 7) == LAND);
        browser.await("the water beside it", () -> {
            int colour = browser.colourAt("#map", 133, 7);
            return colour != LAND && colour != BLANK;
        });
        awaitRequest("LAYERS=seen%3Aharbour_land");

        browser.await("a metre a pixel", () -> {
            browser.find(".ol-zoom-in").click();
            return view(2) < 1.1e-5;
        });
    }

    @Test
    void theMapOpensOnTheGaugesAndSaysWhatTheModelIsMadeFromAndHowAccurateItIs() {
        open("#model=harbour");
        double squares = 0;
        for (JsonNode skill : report.at("/quality/crossValidation")) {
            squares += Math.pow(100 * skill.path("rms").asDouble(), 2);
        }

        String about = browser.text("#about");
        assertThat(about).contains("Fitted to 8 tide gauges, with local depths.");
        assertThat(Double.parseDouble(
                        about.replaceAll("(?s).*left out of the fit, its error is ([\\d.]+)\\hcm.*", "$1")))
                .isCloseTo(Math.sqrt(squares), within(0.5));
        assertThat(view(2)).isBetween(0.0003, 0.0007);
    }

    @InEachBrowser
    void aGaugeIsDrawnAndGivesItsConstantsAndMisfitToReadAndToSave(Engine engine) throws IOException {
        use(engine);
        open(HEAD);
        browser.await("the gauge's dot", () -> browser.colourAt("#map", 0, 0) == 0xffffff);
        browser.pointAt("#map", 3, 2);
        assertThat(browser.awaitText("#tip", "Head")).contains("M2 1.37 m, 102°", "misfit");
        browser.clickAt("#map", 3, 2);

        double misfit = 100
                * named(named(report.at("/quality/gauges"), "Head").path("constituents"), "M2")
                        .path("misfit")
                        .asDouble();
        assertThat(browser.awaitText("#panel", "own constants"))
                .startsWith("Head")
                .containsPattern(String.format(Locale.ROOT, "M2\\s+137.0\\s+102.0\\s+%.1f", misfit));
        assertThat(address()).contains("at=-1.12,44.182");

        browser.click("#panel", "Save the constants (CSV)");
        byte[] csv = browser.saved("Head-constants.csv").getBytes(StandardCharsets.UTF_8);
        JsonNode read = server.anonymous()
                .run("Predict", "data", csv, "output", "none", "constants", true, "infer", false)
                .at("/points/0");
        assertThat(read.path("lon").asDouble()).isEqualTo(-1.12);
        assertThat(read.path("constituents")).hasSize(4).anySatisfy(wave -> {
            assertThat(wave.path("amplitude").asDouble()).isCloseTo(1.37, within(1e-6));
            assertThat(wave.path("phase").asDouble()).isCloseTo(102, within(1e-4));
        });
    }

    /** A label stands away from the nearest gauge, and these two are the ends of the row. The tide has no dark lines. */
    @Test
    void gaugesAreLabelledOnEitherSide() {
        Map.of("-1.4,44.218", -70, "-1.12,44.182", 15).forEach((gauge, right) -> {
            open("#model=harbour&layer=tide&view=" + gauge + ",0.000343");
            browser.await(
                    "the label of " + gauge,
                    () -> IntStream.of(browser.coloursAt("#map", right, -24, 55, 48))
                                    .filter(colour -> colour >> 16 < 0x50 && (colour & 0xff) < 0x50)
                                    .count()
                            > 40);
        });
    }

    @Test
    void aGaugeIsFoundByItsNameWhichStaysText() throws IOException {
        open(HEAD);
        browser.find("#find-gauge").click();
        assertThat(browser.awaitText("#panel", "8 gauges")).contains("<b>Mole</b>", "Écluse, north");
        browser.find("#panel [type=search]").sendKeys("qua", Keys.TAB, Keys.ENTER);

        browser.click("#panel", "Save the constants (CSV)");
        assertThat(browser.saved("Quay-constants.csv")).contains("\n'=Quay,-1.24,44.218,M2,1.34,99,");
    }

    private static JsonNode named(JsonNode list, String name) {
        return list.findParents("name").stream()
                .filter(entry -> entry.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
