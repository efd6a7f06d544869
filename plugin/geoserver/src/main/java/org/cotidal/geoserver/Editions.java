package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.cotidal.formats.Json;

/**
 * The files behind the layers: {@code layers/<model>/<workspace>/<number>/}, a new folder for each call of Publish.
 * The catalog has no transactions, so the folders are the journal. An edition gets its {@code layers.json} before the
 * catalog is touched and its {@code current} file afterwards; any other edition than the newest current one is what
 * a crash or a failure left, and the catalog is put back from the current one.
 */
final class Editions {
    private static final String LAYERS = "layers.json";
    private static final String CURRENT = "current";

    private final Path root;

    Editions(Path home) {
        root = home.resolve("layers");
    }

    /** One set of drawn layers. */
    record Edition(Path folder) {
        /** Empty until it is sealed. */
        List<LayerSpec> layers() throws IOException {
            try (InputStream in = Files.newInputStream(folder.resolve(LAYERS))) {
                return List.of(Json.MAPPER.readValue(in, LayerSpec[].class));
            } catch (NoSuchFileException e) {
                return List.of();
            }
        }

        /** Forces the files to disk, and then lists the layers that they make. */
        void seal(List<LayerSpec> layers) throws IOException {
            Path partial = Files.write(folder.resolve(LAYERS + ".partial"), Json.MAPPER.writeValueAsBytes(layers));
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                        channel.force(true);
                    }
                }
            }
            Files.move(partial, folder.resolve(LAYERS), StandardCopyOption.ATOMIC_MOVE);
        }

        void makeCurrent() throws IOException {
            Files.createFile(folder.resolve(CURRENT));
        }

        void retire() throws IOException {
            Files.deleteIfExists(folder.resolve(CURRENT));
        }

        private int number() {
            return Integer.parseInt(folder.getFileName().toString());
        }
    }

    List<String> models() {
        return folders(root);
    }

    /** Only a name that is in the list is made into a path. */
    List<Publication> publications(String model) {
        if (!folders(root).contains(model)) {
            return List.of();
        }
        return folders(root.resolve(model)).stream()
                .map(workspace -> new Publication(model, workspace))
                .toList();
    }

    /** Oldest first. */
    List<Edition> all(Publication publication) {
        return folders(folder(publication)).stream()
                .filter(name -> name.matches("[0-9]{1,9}"))
                .map(name -> new Edition(folder(publication).resolve(name)))
                .sorted(Comparator.comparingInt(Edition::number))
                .toList();
    }

    Optional<Edition> current(Publication publication) {
        return all(publication).stream()
                .filter(edition -> Files.exists(edition.folder().resolve(CURRENT)))
                .reduce((older, newer) -> newer);
    }

    /** The editions other than the current one. */
    List<Edition> stale(Publication publication) {
        List<Edition> stale = new ArrayList<>(all(publication));
        current(publication).ifPresent(stale::remove);
        return stale;
    }

    Edition create(Publication publication) throws IOException {
        int number = all(publication).stream().mapToInt(Edition::number).max().orElse(0) + 1;
        return new Edition(Files.createDirectories(folder(publication).resolve(Integer.toString(number))));
    }

    /** Removes the stale editions. One that is still open, which matters on Windows, is left for the next sweep. */
    void sweep(Publication publication) {
        try {
            for (Edition edition : stale(publication)) {
                edition.retire();
                Files.deleteIfExists(edition.folder().resolve(LAYERS));
                try (Stream<Path> files = Files.walk(edition.folder())) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
            if (deleteIfEmpty(folder(publication))) {
                deleteIfEmpty(root.resolve(publication.model()));
            }
        } catch (IOException | UncheckedIOException e) {
            Logger.getLogger(Editions.class.getName()).log(Level.WARNING, "Old grids could not be removed", e);
        }
    }

    private Path folder(Publication publication) {
        return root.resolve(publication.model()).resolve(publication.workspace());
    }

    private static boolean deleteIfEmpty(Path folder) throws IOException {
        try {
            Files.deleteIfExists(folder);
            return true;
        } catch (DirectoryNotEmptyException e) {
            return false;
        }
    }

    private static List<String> folders(Path parent) {
        try (Stream<Path> files = Files.list(parent)) {
            return files.filter(Files::isDirectory)
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException("The published layers cannot be listed: " + e.getMessage(), e);
        }
    }
}
