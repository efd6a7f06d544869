package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.Map;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/** What the tests of the viewer share: the server, a browser that each leaves signed out, and ways to look at the page. */
@ServerTest
abstract class ViewerTests {
    /** The colours of land, and of the map where nothing is drawn. */
    static final int LAND = 0xdedcd6;

    static final int BLANK = 0xf7fafb;

    private static final Map<Engine, Browser> BROWSERS = new EnumMap<>(Engine.class);

    static ScratchServer server;

    Browser browser;
    private String test;

    @BeforeAll
    static void takeTheServer(ScratchServer shared) {
        server = shared;
    }

    /** Started here, so that without a browser each test is reported as skipped, and none vanishes. */
    @BeforeEach
    void startTheBrowser(TestInfo info) {
        test = getClass().getSimpleName() + "."
                + info.getTestMethod().orElseThrow().getName();
        if (!info.getTestMethod().orElseThrow().isAnnotationPresent(InEachBrowser.class)) {
            use(Engine.standard());
        }
    }

    @AfterEach
    void noScriptFailed() {
        if (browser != null) {
            // On a page without the viewer, which would put its job back.
            browser.open(server.address().resolve("cotidal/viewer/icon.svg"), 1200, 800);
            browser.script("sessionStorage.clear(); localStorage.clear();");
            browser.forgetCookies();
            assertThat(browser.errors())
                    .noneMatch(error -> error.matches("(?s).*(Uncaught|Content Security Policy).*"));
        }
    }

    @AfterAll
    static void quit() throws IOException {
        for (Browser open : BROWSERS.values()) {
            open.close();
        }
        BROWSERS.clear();
    }

    void use(Engine engine) {
        browser = BROWSERS.computeIfAbsent(engine, key -> new Browser(key, test));
    }

    /** Stores the test ocean and publishes it in {@code seen}, with further inputs of Publish. */
    static void publishOcean(String name, Object... inputs) {
        server.store(name, TestOcean.withAmplitude(1));
        server.admin()
                .process("Publish", "model", name, "workspace", "seen")
                .with(inputs)
                .send()
                .ok();
    }

    /** What ListModels tells the administrator of a model; a missing node if it is not stored. */
    static JsonNode listed(String model) {
        JsonNode models = server.admin().run("ListModels").path("models");
        for (JsonNode entry : models) {
            if (entry.path("name").asText().equals(model)) {
                return entry;
            }
        }
        return models.path(model);
    }

    static ZonedDateTime nearestMinute(JsonNode extreme, String zone) {
        return Instant.parse(extreme.path("time").asText())
                .plusSeconds(30)
                .truncatedTo(ChronoUnit.MINUTES)
                .atZone(ZoneId.of(zone));
    }

    void open(String fragment) {
        open(fragment, 1200, 800);
    }

    /** Returns once the page has listed the models, and shows one or says that there is none. */
    void open(String fragment, int width, int height) {
        browser.open(server.address().resolve("cotidal/" + fragment), width, height);
        browser.await("the models", () -> !browser.all("#about p, #welcome:not([hidden])")
                .isEmpty());
    }

    void openSignedIn(String fragment) {
        browser.open(server.address().resolve("cotidal/viewer/icon.svg"), 1200, 800);
        signIn();
        open(fragment);
    }

    /** Sends what GeoServer's form sends, and leaves the page as it is. {@link SignedInIT} uses the form itself. */
    void signIn() {
        browser.script("""
                const body = new URLSearchParams('username=admin&password=geoserver');
                return fetch(arguments[0], {method: 'POST', body, redirect: 'manual'}).then(() => null);
                """, server.address().resolve("j_spring_security_check").toString());
    }

    String address() {
        return String.valueOf(browser.script("return location.hash"));
    }

    /** The longitude, latitude or degrees a pixel, as the address has them. */
    double view(int index) {
        return Double.parseDouble(address().replaceAll(".*view=([^&]*).*", "$1").split(",", -1)[index]);
    }

    void awaitRequest(String part) {
        browser.await(part, () -> browser.requests().stream()
                .anyMatch(address -> address.contains("GetMap") && address.contains(part)));
    }

    void assertFits(int width) {
        assertThat(browser.script("""
                return [...document.querySelectorAll(':is(#side, #panel, #sheet) *:not(caption)')]
                  .filter((node) => node.getBoundingClientRect().right > arguments[0] + 0.5).map((node) => node.outerHTML).join()
                """, width)).isEqualTo("");
    }
}
