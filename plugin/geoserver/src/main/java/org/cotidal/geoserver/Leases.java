package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * This server's shared locks on files, by which servers on one data directory tell each other what they still use. They
 * are the operating system's, so they end with the process, and need no right to write. Closing any channel to a file
 * drops the process's lock on it, so a leased file is opened nowhere else.
 */
final class Leases {
    private static final Logger LOG = Logger.getLogger(Leases.class.getName());

    private final Map<Path, FileChannel> held = new HashMap<>();

    /** Does nothing if the file is missing or cannot be locked: maps matter more than their protection. */
    synchronized void take(Path file) {
        release(file);
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.READ);
            held.put(file, channel);
            if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
                release(file);
            }
        } catch (NoSuchFileException | OverlappingFileLockException e) {
            release(file);
        } catch (IOException e) {
            LOG.log(Level.WARNING, e, () -> "Cotidal cannot lock " + file);
            release(file);
        }
    }

    /** Gives up the lease on a file, or those on every file under a folder. */
    synchronized void release(Path under) {
        held.entrySet().removeIf(lease -> lease.getKey().startsWith(under) && close(lease.getValue()));
    }

    /** Whether this server or another has a lease on a file. */
    synchronized boolean isTaken(Path file) throws IOException {
        if (held.containsKey(file)) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    private static boolean close(FileChannel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.log(Level.FINE, "A lock's file could not be closed", e);
        }
        return true;
    }
}
