package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Datums in the viewer: tying a model to official ones, and counting heights from them. */
class ViewerDatumsIT extends ViewerTests {
    @InEachBrowser
    void aDroppedTableTiesTheModelAndHeightsAreCountedFromItsChartDatum(Engine engine, @TempDir Path folder)
            throws IOException {
        use(engine);
        String name = "charted_" + engine;
        openSignedIn("");
        browser.drop(Harbour.datums(folder), Harbour.depths(folder), Harbour.gauges(folder));
        assertThat(browser.awaitText("#panel", "gauges.csv"))
                .containsSubsequence("gauges.csv", "depths.nc", "Official datums", "official.csv");
        browser.type("#panel [name=name]", name);
        browser.click("#panel", "Fit and publish");
        browser.awaitText("#job", "is published");

        open("#model=" + name + "&at=-1.12,44.182");
        browser.choose("#panel [name=datum]", "cd");
        assertThat(browser.awaitText("#panel", "Datums above chart datum"))
                .contains("Tide above chart datum", "The epoch is 2020-2038.", "Tied to official values")
                .containsPattern("Mean lower low water\\s+0.60\\h±\\h0.01");
        browser.find("#open-table").click();
        assertThat(browser.awaitText("#sheet article", "above chart datum")).contains("tied to official values");
    }

    @Test
    void aModelWithoutAChartDatumOffersNoneAndCountsFromMeanSeaLevel() {
        publishOcean("uncharted");
        open("#model=uncharted&at=-31,21&datum=cd");

        // M2 and S2 are 1 and 0.4 m.
        assertThat(browser.awaitText("#panel", "Datums above mean sea level"))
                .contains("None is tied")
                .containsPattern("Mean high water springs\\s+1.40\\h±");
        assertThat(browser.all("#panel [name=datum] [value=cd]")).isEmpty();
        assertThat(browser.value("#panel [name=datum]")).isEqualTo("msl");
    }
}
