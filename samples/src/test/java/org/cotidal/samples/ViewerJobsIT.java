package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A job is never lost. The page's requests are held back, so that each test meets the same moment on any machine. */
class ViewerJobsIT extends ViewerTests {
    private static final String STATUS = "GetExecutionStatus";

    @TempDir
    Path folder;

    @InEachBrowser
    void aJobOutlivesAClickEscapeAndAReload(Engine engine) {
        use(engine);
        String name = "lasting_" + engine;
        publishOcean("backdrop", "quantities", "M2");
        openSignedIn("#model=backdrop&view=-33,23,0.0879");
        startImport(name, STATUS);
        browser.clickAt("#map", 100, 0);
        browser.awaitText("#panel", "Harmonic constants");
        browser.press(Keys.ESCAPE);
        assertThat(browser.text("#job")).contains("Importing " + name, "Cancel");
        browser.find("#job progress");

        browser.reload();
        browser.awaitText("#job", "is published");
        assertThat(listed(name).path("layers")).hasSize(4);
        browser.await("the model on the map", () -> address().contains("model=" + name));
    }

    @InEachBrowser
    void aJobWhoseTabIsClosedIsTakenUpByTheNext(Engine engine) {
        use(engine);
        String name = "adopted_" + engine;
        openSignedIn("");
        startImport(name, STATUS);

        browser.replaceTab();
        open("");
        browser.awaitText("#job", name + " is published");
    }

    @InEachBrowser
    void aJobStaysWithItsTabWhileThatIsOpen(Engine engine) {
        use(engine);
        String name = "own_" + engine;
        publishOcean("backdrop", "quantities", "M2");
        openSignedIn("");
        startImport(name, STATUS);

        browser.inAnotherTab(() -> {
            open("#model=backdrop");
            awaitRequest("backdrop");
            assertThat(browser.all("#job")).noneMatch(WebElement::isDisplayed);
        });
        browser.release();
        browser.awaitText("#job", name + " is published");
    }

    @Test
    void aJobWaitsForAServerThatCannotBeReached() {
        openSignedIn("");
        fillIn("patient");
        browser.cut(STATUS);
        browser.click("#panel", "Import and publish");
        browser.awaitText("#job", "GeoServer cannot be reached. Trying again");

        browser.release();
        browser.awaitText("#job", "is published");
    }

    /** GeoServer answers so between a process's failure and the writing of its status. */
    @Test
    void aStatusThatIsEmptyForAMomentIsReadAgain() {
        openSignedIn("");
        fillIn("reread");
        browser.emptyOnce(STATUS);
        browser.click("#panel", "Import and publish");
        browser.awaitText("#job", "reread is published");
    }

    @InEachBrowser
    void anErrorLeadsBackToItsFormAndOutlivesAReload(Engine engine) throws IOException {
        use(engine);
        openSignedIn("");
        browser.drop(Files.writeString(
                folder.resolve("wrong.csv"),
                "name,lon,lat,M2_amplitude,M2_phase\nPier,-1.3,44.2,1.3,<img id=injected>\n"));
        browser.awaitText("#panel", "wrong.csv");
        browser.click("#panel", "Fit and publish");
        assertThat(browser.awaitText("#job", "Failed"))
                .contains("wrong.csv", "<img id=injected>", "No model named wrong is stored");

        browser.click("#job", "Change and try again");
        assertThat(browser.awaitText("#panel .problem", "<img id=injected>")).contains("wrong.csv");
        browser.reload();
        browser.awaitText("#job", "<img id=injected>");
        assertThat(browser.all("#injected")).isEmpty();
    }

    @InEachBrowser
    void aCancelThatComesOnceTheOldModelHasGoneStillLeavesModelAndLayersTogether(Engine engine) {
        use(engine);
        String name = "overtaken_" + engine;
        publishOcean(name, "quantities", "M2");
        openSignedIn("#model=" + name);
        startImport(name, STATUS);
        browser.await(
                "the model to be replaced", () -> listed(name).path("stale").asBoolean());
        browser.click("#job", "Cancel");
        browser.release();

        assertThat(browser.awaitText("#job", "too late to cancel"))
                .contains("up to date")
                .doesNotContain("Cancelled");
        assertThat(listed(name).path("stale").asBoolean()).isFalse();
    }

