package org.cotidal.scratch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** GeoServer's binary distribution with the WPS extension, which is only ever read. */
public record Distribution(Path home) {
    static final String LIB = "webapps/geoserver/WEB-INF/lib";

    /** The one at {@code GEOSERVER_HOME}; empty when that is not set. */
    public static Optional<Distribution> find() {
        return Optional.ofNullable(System.getenv("GEOSERVER_HOME"))
                .filter(home -> !home.isBlank())
                .map(home -> new Distribution(Path.of(home)));
    }

    /** The one at {@code GEOSERVER_HOME}, which must be set. */
    public static Distribution get() {
        return find().orElseThrow();
    }

    /** GeoServer's own libraries. */
    public List<Path> jars() {
        try (Stream<Path> files = Files.list(home.resolve(LIB))) {
            return files.filter(file -> name(file).endsWith(".jar") && !isPlugin(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether it has a library, such as {@code gs-wps-core}, in any version. */
    public boolean has(String library) {
        return jars().stream().anyMatch(jar -> name(jar).startsWith(library));
    }

    /** Copies the program, without its data directory, its logs or an installed Cotidal. */
    void copyTo(Path target) throws IOException {
        if (!Files.isDirectory(home.resolve(LIB)) || !has("gs-wps-core")) {
            throw new IllegalStateException(
                    home + " is not a GeoServer with WPS: it has no " + LIB + "/gs-wps-core*.jar");
        }
        try (Stream<Path> files = Files.walk(home, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path relative = home.relativize(file);
                if (!relative.startsWith("data_dir") && !relative.startsWith("logs") && !isPlugin(relative)) {
                    Files.createDirectories(target.resolve(relative).getParent());
                    Files.copy(file, target.resolve(relative));
                }
            }
        }
    }

    /** Unpacks an archive into a folder, which no entry may leave. */
    public static void unzip(Path zip, Path folder) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                if (!entry.isDirectory()) {
                    Path file = folder.resolve(entry.getName()).normalize();
                    if (!file.startsWith(folder.normalize())) {
                        throw new IOException(zip + " has an entry outside its folder: " + entry.getName());
                    }
                    Files.createDirectories(file.getParent());
                    Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    static boolean isPlugin(Path file) {
        return name(file).startsWith("cotidal");
    }

    private static String name(Path file) {
        return file.getFileName().toString();
    }
}
