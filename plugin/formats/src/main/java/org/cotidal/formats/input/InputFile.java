package org.cotidal.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.cotidal.engine.InputException;

/**
 * One plain file to read.
 *
 * @param name what to call it in messages; it never shows where a server keeps its files
 * @param path where it lies; an unpacked file's path says nothing of its name
 */
public record InputFile(String name, Path path) {
    /** The last part of the name, without the {@code .gz} or the like of a file that was unpacked. */
    public String fileName() {
        String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        return Compression.SUFFIX.matcher(last).replaceFirst("");
    }

    /** Bytes. */
    public long size() {
        try {
            return Files.size(path);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The first {@code count} bytes, or all of a shorter file. */
    public byte[] head(int count) {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public boolean startsWith(byte... signature) {
        return Arrays.equals(head(signature.length), signature);
    }

    /** A refusal that names this file, then {@code cause}. */
    public InputException error(String cause) {
        return new InputException(name + ": " + cause);
    }

    /** The refusal of a file that the system could not read. */
    public InputException unreadable(IOException e) {
        String reason = e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return new InputException(name + " cannot be read" + (reason == null ? "." : ": " + reason + "."), e);
    }

    /** A file's name without its folder and endings, by which to call its station or layer. */
    public static String stem(String name) {
        return name.replaceFirst("(?s).*[/\\\\]", "")
                .replaceFirst("(?i)(\\.([a-z][a-z0-9]{0,3}|\\w*json\\w?|sqlite))+$", "");
    }
}
