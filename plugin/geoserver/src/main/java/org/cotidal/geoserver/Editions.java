package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.cotidal.formats.Json;
import org.cotidal.formats.store.StoredModel;

/**
 * The files behind the layers: {@code layers/<model>/<workspace>/<number>/}, a new folder for each call of Publish.
 * The catalog has no transactions, so the folders are the journal. An edition gets its {@code layers.json} before the
 * catalog is touched and its {@code current} file afterwards; any other edition than the newest current one is what
 * a crash or a failure left, and the catalog is put back from the current one.
 *
 * <p>Servers that share the folders each have a catalog in memory, which may point to an earlier edition until it is
 * reloaded. So each holds a {@link Leases lease} on the {@code current} file of the editions that it serves, and a sweep
 * takes only the list of layers from those.
 */
final class Editions {
    private static final String LAYERS = "layers.json";
    private static final String CURRENT = "current";

    /** Says which version of its model an edition was drawn from. */
    private static final String MODEL = "model";

    /** Names the folder that holds an edition's grids, if they are not beside it. */
    private static final String ELSEWHERE = "elsewhere";

    private final Path root;
    private final Leases leases = new Leases();

    Editions(Path home) {
        root = home.resolve("layers");
    }

    /**
     * One set of drawn layers.
     *
     * @param journal the numbered folder, which says what state the edition is in
     * @param folder the one with its grids and styles; the same, but under a file sandbox
     */
    record Edition(Path journal, Path folder) {
        /** Empty until it is sealed. */
        List<LayerSpec> layers() throws IOException {
            try (InputStream in = Files.newInputStream(journal.resolve(LAYERS))) {
                return List.of(Json.MAPPER.readValue(in, LayerSpec[].class));
            } catch (NoSuchFileException e) {
                return List.of();
            }
        }

        /** Forces the files to disk, and then lists the layers that they make. */
        void seal(List<LayerSpec> layers) throws IOException {
            Path partial = Files.write(journal.resolve(LAYERS + ".partial"), Json.MAPPER.writeValueAsBytes(layers));
            try (Stream<Path> grids = Files.walk(folder);
                    Stream<Path> notes = Files.walk(journal)) {
                for (Path file : Stream.concat(grids, notes)
                        .distinct()
                        .filter(Files::isRegularFile)
                        .toList()) {
                    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                        channel.force(true);
                    }
                }
            }
            Files.move(partial, journal.resolve(LAYERS), StandardCopyOption.ATOMIC_MOVE);
        }

        void noteModel(StoredModel model) throws IOException {
            Files.writeString(journal.resolve(MODEL), version(model));
        }

        /** An edition without the note, such as an earlier release left, is judged by its date. */
        boolean isDrawnFrom(StoredModel model) {
            try {
                return Files.exists(journal.resolve(MODEL))
                        ? Files.readString(journal.resolve(MODEL)).equals(version(model))
                        : !Files.getLastModifiedTime(journal.resolve(CURRENT))
                                .toInstant()
                                .isBefore(model.created());
            } catch (IOException e) {
                // It has just been swept, or is damaged. Publishing again is the answer to both.
                return false;
            }
        }

        /** Outlasts a copy of the store. A model's date is in whole seconds, so its reports count too. */
        private static String version(StoredModel model) {
            return model.created() + " "
                    + UUID.nameUUIDFromBytes(model.history().toString().getBytes(StandardCharsets.UTF_8));
        }

        void makeCurrent() throws IOException {
            Files.createFile(journal.resolve(CURRENT));
        }

        void retire() throws IOException {
            Files.deleteIfExists(journal.resolve(CURRENT));
        }

        private int number() {
            return Integer.parseInt(journal.getFileName().toString());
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
                .map(name -> edition(folder(publication).resolve(name)))
                .sorted(Comparator.comparingInt(Edition::number))
                .toList();
    }

    Optional<Edition> current(Publication publication) {
        return all(publication).stream()
                .filter(edition -> Files.exists(edition.journal().resolve(CURRENT)))
                .reduce((older, newer) -> newer);
    }

