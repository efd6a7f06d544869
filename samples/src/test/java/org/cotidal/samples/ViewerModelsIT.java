package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** Making models in the viewer, and listing, publishing, replacing and deleting them. */
class ViewerModelsIT extends ViewerTests {
    private static final Path TIDES = Checkout.DATA.resolve("tides.zip");

    @TempDir
    Path folder;

    @InEachBrowser
    void gaugesAndDepthsAreDroppedNamedAndRun(Engine engine) throws IOException {
        use(engine);
        String name = "dug_in_" + engine;
        openSignedIn("");
        browser.drop(Harbour.depths(folder), Harbour.gauges(folder));

        assertThat(browser.awaitText("#panel", "gauges.csv"))
                .containsSubsequence("Gauges", "gauges.csv", "Depths", "depths.nc", "Name");
        assertThat(browser.all("#panel :is(input, select)").stream().filter(WebElement::isDisplayed))
                .hasSizeLessThan(5);
        browser.type("#panel [name=name]", name);
        browser.click("#panel", "Fit and publish");
        assertThat(browser.focused().getDomAttribute("id")).isEqualTo("job");

        browser.awaitText("#job", "is published");
        assertThat(browser.focused().getDomAttribute("id")).isEqualTo("job");
        browser.awaitText("#about", "Fitted to 8 tide gauges, with local depths.");
        assertThat(browser.value("#model")).isEqualTo(name);
        assertThat(view(1)).isCloseTo(Harbour.LATITUDE, within(0.01));

        browser.find("#job .warned").click();
        assertThat(browser.awaitText("#panel", "depths.nc: the datum")).doesNotContain("bathymetry");
        browser.click("#panel", "Change and run again");
        browser.find("#panel [name=bathymetryDatum]");
    }

    @Test
    void aZipOfTilesBesideGaugesIsTheirDepths() throws IOException {
        Path tiles = folder.resolve("survey.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(tiles))) {
            zip.putNextEntry(new ZipEntry("north.tif"));
        }
        open("");
        browser.drop(tiles, Harbour.gauges(folder));

        assertThat(browser.awaitText("#panel", "survey.zip"))
                .containsSubsequence("Gauges", "gauges.csv", "Depths", "survey.zip", "Fit and publish");
    }

    @Test
    void depthsThatCannotBeReadAreNotBlamedOnTheGauges() throws IOException {
        openSignedIn("");
        addModel();
        browser.find("#panel [name=data]").sendKeys(Harbour.gauges(folder).toString());
        browser.find("#panel [name=bathymetryData]")
                .sendKeys(Files.writeString(folder.resolve("notes.txt"), "Dredged in May.\n")
                        .toString());
        browser.type("#panel [name=name]", "unsounded");
        browser.click("#panel", "Fit and publish");

        assertThat(browser.awaitText("#job", "Failed")).contains("notes.txt: ").doesNotContain("gauges.csv");
    }

    @Test
    void theFileTellsObservationsFromAModelToImport() throws IOException {
        Path harmonics = Files.writeString(folder.resolve("fes.dat"), "Doodson Darw  n   m    Csin+     Ccos+\n");
        open("");
        Map.of(
                        TIDES,
                        "ImportModel",
                        harmonics,
                        "ImportModel",
                        Harbour.depths(folder),
                        "ImportModel",
                        Checkout.DATA.resolve("north-sea.csv"),
                        "FitModel",
                        Checkout.DATA.resolve("tracks.csv.gz"),
                        "FitModel")
                .forEach((file, process) -> {
                    addModel();
                    browser.find("#panel [name=data]").sendKeys(file.toString());
                    browser.await("a name from " + file, () -> !browser.value("#panel [name=name]")
                            .isEmpty());

                    assertThat(browser.value("#panel [name=process]"))
                            .as("%s", file)
                            .isEqualTo(process);
                });
    }

    @Test
    void aVisitorIsToldToSignInAndSeesOnlyWhatIsPublished() {
        publishOcean("public_one");
        server.store("private_one", TestOcean.withAmplitude(1));
        open("");
        browser.find("#open-models").click();

        assertThat(browser.awaitText("#panel", "public_one"))
                .contains("sign in to GeoServer")
                .doesNotContain("private_one", "Delete", "Replace");
        browser.find("#add-model").click();
        assertThat(browser.find("#panel form .primary").isEnabled()).isFalse();

        // As if in the other tab that the link opens.
        signIn();
        browser.script("dispatchEvent(new Event('focus'))");
        browser.await(
                "the form to open", () -> browser.find("#panel form .primary").isEnabled());
    }

