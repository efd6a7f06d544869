package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.cotidal.formats.Json;
import org.cotidal.samples.simulation.SimulatedOcean;
import org.cotidal.scratch.Await;
import org.cotidal.scratch.Distribution;
import org.cotidal.scratch.Folders;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the demo's jar as {@code samples/demo} does, in a checkout and a working folder with spaces in their names. */
class DemoIT {
    /** Round the North Atlantic's amphidrome. */
    private static final String AREA = "--bbox=-50,40,-26,56";

    private Path root;

    @BeforeEach
    void layOutACheckout(@TempDir Path folder) throws IOException {
        root = folder.resolve("my checkout");
        Folders.copy(Checkout.DATA, root.resolve("samples/data"));
        Path zip = ScratchServer.testedZip();
        Files.copy(
                zip,
                Files.createDirectories(root.resolve("plugin/geoserver/target")).resolve(zip.getFileName()));
    }

    @Test
    void recoversTheWholeOceanAndRunsAgainInTheSameFolder() throws IOException {
        Path folder = root.resolve("samples/target/demo");
        Programs.Outcome first = Programs.run(demo());
        assertThat(first.status()).as(first.text()).isZero();
        assertThat(first.text()).contains("Open " + folder.resolve("index.html").toUri());

        String page = wholePage(folder);
        // The median error: about a tenth of the amplitude. Without the equations of motion it is a quarter.
        assertThat(errorOf("M2, withheld", page)).isLessThan(15);
        assertThat(errorOf("M2, withheld", page.substring(page.indexOf("The tides of San Francisco Bay"))))
                .isLessThan(10);
        // Each bound is well under the signal, and the 10 cm by which a single height errs.
        assertThat(errorOf("M2", page)).isLessThan(2);
        assertThat(errorOf("K1", page)).isLessThan(1);
        assertThat(errorOf("Mean sea level", page)).isLessThan(3);
        assertThat(errorOf("Topography", page)).isLessThan(3);
        JsonNode geoid =
                Json.MAPPER.readTree(folder.resolve("EstimateGeoid.json").toFile());
        assertThat(geoid.path("w0").asDouble()).isCloseTo(SimulatedOcean.W0, within(0.1));

        Programs.Outcome again = Programs.run(demo(AREA));
        assertThat(again.status()).as(again.text()).isZero();
        assertThat(wholePage(folder)).isNotEqualTo(page);
    }

    @Test
    void leavesAFolderOfOtherFilesAlone() throws IOException {
        Path mine = Files.writeString(
                Files.createDirectories(root.resolve("my site")).resolve("index.html"), "mine");
        Programs.Outcome outcome = Programs.run(demo("--out", "my site"));

        assertThat(outcome.status()).isOne();
        assertThat(outcome.text())
                .contains("my site holds files that are not the demo's")
                .doesNotContain("\tat ");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void downloadsNothingUnlessToldTo() throws IOException {
        try (Mirror mirror = new Mirror()) {
            Programs.Outcome outcome = Programs.run(demo("--serve", "--mirror=" + mirror.address()));

            assertThat(outcome.status()).isOne();
            assertThat(outcome.text()).contains("[y/N]", "Set GEOSERVER_HOME");
            assertThat(mirror.requests()).isZero();
        }
    }

    @Nested
    @ServerTest
    class Served {
        @Test
        void downloadsGeoServerWorksOverWpsAndServesTheMaps() throws Exception {
            Path log = root.resolve("demo.log");
            try (Mirror mirror = mirrorOf(Distribution.get())) {
                Process demo = demo("--serve", "--port=0", "--mirror=" + mirror.address(), AREA)
                        .redirectInput(
                                Files.writeString(root.resolve("answer"), "y\n").toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                List<ProcessHandle> servers;
                try {
                    Await.until(
                            "the demo to serve",
                            Duration.ofMinutes(15),
                            () -> !demo.isAlive() || read(log).contains("Ctrl-C"));
                    servers = demo.children().toList();
                    assertThat(read(log)).contains("Ctrl-C");
                    assertThat(new String(get(log, "Viewer"), StandardCharsets.UTF_8))
                            .contains("<title>Cotidal</title>");
                    assertThat(ImageIO.read(new ByteArrayInputStream(get(log, "M2 picture")))
                                    .getWidth())
                            .isGreaterThan(500);
                    assertThat(errorOf("M2", wholePage(root.resolve("samples/target/demo"))))
                            .isLessThan(2);
                } finally {
                    demo.destroy();
                    demo.waitFor();
                }
                assertThat(servers).singleElement().matches(server -> !server.isAlive());
            }
        }
    }

    /** The GeoServer of the tests, in two zips as the official host has it. */
    private static Mirror mirrorOf(Distribution geoServer) throws IOException {
        Predicate<Path> wps = file -> file.getFileName().toString().startsWith("gs-wps");
        Mirror mirror = new Mirror();
        mirror.offer(
                Mirror.RELEASE,
                Mirror.zip(
                        geoServer.home(),
                        wps.negate()
                                .and(file -> !file.startsWith(geoServer.home().resolve("data_dir")))));
        mirror.offer(Mirror.WPS, Mirror.zip(geoServer.jars().get(0).getParent(), wps));
        return mirror;
    }

    private ProcessBuilder demo(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar = Checkout.ROOT.resolve("samples/target/demo.jar").toString();
        ProcessBuilder builder =
                new ProcessBuilder(java, "-Xmx2g", "-Duser.language=de", "-Dcotidal.root=" + root, "-jar", jar);
        builder.command().addAll(List.of(arguments));
        builder.environment().remove("GEOSERVER_HOME");
        return builder.directory(root.toFile());
    }

    /** The page, which must be filled in and have every file that it points to. */
    private static String wholePage(Path folder) {
        String page = read(folder.resolve("index.html"));
        assertThat(page).containsSubsequence("Real data", "Simulated data").doesNotContain("{{", "NaN");
        assertThat(Pattern.compile("(?:src|href)=\"(.*?)\"")
                        .matcher(page)
                        .results()
                        .map(link -> folder.resolve(link.group(1))))
                .contains(
                        folder.resolve("charts/north_sea_M2.png"),
                        folder.resolve("charts/san_francisco_bay_M2.png"),
                        folder.resolve("charts/sst.png"),
                        folder.resolve("grids/geoid.tif"))
                .allSatisfy(file -> assertThat(file).isNotEmptyFile());
        return page;
    }

    /** Centimetres, from the page's table. */
    private static double errorOf(String label, String page) {
        Matcher row = Pattern.compile(">" + label + "<td>[^<]*<td>([^<]*)").matcher(page);
        assertThat(row.find()).isTrue();
        return Double.parseDouble(row.group(1));
    }

    /** Fetches the address that the demo printed after this label. */
    private static byte[] get(Path log, String label) throws IOException, InterruptedException {
        Matcher line = Pattern.compile(label + " +(http://127.0.0.1:\\S+)").matcher(read(log));
        assertThat(line.find()).as(read(log)).isTrue();
        return HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(line.group(1))).build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .body();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
