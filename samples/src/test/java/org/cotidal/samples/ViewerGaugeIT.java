package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** Analysing a gauge's record in the viewer. */
class ViewerGaugeIT extends ViewerTests {
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    @TempDir
    Path folder;

    @InEachBrowser
    void aDroppedFileIsAnalysedPlottedAndSavedUnderItsName(Engine engine) throws IOException {
        use(engine);
        // S2 alone, whose argument is zero at midnight: saved as a spreadsheet in Germany might save it.
        StringBuilder csv = new StringBuilder("time;Höhe (cm)\r\n");
        for (int hour = 0; hour < 366 * 24; hour++) {
            double height = 250 + 40 * Math.cos(Math.toRadians(30 * hour - 75));
            csv.append(String.format(Locale.GERMANY, "%s;%.2f\r\n", START.plusSeconds(3600L * hour), height));
        }
        open("");
        browser.drop(Files.writeString(folder.resolve("Pegel ü.csv"), csv, StandardCharsets.ISO_8859_1));
        String panel = browser.awaitText("#panel", "Harmonic constants");

        assertThat(panel).contains("8,784 heights", "2.500 m").containsPattern("\nS2\\s+40.0\\s+75.0");
        assertThat(panel).containsPattern("Mean low water\\s+2.10\\h±\\h0.0\\d\\s+−0.40");
        Stream.of("observed", "fitted", "residual").forEach(line -> browser.find(".plot .line." + line));
        browser.choose(".stretch select", 2);
        browser.choose(".stretch input", 100);
        assertThat(browser.awaitText(".plot", "31 Dec")).doesNotContain("Jul");

        browser.click("#panel", "Save the constants (CSV)");
        byte[] saved = browser.saved("Pegel-ü-constants.csv").getBytes(StandardCharsets.UTF_8);
        assertThat(server.anonymous()
                        .run("Predict", "data", saved, "times", "2024-06-01T02:30Z", "infer", false)
                        .at("/points/0/heights/0/height")
                        .asDouble())
                .isCloseTo(0.4, within(0.005));
    }

    @Test
    void faultsAreMarkedOnThePlotAndTheOptionThatMendsThemComesOutOfTheFold() throws IOException {
        StringBuilder csv = new StringBuilder("time,height (m)\n");
        for (int hour = 0; hour < 40 * 24; hour++) {
            int read = hour >= 240 && hour < 312 ? 240 : hour;
            double height = Math.cos(Math.toRadians(28.984 * read)) + (hour < 720 ? 0 : 0.5);
            csv.append(String.format(Locale.ROOT, "%s,%.3f\n", START.plusSeconds(3600L * hour), height));
        }
        open("");
        browser.drop(Files.writeString(folder.resolve("faulty.csv"), csv));

        assertThat(browser.awaitText("#panel", "Findings"))
                .contains("stuck at", "11 Jan 2024 – 13 Jan 2024", "“Checks: correct”");
        assertThat(browser.all("#panel [name=checks]")).singleElement().matches(WebElement::isDisplayed);
        assertThat(browser.awaitText(".plot", "datum step +0.50")).contains("stuck");
        browser.find(".plot .finding rect");
    }

    @Test
    void theGravestWarningsComeFirstAndNameFieldsThatAreInSight() throws IOException {
        StringBuilder csv = new StringBuilder("time,height\n");
        Random weather = new Random(1);
        for (int hour = 0; hour < 60 * 24; hour++) {
            double height = 0.2 * Math.cos(Math.toRadians(28.984 * hour)) + 0.35 * weather.nextGaussian();
            csv.append(String.format(
                    Locale.ROOT, "%s,%.3f\n", LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(hour), height));
        }
        open("");
        browser.drop(Files.writeString(folder.resolve("bare.csv"), csv));

        String panel = browser.awaitText("#panel", "Harmonic constants");
        assertThat(panel.substring(0, panel.indexOf("1,440 heights")))
                .contains(
                        "No unit is stated",
                        "give “Unit”",
                        "No time zone is stated",
                        "give “Time zone”",
                        "explains only")
                .doesNotContain("timeZone", "series", "`");

        browser.choose("#panel [name=units]", "cm");
        browser.choose("#panel [name=timeZone]", "UTC+1");
        assertThat(browser.awaitText("#panel", "31 Dec 2023")).doesNotContain("No unit", "No time zone");
    }
}
