package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** QGIS draws what the server draws. Its pictures are left in {@code target/qgis}. */
@ServerTest
class QgisIT {
    private static final String SCRIPT = "src/test/resources/org/cotidal/samples/qgis_draw.py";

    private static ScratchServer server;
    private static Path python;

    @BeforeAll
    static void publish(ScratchServer shared) {
        python = Programs.need(
                "a python3 with QGIS",
                Programs.named("python3")
                        .filter(found -> Programs.run(new ProcessBuilder(found.toString(), "-c", "import qgis.core"))
                                        .status()
                                == 0));
        server = shared;
        server.store("desktop", TestOcean.withAmplitude(1));
        server.admin()
                .run(
                        "Publish",
                        "model",
                        "desktop",
                        "quantities",
                        "M2",
                        "start",
                        "2025-06-01T00:00:00Z",
                        "end",
                        "2025-06-01T07:00:00Z");
    }

    @Test
    void theChartIsDrawn() throws IOException {
        assertThat(pacific(qgis("chart", "tides:desktop_M2", ""))).isEqualTo(pacific(wms("tides:desktop_M2", "")));
    }

    @Test
    void eachFrameOfTheTemporalControllerShowsItsOwnStep() throws IOException {
        String layer = "tides:desktop_tide_height";
        int early = pacific(qgis("early", layer, "2025-06-01T01:00:00Z"));
        int late = pacific(qgis("late", layer, "2025-06-01T07:00:00Z"));
        assertThat(early).isEqualTo(pacific(wms(layer, "2025-06-01T01:00:00Z"))).isNotEqualTo(late);
        assertThat(late).isEqualTo(pacific(wms(layer, "2025-06-01T07:00:00Z")));
    }

    private static BufferedImage qgis(String picture, String layer, String time) throws IOException {
        Path file = Files.createDirectories(Path.of("target", "qgis")).resolve(picture + ".png");
        Programs.Outcome outcome = Programs.run(
                new ProcessBuilder(python.toString(), SCRIPT, server.address() + "wms", layer, file.toString(), time));
        assertThat(outcome.status()).as(outcome.text()).isZero();
        return ImageIO.read(file.toFile());
    }

    private static BufferedImage wms(String layer, String time) {
        return server.anonymous().map(layer, "width", 1080, "height", 540, "time", time);
    }

    /** The colour at 135 W, 40 S, between two co-phase lines. */
    private static int pacific(BufferedImage world) {
        return world.getRGB(3 * (180 - 135), 3 * (90 + 40));
    }
}
