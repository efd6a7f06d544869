package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.cotidal.formats.netcdf.ClassicFile;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Execute;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Forged requests, and the settings by which an administrator keeps a model in. Each test undoes its settings. */
@ServerTest
class ExposureIT {
    private static final String OTHER_SITE = "http://other.example";

    private static ScratchServer server;
    private static Client admin;
    private static Client session;

    @BeforeAll
    static void publish(ScratchServer shared) throws IOException {
        server = shared;
        admin = server.admin();
        server.editor();
        session = admin.signedIn();
        Files.writeString(server.dataFolder().resolve("exposed.csv"), TestFiles.gauge());
        for (String model : List.of("exposed", "neighbour")) {
            server.store(model, TestOcean.withAmplitude(1));
            admin.run("Publish", "model", model, "quantities", "M2", "workspace", model + "_ws");
        }
    }

    private static Reply get(Client caller, String path, String process, String inputs) {
        return caller.get(
                path,
                "service",
                "WPS",
                "version",
                "1.0.0",
                "request",
                "Execute",
                "identifier",
                "tides:" + process,
                "RawDataOutput",
                "result",
                "DataInputs",
                inputs);
    }

    private static Execute readAFile(Client caller) {
        return caller.process("AnalyzeSeries", "source", "exposed.csv", "constituents", "M2");
    }

    private static Execute grid(Client caller) {
        return caller.process("Grid", "model", "exposed", "quantity", "M2");
    }

    private static Execute predict(Client caller) {
        return caller.process("Predict", "model", "exposed", "points", "-31,1", "times", "2025-01-01");
    }

    @Test
    void aCookieAloneNeitherWritesNorReadsFiles() {
        for (Client forged : List.of(
                session,
                session.with("Referer", OTHER_SITE + "/"),
                session.with("Origin", OTHER_SITE).with("X-Forwarded-Host", "other.example"),
                admin.with("Sec-Fetch-Site", "cross-site"))) {
            assertThat(get(forged, "ows", "DeleteModel", "model=exposed").error())
                    .contains("was refused");
            assertThat(get(forged, "exposed_ws/wps", "Publish", "model=exposed").error())
                    .contains("was refused");
            assertThat(readAFile(forged).submit().result().error()).contains("was refused");
            assertThat(forged.process(
                                    "CotidalLines",
                                    "data",
                                    forged.process("Grid", "model", "exposed", "quantity", "msl", "against", "a.tif"))
                            .send()
                            .error())
                    .contains("was refused");
        }
        assertThat(server.store().names()).contains("exposed");
    }

    @Test
    void theServersOwnPagesAndAPasswordStillDo() {
        for (Client own : List.of(
                admin,
                session.with("Referer", server.address() + "web/"),
                session.with("Sec-Fetch-Site", "same-origin").with("Origin", "https://proxy.example"))) {
            assertThat(get(own, "ows", "AnalyzeSeries", "source=exposed.csv;constituents=M2")
                            .json()
                            .has("mean"))
                    .isTrue();
            assertThat(readAFile(own).submit().result().json().has("mean")).isTrue();
        }
    }

    @Test
    void theProxyBaseUrlIsTheServersOwn() {
        Client viewer = session.with("Origin", "http://maps.example");
        String settings = admin.get("rest/settings.xml").ok().text();
        assertThat(readAFile(viewer).send().error()).contains("proxy base URL");
        admin.rest(
                "PUT",
                "settings",
                "application/xml",
                settings.replaceFirst("<charset>", "<proxyBaseUrl>http://maps.example/gs</proxyBaseUrl><charset>"));
        try {
            assertThat(readAFile(viewer).send().json().has("mean")).isTrue();
            assertThat(readAFile(session.with("Origin", OTHER_SITE)).send().error())
                    .contains("another site");
        } finally {
            admin.rest("PUT", "settings", "application/xml", settings);
        }
    }

    @Test
    void processesGiveNoMoreThanTheServicesWould() {
        Client anyone = server.anonymous();
        admin.rest("POST", "security/acl/services", "{\"wcs.*\": \"ADMIN\"}");
        try {
            assertThat(grid(anyone).send().error()).contains("WCS GetCoverage");
            assertThat(anyone.process("ExportHarmonics", "model", "exposed", "degree", 2)
                            .send()
                            .error())
                    .contains("WCS GetCoverage");
            assertThat(grid(server.editor()).send().failed()).isFalse();
            assertThat(predict(anyone).send().failed()).isFalse();

            admin.rest("POST", "security/acl/services", "{\"wms.GetFeatureInfo\": \"ADMIN\"}");
            assertThat(predict(anyone).send().error()).contains("WMS GetFeatureInfo");
            assertThat(anyone.run("ListModels").toString()).contains("exposed_M2");
            admin.rest("DELETE", "security/acl/services/wms.GetFeatureInfo", "");
        } finally {
            admin.rest("DELETE", "security/acl/services/wcs.*", "");
        }
        assertThat(grid(anyone).send().failed()).isFalse();
    }

