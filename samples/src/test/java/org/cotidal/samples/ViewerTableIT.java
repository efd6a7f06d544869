package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.print.PageSize;

/** The tide table: on the screen, on paper and as CSV. */
class ViewerTableIT extends ViewerTests {
    private static final String ZONE = "America/Los_Angeles";
    private static final String PLACE = "#model=tabled&view=-130,30,0.0879&at=-130,30&zone=" + ZONE;

    @BeforeAll
    static void publish() {
        publishOcean("tabled");
    }

    @InEachBrowser
    void aMonthIsSavedUnderThePlacesNameWithEveryTurnThatPredictGives(Engine engine) throws IOException {
        use(engine);
        open(PLACE + "&from=2027-03-20");
        browser.find("#open-table").click();
        browser.choose("#sheet [name=datum]", "lat");
        browser.choose("#sheet [name=unit]", "ft");
        browser.type("#sheet [name=name]", "Pier 9/Oakland");

        assertThat(browser.awaitText("#sheet article", "Pier 9/Oakland"))
                .contains("March 2027", "UTC−08:00, then UTC−07:00", "feet above lowest astronomical tide");
        assertThat(browser.all("#sheet tbody tr")).hasSize(31);
        browser.click("#sheet", "Save as CSV");
        List<String> rows = browser.saved("Pier-9-Oakland-tides-2027-03.csv")
                .lines()
                .skip(1)
                .toList();
        JsonNode turns = server.anonymous()
                .process("Predict", "model", "tabled", "points", "-130,30", "output", "extremes", "relativeTo", "lat")
                .with("start", "2027-03-01", "end", "2027-04-01", "timeZone", ZONE)
                .send()
                .json()
                .at("/points/0/extremes");
        assertThat(rows).hasSameSizeAs(turns).hasSameSizeAs(browser.all("#sheet td time"));
        for (int i = 0; i < rows.size(); i++) {
            ZonedDateTime time = nearestMinute(turns.get(i), ZONE);
            assertThat(rows.get(i))
                    .startsWith("\"Pier 9/Oakland\",-130,30,%s,%s,UTC%s,%s,"
                            .formatted(
                                    time.toLocalDate(),
                                    time.toLocalTime(),
                                    time.getOffset(),
                                    turns.get(i).path("type").asText()));
            assertThat(Double.parseDouble(rows.get(i).split(",", -1)[7]))
                    .isCloseTo(turns.get(i).path("height").asDouble() / 0.3048, within(0.006));
        }
    }

    @InEachBrowser
    void aYearPrintsAMonthToASheet(Engine engine) throws IOException {
        use(engine);
        open(PLACE + "&table=2028-02");
        browser.awaitText("#sheet article", "February 2028");
        assertThat(browser.all("#sheet tbody tr")).hasSize(29);
        assertThat(pages(browser.print(PageSize.ISO_A4))).isEqualTo(1);

        browser.choose("#sheet [name=month]", "");
        browser.awaitText("#sheet .pages", "December 2028");
        assertThat(pages(browser.print(PageSize.ISO_A4))).isEqualTo(12);
        assertThat(pages(browser.print(PageSize.US_LETTER))).isEqualTo(12);
        browser.click("#sheet", "Save as CSV");
        assertThat(browser.saved("30.00-N-130.00-W-tides-2028.csv").lines()).hasSizeBetween(1410, 1420);
    }

    @Test
    void theAddressKeepsTheTableWhichFitsAPhoneAndEscapeLeadsBackToThePlace() {
        open(PLACE + "&table=2027-12&name=%3Cb%3EMole&unit=ft", 390, 800);
        assertThat(browser.awaitText("#sheet article", "December 2027")).contains("<b>Mole", "feet");
        assertThat(address()).contains("table=2027-12", "name=%3Cb%3EMole", "unit=ft");
        assertFits(390);

        browser.await("the place beneath", () -> !browser.all("#open-table").isEmpty());
        browser.press(Keys.ESCAPE);
        assertThat(browser.focused().getDomAttribute("id")).isEqualTo("open-table");
        assertThat(address()).contains("at=-130,30").doesNotContain("table=");
    }

    /** Each page of a PDF is an object of that type, which may lie in a compressed stream of objects. */
    private static long pages(byte[] pdf) {
        StringBuilder text = new StringBuilder(new String(pdf, StandardCharsets.ISO_8859_1));
        List<Integer> streams = Pattern.compile("(?s)/Type\\s*/ObjStm.*?stream\r?\n")
                .matcher(text)
                .results()
                .map(MatchResult::end)
                .toList();
        for (int start : streams) {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(pdf, start, pdf.length - start))) {
                text.append(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return Pattern.compile("/Type\\s*/Page\\b").matcher(text).results().count();
    }
}
