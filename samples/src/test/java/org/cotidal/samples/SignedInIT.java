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
import org.openqa.selenium.Keys;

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
            browser = new Browser("SignedInIT." + test.getDisplayName());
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
    static void quit() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void onlyOneWhoHasSignedInCanAddAModel() {
        URI named = at("tides.test");
        startImport(named, "uploaded");
        browser.find("#panel .primary").click();
        assertThat(browser.find("#panel .problem").getText()).contains("needs an administrator");

        signIn(named);
        startImport(named, "uploaded");
        assertThat(browser.find("#panel [name=workspace]").getDomProperty("value"))
                .isEqualTo("tides");
        browser.find("#panel .primary").click();

        assertThat(browser.awaitText("#panel", "Published 4 layers")).contains(named + "tides/wms");
        browser.await(
                "the new model", () -> "uploaded".equals(browser.find("#model").getDomProperty("value")));
    }

    @Test
    void aModelGoesWhereItIsPutAndStaysThere() {
        server.admin().rest("POST", "workspaces", "{\"workspace\": {\"name\": \"strongroom\"}}");
        server.admin().rest("POST", "security/acl/layers", "{\"strongroom.*.r\": \"ROLE_KEEPER\"}");
        signIn(server.address());
        startImport(server.address(), "confided");
        browser.find("#panel [name=workspace]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "strongroom");
        browser.find("#panel .primary").click();
        browser.awaitText("#panel", "strongroom/wms");

        importAgain("confided");

        assertThat(browser.awaitText("#panel", "Published 4 layers"))
                .contains("strongroom/wms")
                .doesNotContain("tides/wms");
        assertThat(server.anonymous().run("ListModels").toString()).doesNotContain("confided");
    }

    @Test
    void aModelThatWasKeptUnpublishedStaysSo() {
        server.store("withheld", TestOcean.withAmplitude(1));
        signIn(server.address());

        importAgain("withheld");

        browser.awaitText("#panel", "the model is not published");
        assertThat(server.admin().run("ListModels", "model", "withheld").at("/models/0/layers"))
                .isEmpty();
    }

    /** The other site is a page on loopback. Only to an address does the browser send its Sec-Fetch headers. */
    @ParameterizedTest
    @CsvSource({"127.0.0.1, localhost", "127.0.0.1, 127.0.0.1", "maps.tides.test, blog.tides.test"})
    void anotherSiteCannotUseTheSession(String geoserver, String other) throws IOException {
        server.store("coveted", TestOcean.withAmplitude(1));
        signIn(at(geoserver));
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
        signIn(at(host));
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

    private static void signIn(URI address) {
        browser.open(address.resolve("web/"), 1200, 800);
        browser.find("#username").sendKeys("admin");
        browser.find("#password").sendKeys("geoserver", Keys.ENTER);
        browser.awaitText("body", "Logged in as");
    }

    private static void startImport(URI address, String name) {
        browser.open(address.resolve("cotidal/"), 1200, 800);
        browser.find("#open-manage").click();
        browser.find("#panel [name=name]").sendKeys(name);
        browser.find("#panel [name=data]")
                .sendKeys(Checkout.DATA.resolve("tides.zip").toString());
    }

    private static void importAgain(String name) {
        startImport(server.address(), name);
        browser.find("#panel summary").click();
        browser.find("#panel [name=overwrite]").sendKeys("true");
        browser.find("#panel .primary").click();
    }
}
