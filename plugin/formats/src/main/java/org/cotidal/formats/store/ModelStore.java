package org.cotidal.formats.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;

/**
 * Named models in {@code <home>/models}. Any number of readers and processes may share a store: a model has one
 * writer at a time, and a reader keeps the version that it opened.
 */
public final class ModelStore {
    private static final String SUFFIX = ".cotidal";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");

    private final Path home;

    public ModelStore(Path home) {
        this.home = home.toAbsolutePath().normalize();
    }

    public Path home() {
        return home;
    }

    /** The names of the stored models, sorted. */
    public List<String> names() {
        try (Stream<Path> files = Files.list(folder())) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(SUFFIX))
                    .map(file -> file.substring(0, file.length() - SUFFIX.length()))
                    .filter(NAME.asMatchPredicate())
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException("The model store cannot be listed: " + e.getMessage(), e);
        }
    }

    public boolean contains(String name) {
        return Files.exists(file(name));
    }

    public StoredModel open(String name) {
        requireStored(name);
        return StoredModel.open(name, file(name));
    }

    /**
     * Keeps another store's model, which the caller has claimed, under a new name. A model's file is replaced and never changed,
     * so a hard link serves where the file system has them.
     */
    public void keep(StoredModel model, String name) throws IOException {
        Files.createDirectories(folder());
        try {
            Files.createLink(file(name), model.path());
        } catch (IOException | UnsupportedOperationException e) {
            Files.copy(model.path(), file(name));
        }
    }

    /** Takes the right to write a model, refusing at once if it is being written, or exists and may not be replaced. */
    public ModelClaim claim(String name, boolean overwrite) {
        ModelClaim claim = ModelClaim.take(name, file(name));
        if (!overwrite && contains(name)) {
            claim.close();
            throw new InputException("A model named '" + name + "' exists. Give overwrite=true to replace it.");
        }
        return claim;
    }

    /** Takes the right to change or delete a model that exists. */
    public ModelClaim claimStored(String name) {
        requireStored(name);
        return claim(name, true);
    }

    private void requireStored(String name) {
        if (!contains(name)) {
            throw new InputException("There is no model named '" + name + "'. ListModels shows those there are.");
        }
    }

    private Path folder() {
        return home.resolve("models");
    }

    private Path file(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new InputException("'" + name + "' cannot name a model. Use up to 64 letters, digits, '_' and '-',"
                    + " starting with a letter or digit.");
        }
        return folder().resolve(name + SUFFIX);
    }
}
