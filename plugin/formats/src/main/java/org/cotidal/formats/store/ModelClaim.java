package org.cotidal.formats.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.TideModel;

/**
 * The sole right to write one model. The new file is written beside the old, forced to disk and renamed over it, so
 * a crash or a full disk leaves the old model whole. The lock is the operating system's, and ends with the process.
 */
public final class ModelClaim implements AutoCloseable {
    /** Closing any channel to a file drops this process's lock on it, so a claimed lock file is never opened twice. */
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final String name;
    private final Path file;
    private final FileChannel lock;

    private ModelClaim(String name, Path file, FileChannel lock) {
        this.name = name;
        this.file = file;
        this.lock = lock;
    }

    static ModelClaim take(String name, Path file) {
        if (!CLAIMED.add(file)) {
            throw busy(name);
        }
        boolean taken = false;
        try {
            Path locks = Files.createDirectories(file.resolveSibling(".locks"));
            FileChannel lock =
                    FileChannel.open(locks.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (lock.tryLock() == null) {
                    throw busy(name);
                }
                Files.deleteIfExists(partial(file));
                taken = true;
                return new ModelClaim(name, file, lock);
            } finally {
                if (!taken) {
                    lock.close();
                }
            }
        } catch (IOException e) {
            throw failure(name, e);
        } finally {
            if (!taken) {
                CLAIMED.remove(file);
            }
        }
    }

    /**
     * Stores a model under the claimed name.
     *
     * @param history the report of each process that made or changed it, by process name
     */
    public void commit(
            TideModel model, Map<String, ?> history, Map<String, Attachment> attachments, Progress progress) {
        Path partial = partial(file);
        try {
            try (FileChannel channel =
                            FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    FileChannel scratch = FileChannel.open(
                            partial.resolveSibling(partial.getFileName() + "-grid"),
                            StandardOpenOption.CREATE,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE)) {
                new ModelWriter(Channels.newOutputStream(channel), scratch, progress)
                        .write(model, history, attachments);
                channel.force(true);
                progress.checkCancelled();
            } catch (IOException | RuntimeException e) {
                Files.deleteIfExists(partial);
                throw e;
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    public void delete() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw failure(name, e);
        } finally {
            CLAIMED.remove(file);
        }
    }

    private static Path partial(Path file) {
        return file.resolveSibling(file.getFileName() + ".partial");
    }

    private static InputException busy(String name) {
        return new InputException("Model '" + name + "' is being written by another request. Try again when it ends.");
    }

    private static UncheckedIOException failure(String name, IOException cause) {
        return new UncheckedIOException("Model '" + name + "' could not be written: " + cause.getMessage(), cause);
    }
}
