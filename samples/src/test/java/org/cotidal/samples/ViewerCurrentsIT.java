package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The test ocean's stream, which runs east at 1 m/s at midnight, north at 0.5 m/s at 01:30 and west at 03:00. */
class ViewerCurrentsIT extends ViewerTests {
    private static final String SEA = "#model=streaming&view=-33,3,0.044&zone=UTC";

    @BeforeAll
    static void publish() {
        server.store("streaming", TestOcean.withCurrents(1));
        server.admin().run("Publish", "model", "streaming", "workspace", "seen", "quantities", "M2,S4_current");
        publishOcean("still", "quantities", "M2");
    }

    /** Whether the map has a dark line of 20 pixels, along a step to the right and down. */
    private boolean hasShafts(int right, int down) {
        int[] colours = browser.coloursAt("#map", 0, -100, 200, 200);
        int step = 200 * down + right;
        return IntStream.range(0, colours.length - 20 * step)
                .anyMatch(at -> IntStream.range(0, 20).allMatch(k -> (colours[at + k * step] & 0xff) < 0x90));
    }

    @InEachBrowser
    void theArrowsTurnWithTheTimeAndPlay(Engine engine) {
        use(engine);
        open(SEA + "&layer=stream&time=2025-06-01T00:00Z");
        browser.await("arrows that run east", () -> hasShafts(1, 0) && !hasShafts(0, 1));
        browser.awaitText("#legend", "Tidal stream");
        browser.choose("#clock [type=range]", 9);
        browser.await("arrows that run north", () -> hasShafts(0, 1) && !hasShafts(1, 0));

        open(SEA + "&layer=S4_current");
        assertThat(browser.awaitText("#legend", "Turns anticlockwise"))
                .contains("m/s")
                .doesNotContain("Amphidrome");
        browser.click("#about", "Play the stream");
        String first = browser.awaitText("#clock output", ":");
        browser.await("a later time", () -> !browser.text("#clock output").equals(first));
        assertThat(address()).contains("layer=stream");
    }

    @Test
    void aPlaceHasItsStreamBesideItsTide() {
        open(SEA + "&at=-33,3&from=2025-06-01&days=1");
        // Which way is the flood follows from the heights; the rest is the closed form, to the minute.
        assertThat(browser.awaitText("#turns", "standard error"))
                .containsPattern("Slack\\s+01:30\\s+0.50\\s+1.0\\s+000°")
                .containsPattern("(Flood|Ebb)\\s+03:00\\s+1.00\\s+1.9\\s+270°");
        assertThat(browser.all("#panel .plot")).hasSize(2);
        browser.find(".current .band");
    }

    @Test
    void aModelWithoutCurrentsOffersNone() {
        open("#model=still&at=-33,3");
        assertThat(browser.awaitText("#panel", "High and low waters")).doesNotContain("Stream");
        assertThat(browser.all("#play-stream")).isEmpty();
    }
}
