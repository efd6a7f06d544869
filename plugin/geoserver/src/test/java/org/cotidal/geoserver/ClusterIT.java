package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installations that need servers of their own: two nodes on one data directory, and the system's file sandbox. */
@ServerTest
class ClusterIT {
    private static double amplitude(ScratchServer node, String layer) {
        return node.anonymous().featureInfo(layer, -31, 1).get("amplitude").asDouble();
    }

    @Test
    void twoNodesLeaveEachOthersGridsAlone(ScratchServer first) throws IOException {
        Object[] publish = {"model", "shared", "quantities", "M2", "workspace", "cluster"};
        first.store("shared", TestOcean.withAmplitude(1));
        first.admin().run("Publish", publish);
        Path editions = first.store().home().resolve("layers/shared/cluster");
        // As the first node leaves things while it draws.
        ModelClaim drawing = first.store().claimStored("shared");
        Path grid =
                Files.createFile(Files.createDirectory(editions.resolve("2")).resolve("shared_M2.tif"));

        try (drawing;
                ScratchServer second = first.secondNode()) {
            assertThat(grid).exists();
            drawing.close();

            first.store("shared", TestOcean.withAmplitude(2));
            first.admin().run("Publish", publish);
            assertThat(amplitude(first, "cluster:shared_M2")).isCloseTo(2, within(1e-2));
            assertThat(amplitude(second, "cluster:shared_M2")).isCloseTo(1, within(1e-2));
            assertThat(editions.toFile().list()).containsExactlyInAnyOrder("1", "3");

            second.admin().rest("POST", "reload", "");
            assertThat(amplitude(second, "cluster:shared_M2")).isCloseTo(2, within(1e-2));
            assertThat(editions.toFile().list()).containsExactly("3");

            second.admin().run("Publish", publish);
            assertThat(editions.toFile().list()).containsExactlyInAnyOrder("3", "4");
            assertThat(amplitude(first, "cluster:shared_M2")).isCloseTo(2, within(1e-2));
        }
        first.admin().run("DeleteModel", "model", "shared");
        assertThat(editions).doesNotExist();
    }

    @Test
    void anEditorPublishesWithinTheSystemsSandbox(@TempDir Path sandbox) throws IOException {
        try (ScratchServer server = ScratchServer.forTest("-DGEOSERVER_FILESYSTEM_SANDBOX=" + sandbox)) {
            Object[] publish = {"model", "boxed", "quantities", "M2", "start", "2025-01-01", "step", "12h"};
            for (int metres = 1; metres <= 2; metres++) {
                server.store("boxed", TestOcean.withAmplitude(metres));
                String land =
                        server.editor().run("Publish", publish).at("/land/wfs").asText();

                assertThat(amplitude(server, "tides:boxed_M2")).isCloseTo(metres, within(1e-2));
                assertThat(server.anonymous()
                                .wms("GetMap", "tides:boxed_tide_height")
                                .failed())
                        .isFalse();
                assertThat(server.anonymous().get(land + "&count=1").json().get("features"))
                        .hasSize(1);
                assertThat(sandbox.resolve("cotidal/layers/boxed/tides")
                                .toFile()
                                .list())
                        .hasSize(1);
            }
            server.editor().run("DeleteModel", "model", "boxed");
            assertThat(sandbox.resolve("cotidal/layers")).isEmptyDirectory();
        }
    }
}
