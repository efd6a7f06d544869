package org.cotidal.samples;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.cotidal.scratch.Distribution;
import org.cotidal.scratch.Folders;

/**
 * Fetches GeoServer's binary release and its WPS extension, and unpacks the one into the other.
 *
 * @param mirror a folder laid out as {@link #OFFICIAL} is
 */
record Download(URI mirror) {
    static final String OFFICIAL = "https://downloads.sourceforge.net/project/geoserver/GeoServer/";
    static final String VERSION = "2.26.2";
    static final String NAME = "geoserver-" + VERSION;

    private static final String LIB = "webapps/geoserver/WEB-INF/lib";

    /** Installs as {@code home}, which appears whole or not at all. */
    void install(Path home, PrintStream log) throws IOException, InterruptedException {
        Path work = home.resolveSibling(home.getFileName() + ".part");
        Folders.delete(work);
        Files.createDirectories(work);
        try {
            Path unpacked = work.resolve(NAME);
            Distribution.unzip(fetch(NAME + "-bin.zip", work, log), unpacked);
            if (!Files.isDirectory(unpacked.resolve(LIB))) {
                throw new IOException(NAME + "-bin.zip from " + mirror + " is not GeoServer: it has no " + LIB + ".");
            }
            Distribution.unzip(fetch("extensions/" + NAME + "-wps-plugin.zip", work, log), unpacked.resolve(LIB));
            Files.move(unpacked, home);
        } finally {
            Folders.delete(work);
        }
    }

    private Path fetch(String path, Path folder, PrintStream log) throws IOException, InterruptedException {
        URI address = URI.create(mirror.toString().replaceFirst("/?$", "/") + VERSION + "/" + path);
        log.println("Downloading " + address);
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .connectTimeout(Duration.ofSeconds(30))
                .build();
        HttpResponse<Path> response;
        try {
            response = client.send(
                    HttpRequest.newBuilder(address)
                            .timeout(Duration.ofMinutes(2))
                            .build(),
                    HttpResponse.BodyHandlers.ofFile(
                            folder.resolve(Path.of(path).getFileName())));
        } catch (IOException e) {
            String cause = Objects.requireNonNullElse(e.getMessage(), "the host cannot be reached");
            throw new IOException(address + " could not be downloaded: " + cause + ".", e);
        }
        if (response.statusCode() != 200) {
            throw new IOException(address + " could not be downloaded: HTTP " + response.statusCode() + ".");
        }
        // Only the index at a zip's end shows that all of it came, and that it is not some mirror's web page.
        try (ZipFile zip = new ZipFile(response.body().toFile())) {
            return Path.of(zip.getName());
        } catch (ZipException e) {
            throw new IOException(address + " is not a whole zip file.", e);
        }
    }
}
