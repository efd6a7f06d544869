package org.cotidal.processes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cotidal.engine.Limit;

/** A file that the caller sent with the request. It is kept on disk, and removed when the process ends. */
public final class Upload implements AutoCloseable {
    private final String name;
    private final Path path;
    private final boolean temporary;

    private Upload(String name, Path path, boolean temporary) {
        this.name = name;
        this.path = path;
        this.temporary = temporary;
    }

    /** Saves a stream, refusing it as soon as it passes the upload limit. */
    public static Upload receive(InputStream in) throws IOException {
        Upload upload = new Upload("the upload", Files.createTempFile("cotidal-upload", ""), true);
        try (OutputStream out = Files.newOutputStream(upload.path)) {
            byte[] buffer = new byte[1 << 16];
            double size = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                size += count;
                Limit.UPLOAD_BYTES.check(size, "The upload");
                out.write(buffer, 0, count);
            }
        } catch (IOException | RuntimeException e) {
            upload.close();
            throw e;
        }
        return upload;
    }

    /** A file of the caller's own, which is left in place. */
    public static Upload of(Path file) {
        return new Upload(file.toString(), file, false);
    }

    /** The same file, which messages name by its input if it has no name of its own: a request may have two uploads. */
    Upload sentAs(String input) {
        return temporary ? new Upload(input, path, false) : this;
    }

    /** What to call it in messages. */
    String name() {
        return name;
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        try {
            if (temporary) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