    @Test
    void theRedrawingOfAReplacedModelCannotBeCancelled() {
        publishOcean("bound", "quantities", "M2");
        openSignedIn("#model=bound");
        startImport("bound", "tides:Publish");

        assertThat(browser.text("#job")).contains("its layers must follow");
        assertThat(browser.all("#job button")).noneMatch(WebElement::isDisplayed);
        browser.reload();
        browser.awaitText("#job", "up to date");
    }

    @Test
    void aCancelOnceANewModelIsStoredSaysSoAndOffersToPublishIt() {
        openSignedIn("");
        startImport("halfway", STATUS);
        browser.await("the model to be stored", () -> server.store().names().contains("halfway"));
        browser.click("#job", "Cancel");
        browser.release();

        assertThat(browser.awaitText("#job", "Cancelled")).contains("halfway is stored but not published");
        assertThat(listed("halfway").path("layers")).isEmpty();
        browser.click("#job", "Publish it");
        browser.click("#panel form", "Publish");
        browser.awaitText("#job", "halfway is published");
    }

    /** A fit takes far longer than a cancellation. Should it win the race, the page must say that instead. */
    @Test
    void aCancelDuringAFitLeavesTheEarlierModel() {
        publishOcean("spared", "quantities", "M2");
        openSignedIn("#model=spared");
        browser.find("#open-models").click();
        browser.click("[data-model=spared]", "Replace");
        browser.drop(Checkout.DATA.resolve("north-sea.csv"));
        browser.awaitText("#panel", "north-sea.csv");
        browser.hold(STATUS);
        browser.click("#panel", "Fit and publish");
        browser.awaitHeld();
        browser.click("#job", "Cancel");
        browser.release();

        String outcome = browser.awaitText("#job", "The model spared");
        assertThat(server.admin().run("ListModels").path("changing")).isEmpty();
        assertThat(listed("spared").path("stale").asBoolean()).isFalse();
        assertThat(outcome).contains(listed("spared").has("origin") ? "too late" : "its layers are as they were");
    }

    @Test
    void whenTheLayersCannotFollowThePageSaysSoToEditorAndVisitor() {
        TideModel ocean = TestOcean.withAmplitude(1);
        server.store(
                "blocked",
                new TideModel(ocean.conventions())
                        .withWave(Constituent.named("M2"), () -> ocean.wave(Constituent.named("M2"))));
        server.admin().run("Publish", "model", "blocked", "workspace", "seen");
        // Something else has a name that the new model's layers need.
        server.admin()
                .rest(
                        "POST",
                        "workspaces/seen/styles",
                        "{\"style\": {\"name\": \"blocked_K1_phase\", \"filename\": \"other.sld\"}}");
        openSignedIn("#model=blocked");
        fillIn("blocked");
        browser.click("#panel", "Import and publish");

        assertThat(browser.awaitText("#job", "Failed"))
                .contains("blocked_K1_phase", "its layers still show the earlier one");
        browser.awaitText("#about", "This map shows an earlier version");
        browser.find("#open-models").click();
        browser.awaitText("[data-model=blocked]", "Layers out of date");

        server.admin().rest("DELETE", "workspaces/seen/styles/blocked_K1_phase", "");
        browser.click("#job", "Redraw its layers");
        browser.awaitText("#job", "up to date");
        browser.await("the warning to go", () -> browser.all("#about .warning").isEmpty());
    }

    /** Returns once the page has come to a request that holds {@code held}. */
    private void startImport(String name, String held) {
        fillIn(name);
        browser.hold(held);
        browser.click("#panel", "Import and publish");
        browser.awaitHeld();
    }

    private void fillIn(String name) {
        browser.drop(Checkout.DATA.resolve("tides.zip"));
        browser.awaitText("#panel", "Import");
        browser.type("#panel [name=name]", name);
        if (server.store().names().contains(name)) {
            browser.find("#panel [name=overwrite]").click();
        }
    }
}