    /** The editions other than the current one. */
    List<Edition> stale(Publication publication) {
        List<Edition> stale = new ArrayList<>(all(publication));
        current(publication).ifPresent(stale::remove);
        return stale;
    }

    /**
     * Starts an edition.
     *
     * @param sandbox the folder that GeoServer confines every store to, if any. The grids then go under it, in
     *     {@code cotidal/layers}, while the journal stays where it is found again if the sandbox is moved or lifted
     */
    Edition create(Publication publication, Optional<Path> sandbox) throws IOException {
        int number = all(publication).stream().mapToInt(Edition::number).max().orElse(0) + 1;
        Path journal = Files.createDirectories(folder(publication).resolve(Integer.toString(number)));
        Path confined = sandbox.map(path -> path.toAbsolutePath().normalize()).orElse(null);
        if (confined == null || journal.toAbsolutePath().normalize().startsWith(confined)) {
            return new Edition(journal, journal);
        }
        // Servers with data directories of their own may share a sandbox, so the number alone would not do.
        Path folder = confined.resolve("cotidal/layers")
                .resolve(root.relativize(folder(publication)))
                .resolve(number + "-" + UUID.randomUUID());
        Files.writeString(journal.resolve(ELSEWHERE), folder.toString());
        try {
            return new Edition(journal, Files.createDirectories(folder));
        } catch (IOException e) {
            throw new IOException(
                    "GeoServer's file sandbox confines layers to " + confined + ", but " + folder.getParent()
                            + " cannot be written. Let GeoServer write there, or set COTIDAL_HOME to a folder in the sandbox.",
                    e);
        }
    }

    /** Keeps these editions of a publication from being swept, by any server, and lets go of its others. */
    void lease(Publication publication, Predicate<Edition> served) {
        synchronized (leases) {
            List<Path> wanted = all(publication).stream()
                    .filter(served)
                    .map(edition -> edition.journal().resolve(CURRENT))
                    .toList();
            // Taken anew, since a file of the same name may have replaced the one that was locked.
            leases.release(folder(publication));
            wanted.forEach(leases::take);
        }
    }

    /**
     * Removes the stale editions. One that is leased, or still open, which matters on Windows, is left for a later
     * sweep.
     */
    void sweep(Publication publication) {
        try {
            for (Edition edition : stale(publication)) {
                Files.deleteIfExists(edition.journal().resolve(LAYERS));
                if (!leases.isTaken(edition.journal().resolve(CURRENT))) {
                    edition.retire();
                    delete(edition.folder());
                    delete(edition.journal());
                }
            }
            deleteIfEmpty(folder(publication));
        } catch (IOException | UncheckedIOException e) {
            Logger.getLogger(Editions.class.getName()).log(Level.WARNING, "Old grids could not be removed", e);
        }
    }

    /** A note that does not name a folder of this edition is ignored, as a sweep would delete whatever it names. */
    private Edition edition(Path journal) {
        try {
            Path named = Path.of(Files.readString(journal.resolve(ELSEWHERE)));
            Path parent = named.getParent();
            boolean own = parent != null
                    && parent.endsWith(Path.of("cotidal/layers").resolve(root.relativize(journal.getParent())))
                    && named.getFileName().toString().startsWith(journal.getFileName() + "-");
            return new Edition(journal, own ? named : journal);
        } catch (IOException | InvalidPathException e) {
            return new Edition(journal, journal);
        }
    }

    /** Deletes an edition's folder, and those of its workspace and model if they are then empty. */
    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
            deleteIfEmpty(Objects.requireNonNull(folder.getParent()));
        }
    }

    private Path folder(Publication publication) {
        return root.resolve(publication.model()).resolve(publication.workspace());
    }

    private static void deleteIfEmpty(Path workspace) throws IOException {
        try {
            Files.deleteIfExists(workspace);
            Files.deleteIfExists(workspace.getParent());
        } catch (DirectoryNotEmptyException e) {
            // It has other editions, or the model has other workspaces.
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
