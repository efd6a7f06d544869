package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadTest {
    private static final String LIB = "webapps/geoserver/WEB-INF/lib/";

    @TempDir
    private Path sources;

    @TempDir
    private Path target;

    private Mirror mirror;

    @BeforeEach
    void offerBothZips() throws IOException {
        mirror = new Mirror();
        mirror.offer(Mirror.RELEASE, zipOf(LIB + "first.txt"));
        mirror.offer(Mirror.WPS, zipOf("second.txt"));
    }

    @AfterEach
    void stop() {
        mirror.close();
    }

    @Test
    void theExtensionIsUnpackedAmongTheLibraries() throws Exception {
        install();

        assertThat(target.resolve("home/" + LIB + "first.txt")).hasContent(LIB + "first.txt");
        assertThat(target.resolve("home/" + LIB + "second.txt")).hasContent("second.txt");
        assertThat(target.toFile().list()).containsExactly("home");
    }

    @Test
    void aCutFileIsRefusedAndLeavesNothing() throws IOException {
        byte[] whole = zipOf("second.txt");
        mirror.offer(Mirror.WPS, Arrays.copyOf(whole, whole.length - 30));

        assertThatThrownBy(this::install).hasMessageEndingWith("wps-plugin.zip is not a whole zip file.");
        assertThat(target).isEmptyDirectory();
    }

    @Test
    void anotherArchiveIsRefused() throws IOException {
        mirror.offer(Mirror.RELEASE, zipOf("README.txt"));

        assertThatThrownBy(this::install).hasMessageContaining("is not GeoServer");
    }

    @Test
    void aMissingFileIsNamed() {
        Download elsewhere = new Download(URI.create(mirror.address() + "/elsewhere"));

        assertThatThrownBy(() -> elsewhere.install(target.resolve("home"), System.err))
                .hasMessageEndingWith("elsewhere/" + Mirror.RELEASE + " could not be downloaded: HTTP 404.");
    }

    private void install() throws IOException, InterruptedException {
        new Download(mirror.address())
                .install(target.resolve("home"), new PrintStream(OutputStream.nullOutputStream()));
    }

    private byte[] zipOf(String name) throws IOException {
        Path file = sources.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, name);
        return Mirror.zip(sources, file::equals);
    }
}
