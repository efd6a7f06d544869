package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.cotidal.scratch.Await;
import org.cotidal.scratch.Execute;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests past a limit, on a server with a heap of 256 MB that ends if it ever runs out. */
@ServerTest
class LimitsIT {
    private static final byte[] MEGABYTE = "2020-01-01,0.25\n".repeat(1 << 16).getBytes(StandardCharsets.US_ASCII);

    private static ScratchServer server;

    @BeforeAll
    static void start() throws IOException {
        server = ScratchServer.forTest(
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-DCOTIDAL_MAX_UPLOAD_BYTES=30000000",
                "-DCOTIDAL_MAX_UNPACKED_BYTES=50000000");
        server.store("small", TestOcean.withAmplitude(1));
        server.admin().run("Publish", "model", "small", "quantities", "M2");
        TestFiles.install(server);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @AfterEach
    void mapsAreStillServedAndNoFileIsLeft() {
        assertThat(server.anonymous().map("tides:small_M2").getRGB(60, 260) >>> 24)
                .isEqualTo(255);
        assertThat(server.temporaryFolder()).isDirectoryNotContaining("glob:**/cotidal*");
    }

    @Test
    void anInlineUploadLargerThanTheHeapIsRefused() {
        String[] around = analyse().complex("data", "text/csv", "@").xml().split("@");
        List<byte[]> body = new ArrayList<>(Collections.nCopies(300, MEGABYTE));
        body.add(0, around[0].getBytes(StandardCharsets.UTF_8));
        body.add(around[1].getBytes(StandardCharsets.UTF_8));
        assertThat(server.anonymous().post(BodyPublishers.ofByteArrays(body)).error())
                .contains("can take inline", "raise -Xmx");
    }

    @Test
    void anInlineUploadJustUnderTheLimitIsRead() {
        // One character outside Latin-1 doubles the memory that every copy of the text takes.
        String csv = "# Gauge \u2116 1\n" + TestFiles.gauge() + (" ".repeat(1023) + "\n").repeat(14 << 10);
        assertThat(analyse()
                        .complex("data", "text/csv", csv)
                        .submit()
                        .result()
                        .json()
                        .has("mean"))
                .isTrue();
    }

    @Test
    void aReferenceIsFetchedUpToTheUploadLimit() throws IOException {
        HttpServer files = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        files.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream out = exchange.getResponseBody()) {
                out.write(TestFiles.gauge().getBytes(StandardCharsets.UTF_8));
                for (int i = 0; i < 300 && exchange.getRequestURI().getPath().equals("/huge"); i++) {
                    out.write(MEGABYTE);
                }
            }
        });
        files.start();
        try {
            String address = "http://127.0.0.1:" + files.getAddress().getPort();
            server.admin()
                    .rest(
                            "POST",
                            "urlchecks",
                            "{\"regexUrlCheck\": {\"name\": \"files\", \"enabled\": true, \"regex\": \"^" + address
                                    + "/.*$\"}}");
            assertThat(analyse()
                            .reference("data", "text/csv", address + "/gauge")
                            .send()
                            .json()
                            .has("mean"))
                    .isTrue();
            assertThat(analyse()
                            .reference("data", "text/csv", address + "/huge")
                            .send()
                            .error())
                    .contains("COTIDAL_MAX_UPLOAD_BYTES");
        } finally {
            files.stop(0);
        }
    }

    @Test
    void aSmallUploadThatUnpacksPastTheLimitIsRefused() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("time,height\n".getBytes(StandardCharsets.US_ASCII));
            for (int i = 0; i < 300; i++) {
                out.write(MEGABYTE);
            }
        }
        assertThat(analyse().with("data", packed.toByteArray()).send().error()).contains("COTIDAL_MAX_UNPACKED_BYTES");
        Execute chained = server.anonymous().process("AnalyzeTracks", "data", packed.toByteArray());
        assertThat(server.anonymous()
                        .process("SeparateInternalTide", "constituent", "M2", "features", chained)
                        .send()
                        .error())
                .contains("COTIDAL_MAX_UNPACKED_BYTES");
    }

    @Test
    void anOrdinaryGzipUploadIsRead() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(TestFiles.gauge().getBytes(StandardCharsets.UTF_8));
        }
        assertThat(analyse()
                        .with("data", packed.toByteArray())
                        .submit()
                        .result()
                        .json()
                        .get("mean")
                        .asDouble())
                .isCloseTo(10.1, within(0.01));
    }

    @Test
    void anUploadIsRemovedWhenAnotherInputIsRefused() {
        Execute request =
                analyse().complex("data", "text/csv", TestFiles.gauge()).complex("features", "application/json", "{");
        assertThat(request.send().error()).contains("features");
        Await.until(
                "the upload to be removed",
                Duration.ofSeconds(30),
                () -> server.temporaryFolder().toFile().list((folder, name) -> name.startsWith("cotidal")).length == 0);
    }

    /** The first is drawn in memory, and the last is larger than the heap. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.17, 0.05})
    void aGridOfAnySizeIsDrawn(double resolution) throws IOException {
        Reply grid = server.anonymous()
                .process("Grid", "model", "small", "quantity", "M2", "resolution", resolution)
                .send();
        assertThat(GeoTiffs.valuesAt(grid, 171, -49)[0]).isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Grid | model small quantity M2 resolution 0.001 | COTIDAL_MAX_GRID_CELLS",
                "Publish | model small resolution 0.001 | COTIDAL_MAX_GRID_CELLS",
                "Predict | model small points -31,1 start 2000-01-01 end 2100-01-01 step 1s | COTIDAL_MAX_PREDICTIONS",
                "ExportHarmonics | model small degree 100000 | degree",
                "FitModel | name large source heights.csv method orthonormal degree 200 | COTIDAL_MAX_UNKNOWNS"
            })
    void workPastALimitIsRefused(String process, String inputs, String message) {
        assertThat(server.admin()
                        .process(process, (Object[]) inputs.split(" "))
                        .send()
                        .error())
                .contains(message);
    }

    private static Execute analyse() {
        return server.anonymous().process("AnalyzeSeries", "constituents", "M2");
    }
}
