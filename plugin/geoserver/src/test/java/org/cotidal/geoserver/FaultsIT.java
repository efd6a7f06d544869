package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.scratch.Await;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Job;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Whatever goes wrong, the model "earlier" and its layer stay whole. */
@ServerTest
class FaultsIT {
    private static ScratchServer server;
    private static Client admin;

    @BeforeAll
    static void start() {
        server = ScratchServer.forTest();
        admin = server.admin();
        server.store("earlier", TestOcean.withAmplitude(1));
        admin.run("Publish", "model", "earlier", "quantities", "M2");
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @AfterEach
    void theEarlierModelAndLayerAreWhole() throws IOException {
        assertThat(amplitude("tides:earlier_M2")).isCloseTo(1, within(1e-3));
        assertThat(admin.map("tides:earlier_M2", "width", 72, "height", 36).getRGB(6, 26) >>> 24)
                .isEqualTo(255);
        assertThat(GeoTiffs.valuesAt(grid("earlier"), -31, 1)[0]).isCloseTo(1, within(1e-3));
    }

    @Test
    void aServerKilledDuringAFitAndAFirstPublishStartsWithNothingOfEither() throws IOException {
        refit().awaitTask("");
        server.store("first", withManyWaves(1));
        admin.process("Publish", "model", "first", "workspace", "first_ws").submit();
        Path secondLayer = server.dataDirectory().resolve("workspaces/first_ws/first_S2/first_S2/layer.xml");
        Await.until("two layers", Duration.ofMinutes(2), () -> Files.exists(secondLayer));
        server.kill();
        assertThat(server.store().home().resolve("layers/first/first_ws/1/current"))
                .doesNotExist();

        server.restart();
        assertThat(admin.get("wms?request=GetCapabilities").ok().text()).doesNotContain("first_");
        assertThat(Leftovers.named("first", server)).isEmpty();
        assertThat(admin.run("Publish", "model", "earlier", "quantities", "M2").get("layers"))
                .as("its name is free")
                .hasSize(1);
        assertThat(admin.run("Publish", "model", "first", "workspace", "first_ws", "quantities", "S2")
                        .get("layers"))
                .hasSize(1);
    }

    @Test
    void aServerKilledHalfWayThroughPublishingAgainStartsWithAllOfTheOld() throws IOException {
        server.store("second", TestOcean.withAmplitude(1));
        admin.run("Publish", "model", "second", "quantities", "M2,S2");
        server.store("second", withManyWaves(2));
        admin.process("Publish", "model", "second").submit();
        Path newLayer = server.dataDirectory().resolve("workspaces/tides/second_K1/second_K1/layer.xml");
        Await.until("a new layer", Duration.ofMinutes(2), () -> Files.exists(newLayer));
        server.kill();
        assertThat(server.dataDirectory().resolve("workspaces/tides/second_M2/coveragestore.xml"))
                .content()
                .contains("tides/2/");

        server.restart();
        assertThat(admin.run("ListModels", "model", "second").findValuesAsText("quantity"))
                .containsExactly("M2", "S2", "land");
        assertThat(amplitude("tides:second_M2")).isCloseTo(1, within(1e-3));
        assertThat(amplitude("tides:second_S2")).isCloseTo(0.4, within(1e-3));
        assertThat(Leftovers.named("second_K1", server)).isEmpty();
        assertThat(server.store().home().resolve("layers/second/tides").toFile().list())
                .containsExactly("1");
    }

    @Test
    void aPublishThatTheCatalogRefusesHalfWayIsUndone() throws IOException {
        server.store("blocked", TestOcean.withAmplitude(1));
        admin.run("Publish", "model", "blocked", "quantities", "M2");
        Path style = server.dataDirectory().resolve("workspaces/tides/styles/blocked_M2_cotidal.sld");
        String before = Files.readString(style);
        server.store("blocked", TestOcean.withAmplitude(5));
        // A file where GeoServer needs a folder.
        Files.createFile(server.dataDirectory().resolve("workspaces/tides/blocked_K1"));

        assertThat(admin.process("Publish", "model", "blocked").send().error())
                .contains("'blocked' could not be published");

        assertThat(admin.run("ListModels", "model", "blocked").findValuesAsText("quantity"))
                .containsExactly("M2", "land");
        assertThat(amplitude("tides:blocked_M2")).isCloseTo(1, within(1e-3));
        assertThat(style).hasContent(before);
        assertThat(Leftovers.named("blocked_S2", server)).isEmpty();
    }

    @Test
    void aCancelledFitFreesItsThreadsAndItsName() throws IOException {
        Job fit = refit();
        Await.until(
                "the fit to report progress",
                Duration.ofMinutes(2),
                () -> fit.status().ok().xpath("//@percentCompleted").matches("[2-9]|[1-9][0-9]"));
        assertThat(refit().result().error()).contains("being written by another request");
        assertThat(threads()).contains("cotidal-worker");

        fit.cancel();

        Await.until("the workers to end", Duration.ofMinutes(1), () -> !threads()
                .matches("(?s).*(cotidal-worker|org\\.cotidal).*"));
        assertThat(server.temporaryFolder()).isDirectoryNotContaining("glob:**/cotidal*");
        assertThat(admin.run("Publish", "model", "earlier", "quantities", "M2").get("layers"))
                .hasSize(1);
    }

    @Test
    void aCancelledPublishLeavesNothing() throws IOException {
        server.store("dropped", withManyWaves(1));
        Job job =
                admin.process("Publish", "model", "dropped", "resolution", 0.1).submit();
        job.awaitTask("Drawing dropped_");
        assertThat(admin.process("DeleteModel", "model", "dropped").send().error())
                .contains("being written by another request");
        assertThat(admin.process("Publish", "model", "dropped").send().error())
                .contains("being written by another request");
        job.cancel();
        Await.until("the claim to end", Duration.ofMinutes(1), () -> !admin.process(
                        "Publish", "model", "dropped", "quantities", "Q9")
                .send()
                .error()
                .contains("being written"));
        assertThat(Leftovers.named("dropped", server)).isEmpty();
    }

    @Test
    void aModelDeletedWhileItIsReadIsReadToTheEnd() throws IOException {
        server.store("fleeting", TestOcean.withAmplitude(3));
        Job reading = admin.process("Grid", "model", "fleeting", "quantity", "M2", "resolution", 0.125)
                .submit();
        reading.awaitTask("Gridding");
        admin.run("DeleteModel", "model", "fleeting");
        assertThat(GeoTiffs.valuesAt(reading.result(), -31, 1)[0]).isCloseTo(3, within(1e-2));
        assertThat(grid("fleeting").error()).contains("no model named 'fleeting'");
    }

    @Test
    void aDamagedModelIsRefusedAndItsLayersAreStillServed() throws IOException {
        server.store("damaged", TestOcean.withAmplitude(1));
        admin.run("Publish", "model", "damaged", "quantities", "M2");
        Path file = server.store().home().resolve("models/damaged.cotidal");
        byte[] bytes = Files.readAllBytes(file);
        bytes[5000] ^= 0x40;
        Files.write(file, bytes);

        assertThat(grid("damaged").error()).contains("'damaged' is damaged");
        assertThat(admin.process("Publish", "model", "damaged").send().error()).contains("'damaged' is damaged");
        assertThat(amplitude("tides:damaged_M2")).isCloseTo(1, within(1e-3));

        server.store("damaged", TestOcean.withAmplitude(1));
        Files.writeString(
                server.store().home().resolve("layers/damaged/tides/1/layers.json"), "[{\"name\": \"damaged_M2\"}]");
        assertThat(admin.run("Publish", "model", "damaged", "quantities", "M2").get("layers"))
                .as("a damaged record is replaced")
                .hasSize(1);

        Files.write(file, Arrays.copyOf(bytes, 5000));
        assertThat(admin.run("ListModels").findValuesAsText("error"))
                .singleElement()
                .asString()
                .contains("damaged");
        admin.run("DeleteModel", "model", "damaged");
        assertThat(Leftovers.named("damaged", server)).isEmpty();
    }

    /** Starts a long fit that would replace the earlier model. */
    private static Job refit() throws IOException {
        return admin.process("FitModel", "name", "earlier", "overwrite", true, "source", TestFiles.endless(server))
                .with("method", "orthonormal", "degree", 2, "constituents", "M2")
                .submit();
    }

    private static String threads() {
        return Jcmd.run(server, "Thread.print");
    }

    /** So many that entering them in the catalog takes long enough to be interrupted. */
    private static TideModel withManyWaves(double amplitude) {
        TideModel model = TestOcean.withAmplitude(amplitude);
        WaveField field = model.wave(Constituent.named("O1"));
        for (Constituent wave :
                Constituent.list("N2,K2,P1,Q1,2N2,MU2,NU2,L2,T2,J1,OO1,M4,MS4,MN4,M6,Mf,Mm,Ssa,Sa,S4")) {
            model = model.withWave(wave, () -> field);
        }
        return model;
    }

    private static Reply grid(String model) {
        return admin.process("Grid", "model", model, "quantity", "M2").send();
    }

    private static double amplitude(String layer) {
        return admin.featureInfo(layer, -31, 1).get("amplitude").asDouble();
    }
}
