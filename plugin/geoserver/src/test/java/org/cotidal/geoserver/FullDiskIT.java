package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Distribution;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Fills the disk under a server, so it runs only in a folder that {@code -Dcotidal.smallDisk} names:
 *
 * <pre>
 * sudo mount -t tmpfs -o size=250m,mode=1777 tmpfs /mnt/small
 * mvn verify -pl plugin/geoserver -am -Dit.test=FullDiskIT -Dcotidal.smallDisk=/mnt/small
 * </pre>
 */
@ServerTest
@EnabledIfSystemProperty(
        named = "cotidal.smallDisk",
        matches = ".+",
        disabledReason = "needs a file system of 200 to 500 MB to fill")
class FullDiskIT {
    @Test
    void aFullDiskRefusesNewWorkAndLosesNothing() throws IOException {
        Path disk = Path.of(System.getProperty("cotidal.smallDisk"));
        assertThat(Files.getFileStore(disk).getTotalSpace())
                .as("the size of the disk to fill")
                .isLessThan(600L << 20);
        Path home = Files.createTempDirectory(disk, "geoserver");
        try (ScratchServer server = ScratchServer.start(
                Distribution.get(), ScratchServer.testedZip(), home, 0, List.of("-Xmx1g", "-XX:TieredStopAtLevel=1"))) {
            Client admin = server.admin();
            server.store("earlier", TestOcean.withAmplitude(1));
            admin.run("Publish", "model", "earlier", "quantities", "M2");
            server.store("earlier", TestOcean.withAmplitude(2));
            Files.write(
                    server.dataFolder().resolve("M2.tif"),
                    admin.process("Grid", "model", "earlier", "quantity", "M2", "resolution", 0.25)
                            .send()
                            .ok()
                            .body());
            Path filler = home.resolve("filler");

            // Full while the grids are written, and full just when the catalog would be.
            for (int spare : new int[] {0, 20_000, 1_000_000}) {
                Files.write(
                        filler,
                        new byte[Math.toIntExact(Files.getFileStore(disk).getUsableSpace() - spare)]);
                assertThat(admin.process("Publish", "model", "earlier").send().error())
                        .containsIgnoringCase("no space left");
                assertThat(admin.process("ImportModel", "name", "earlier", "source", "M2.tif", "overwrite", true)
                                .send()
                                .error())
                        .containsIgnoringCase("no space left");
                Files.delete(filler);
            }

            server.restart();
            assertThat(admin.featureInfo("tides:earlier_M2", -31, 1)
                            .get("amplitude")
                            .asDouble())
                    .isCloseTo(1, within(1e-3));
            assertThat(admin.run("ListModels").at("/models/0/constituents")).hasSize(4);
            assertThat(Leftovers.named("earlier_S2", server)).isEmpty();
            assertThat(server.store()
                            .home()
                            .resolve("layers/earlier/tides")
                            .toFile()
                            .list())
                    .containsExactly("1");
            assertThat(admin.run("Publish", "model", "earlier").get("layers")).hasSize(5);
        }
    }
}
