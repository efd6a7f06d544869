package org.cotidal.geoserver.linkage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cotidal.scratch.ScratchServer;

/** Reads archives. */
final class Jars {
    private Jars() {}

    /** The jar that the plugin zip holds, where the build made it. */
    static Path plugin() {
        String name = ScratchServer.testedZip().getFileName().toString().replace("-plugin.zip", ".jar");
        return ScratchServer.testedZip().resolveSibling("shaded").resolve(name);
    }

    static List<String> names(Path archive) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }

    static Map<String, byte[]> read(Path archive, Predicate<String> wanted) throws IOException {
        Map<String, byte[]> contents = new TreeMap<>();
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory() && wanted.test(entry.getName())) {
                    contents.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
                }
            }
        }
        return contents;
    }
}