    @Test
    void turningWcsOffForAWorkspaceOrALayerClosesItsGrids() {
        Client anyone = server.anonymous();
        String workspace = "services/wcs/workspaces/exposed_ws/settings";
        admin.rest("PUT", workspace, "{\"wcs\": {\"name\": \"WCS\", \"enabled\": false}}");
        try {
            assertThat(grid(anyone).send().error()).contains("WCS GetCoverage");
            assertThat(anyone.process("Grid", "model", "neighbour", "quantity", "M2", "against", "exposed")
                            .send()
                            .error())
                    .contains("Downloading model 'exposed'");
        } finally {
            admin.rest("DELETE", workspace, "");
        }
        String layer = "workspaces/exposed_ws/coveragestores/exposed_M2/coverages/exposed_M2";
        String settings = "<coverage><enabled>true</enabled><serviceConfiguration>%s</serviceConfiguration>"
                + "<disabledServices><string>WCS</string></disabledServices></coverage>";
        admin.rest("PUT", layer, "application/xml", settings.formatted(true));
        try {
            assertThat(grid(anyone).send().error()).contains("WCS GetCoverage");
        } finally {
            admin.rest("PUT", layer, "application/xml", settings.formatted(false));
        }
    }

    /** The changed byte sends the netCDF library into a loop. */
    @Test
    void aDamagedUploadLeavesNoThreadRunning() throws IOException {
        byte[] file = ClassicFile.fixture("track-deflated.nc");
        Reply sound = server.anonymous().process("AnalyzeSeries", "data", file).send();
        assertThat(sound.text()).doesNotContain("damaged", "Error");
        file[10_818] = (byte) 0xFF;

        assertThat(server.anonymous()
                        .process("AnalyzeSeries", "data", file)
                        .send()
                        .error())
                .contains("damaged");

        assertThat(Jcmd.run(server, "Thread.print")).doesNotContain("cotidal-netcdf");
    }

    @Test
    void publishWarnsWhenMoreMayReadAModel() {
        server.store("cloistered", TestOcean.withAmplitude(1));
        Object[] model = {"model", "cloistered", "quantities", "M2"};
        admin.process("Publish", model).with("workspace", "cloister").send().ok();
        admin.rest("POST", "security/acl/layers", "{\"cloister.*.r\": \"ROLE_MONK\"}");

        JsonNode again = admin.process("Publish", model)
                .with("workspace", "cloister")
                .send()
                .json();
        JsonNode open = admin.process("Publish", model)
                .with("workspace", "exposed_ws")
                .send()
                .json();

        assertThat(again.get("warnings")).isEmpty();
        assertThat(open.at("/warnings/0").asText()).contains("widened", "anyone", "exposed_ws.*.r");
    }

    @Test
    void aWorkspacesOwnServiceListsAddressesThatWork() {
        for (String model : List.of("exposed", "neighbour")) {
            JsonNode layer = get(admin, "neighbour_ws/ows", "ListModels", "model=" + model)
                    .json()
                    .at("/models/0/layers/0");

            for (String kind : List.of("wms", "wcs", "legend")) {
                assertThat(server.anonymous().get(layer.get(kind).asText()).ok().header("Content-Type"))
                        .as(layer.get(kind).asText())
                        .startsWith("image/");
            }
        }
    }

    @Test
    void anEditorPublishesUnderTheSandboxOfWorkspaceAdministrators() throws IOException {
        Path rules = server.dataDirectory().resolve("security/layers.properties");
        String before = Files.readString(rules);
        Files.writeString(
                rules,
                "\nfilesystemSandbox=" + server.temporaryFolder().resolve("sandbox") + "\n",
                StandardOpenOption.APPEND);
        admin.rest("POST", "reload", "");
        try {
            server.store("fenced", TestOcean.withAmplitude(1));
            server.editor().run("Publish", "model", "fenced", "quantities", "M2", "workspace", "exposed_ws");

            assertThat(server.anonymous().wms("GetMap", "exposed_ws:fenced_M2").failed())
                    .isFalse();
        } finally {
            Files.writeString(rules, before);
            admin.rest("POST", "reload", "");
        }
    }
}
