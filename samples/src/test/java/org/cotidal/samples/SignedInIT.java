package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What GeoServer's own pages can do in an administrator's browser, and other sites cannot. */
@ServerTest
class SignedInIT {
    private static ScratchServer server;
    private static Browser browser;

    /** Started here, so that without a browser each test is reported as skipped, and none vanishes. */
    @BeforeEach
    void startTheBrowser(ScratchServer shared, TestInfo test) {
        server = shared;
        if (browser == null) {
            browser = new Browser(Engine.CHROMIUM, "SignedInIT." + test.getDisplayName());
        }
    }

    @AfterEach
    void signOut() {
        if (browser != null) {
            assertThat(browser.errors()).noneMatch(error -> error.contains("Uncaught"));
            browser.forgetCookies();
        }
    }

    @AfterAll
    static void quit() throws IOException {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void theViewerCanAddAModelOverPlainHttp() {
        URI named = at("tides.test");
        browser.signIn(named);
        browser.open(named.resolve("cotidal/"), 1200, 800);
        browser.find("#open-models").click();
        browser.find("#add-model").click();
        browser.type("#panel [name=name]", "uploaded");
        browser.find("#panel [name=data]")
                .sendKeys(Checkout.DATA.resolve("tides.zip").toString());
        browser.click("#panel", "Import and publish");
        browser.click("#job", "Details");

        browser.awaitText("#panel", named + "tides/wms");
    }

    /** The other site is a page on loopback. Only to an address does the browser send its Sec-Fetch headers. */
    @ParameterizedTest
    @CsvSource({"127.0.0.1, localhost", "127.0.0.1, 127.0.0.1", "maps.tides.test, blog.tides.test"})
    void anotherSiteCannotUseTheSession(String geoserver, String other) throws IOException {
        server.store("coveted", TestOcean.withAmplitude(1));
        browser.signIn(at(geoserver));
        String delete = at(geoserver) + "ows?service=WPS&amp;version=1.0.0&amp;request=Execute"
                + "&amp;identifier=tides:DeleteModel&amp;RawDataOutput=result&amp;DataInputs=model=coveted";
        byte[] page = """
                <!DOCTYPE html><a id="link" href="%1$s">Link</a> <a id="bare" rel="noreferrer" href="%1$s">Link</a>
                <form method="post" action="%1$s"><button id="form">Form</button></form>
                """.formatted(delete).getBytes(StandardCharsets.UTF_8);
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        site.start();
        try {
            for (String lure : List.of("#link", "#bare", "#form")) {
                browser.open(
                        URI.create("http://" + other + ":" + site.getAddress().getPort() + "/"), 1200, 800);
                browser.find(lure).click();
                browser.await("an answer to " + lure, () -> wholeText().contains("Deleting a model"));

                // A browser may itself keep the cookie from a form that another site posts.
                assertThat(wholeText())
                        .as(lure)
                        .containsPattern(lure.equals("#form") ? "was refused|needs an" : "was refused");
            }
        } finally {
            site.stop(0);
        }
        assertThat(server.store().names()).contains("coveted");
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1", "tides.test"})
    void theRequestBuilderCanDeleteAModel(String host) {
        server.store("built", TestOcean.withAmplitude(1));
        browser.signIn(at(host));
        browser.open(
                at(host).resolve(
                                "web/wicket/bookmarkable/org.geoserver.wps.web.WPSRequestBuilder?name=tides:DeleteModel"),
                1200,
                800);
        browser.find("[name*='inputs:0:'][type=text]").sendKeys("built");
        browser.find(".button-group button:nth-of-type(2)").click();

        browser.await("the model to go", () -> !server.store().names().contains("built"));
    }

    private static String wholeText() {
        return String.valueOf(browser.script("return document.documentElement?.textContent"));
    }

    private static URI at(String host) {
        return URI.create(server.address().toString().replace("127.0.0.1", host));
    }
}