    @InEachBrowser
    void aStoredModelIsListedPublishedAndDeleted(Engine engine) {
        use(engine);
        String name = "shelved_" + engine;
        String entry = "[data-model=" + name + "]";
        server.store(name, TestOcean.withAmplitude(1));
        openSignedIn("");
        browser.find("#open-models").click();
        browser.awaitText(entry, "Not published");
        browser.click(entry, "Publish");
        browser.click("#panel form", "Publish");
        browser.awaitText("#job", "is published");
        browser.await("the model on the map", () -> address().contains("model=" + name));

        browser.find("#open-models").click();
        browser.awaitText(entry, "Published in tides");
        browser.click(entry, "Delete");
        browser.click(entry, "Keep it");
        assertThat(server.store().names()).contains(name);
        browser.click(entry, "Delete");
        browser.click(entry, "Delete for good");

        browser.await("the model to leave the lists", () -> browser.all(entry + ", #model [value=" + name + "]")
                .isEmpty());
        assertThat(server.store().names()).doesNotContain(name);
    }

    @InEachBrowser
    void afterAReplaceTheChartIsTheNewOne(Engine engine) throws IOException {
        use(engine);
        String name = "redrawn_" + engine;
        publishOcean(name, "quantities", "M2");
        openSignedIn("#model=" + name + "&layer=phase&view=-33,23,0.0879");
        browser.await("the old chart", () -> browser.colourAt("#map", 0, 0) != BLANK);
        int old = browser.colourAt("#map", 0, 0);

        // M2 a quarter of a turn later, with the same extent, so that the same tiles are asked for.
        TideModel ocean = TestOcean.withAmplitude(1);
        server.store("donor", ocean.withWave(Constituent.named("M2"), () -> ocean.wave(Constituent.named("O1"))));
        Path other = Files.write(
                folder.resolve("M2.tif"),
                server.admin()
                        .process("Grid", "model", "donor", "quantity", "M2")
                        .send()
                        .ok()
                        .body());
        replace(name, other);
        browser.click("#panel", "Import and publish");
        browser.awaitText("#job", "is published");

        browser.await("the new chart", () -> !List.of(old, BLANK).contains(browser.colourAt("#map", 0, 0)));
        assertThat(address()).contains("view=-33,23,");
    }

    @Test
    void afterAReplaceTheMapMovesToTheNewExtentAndTheModelStaysInItsWorkspace() {
        server.admin().rest("POST", "workspaces", "{\"workspace\": {\"name\": \"strongroom\"}}");
        server.admin().rest("POST", "security/acl/layers", "{\"strongroom.*.r\": \"ROLE_KEEPER\"}");
        openSignedIn("");
        addModel();
        browser.find("#panel [name=data]").sendKeys(TIDES.toString());
        browser.type("#panel [name=name]", "confided");
        browser.awaitText("#panel", "Import and publish");
        browser.click("#panel", "More options");
        browser.type("#panel [name=workspace]", "strongroom");
        browser.click("#panel", "Import and publish");
        browser.awaitText("#job", "is published");
        browser.click("#job", "×");

        replace("confided", TIDES);
        browser.click("#panel", "More options");
        browser.type("#panel [name=bbox]", "60,-30,90,0");
        browser.click("#panel", "Import and publish");
        browser.click("#job", "Details");

        assertThat(browser.awaitText("#panel", "strongroom/wms")).doesNotContain("tides/wms");
        browser.await("the Indian Ocean", () -> view(0) > 55 && view(0) < 90 && view(2) < 0.1);
        assertThat(server.anonymous().run("ListModels").toString()).doesNotContain("confided");
    }

    @Test
    void aNameThatIsTakenNeedsConsentAndAModelThatWasKeptUnpublishedStaysSo() {
        server.store("withheld", TestOcean.withAmplitude(1));
        openSignedIn("");
        addModel();
        browser.find("#panel [name=data]").sendKeys(TIDES.toString());
        browser.type("#panel [name=name]", "withheld");
        browser.click("#panel", "Import");
        assertThat(browser.all("#job[hidden]")).hasSize(1);

        browser.find("#panel [name=overwrite]").click();
        browser.click("#panel", "Import");
        browser.awaitText("#job", "stored but not published");
        assertThat(listed("withheld").path("layers")).isEmpty();
        assertThat(listed("withheld").at("/origin/process").asText()).isEqualTo("ImportModel");
    }

    private void addModel() {
        browser.find("#open-models").click();
        browser.find("#add-model").click();
    }

    private void replace(String model, Path file) {
        browser.find("#open-models").click();
        browser.click("[data-model=" + model + "]", "Replace");
        browser.find("#panel [name=data]").sendKeys(file.toString());
        browser.awaitText("#panel", "Import and publish");
    }
}
