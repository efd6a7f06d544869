package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** From NOAA's gauges and depths of San Francisco Bay to a tide table for Oakland, on a phone. */
@Tag("real-data")
class SanFranciscoIT extends ViewerTests {
    private static final Path BAY = Path.of(System.getProperty("cotidal.shared", ""), "data/coasts/san_francisco_bay");

    @Test
    void twoFilesGiveATideTableForOakland() throws IOException {
        browser.signIn(server.address());
        open("", 390, 844);
        browser.find("#open-models").click();
        browser.find("#add-model").click();
        browser.find("#panel [name=data]").sendKeys(BAY.resolve("gauges.csv").toString());
        browser.find("#panel [name=bathymetryData]")
                .sendKeys(BAY.resolve("depths.tif").toString());
        browser.type("#panel [name=name]", "san_francisco");
        assertFits(390);
        browser.click("#panel", "Fit and publish");
        browser.awaitText("#job", "is published");
        browser.awaitText("#about", "Fitted to 23 tide gauges, with local depths.");

        browser.find("#find-gauge").click();
        // Oakland Inner Harbor.
        browser.find("#panel [type=search]").sendKeys("9414764", Keys.TAB, Keys.ENTER);
        browser.find("#open-table").click();
        browser.choose("#sheet [name=zone]", "America/Los_Angeles");
        browser.choose("#sheet [name=month]", "");
        browser.type("#sheet [name=year]", "2027");
        browser.type("#sheet [name=name]", "Oakland");
        browser.awaitText("#sheet .pages", "December 2027");
        assertFits(390);
        browser.click("#sheet", "Save as CSV");

        DoubleSummaryStatistics highs = browser.saved("Oakland-tides-2027.csv")
                .lines()
                .filter(row -> row.contains(",high,"))
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[7]))
                .summaryStatistics();
        assertThat(highs.getCount()).isBetween(700L, 708L);
        // NOAA's mean high water there is 0.74 m above mean sea level.
        assertThat(highs.getAverage()).isCloseTo(0.74, within(0.08));
    }
}
