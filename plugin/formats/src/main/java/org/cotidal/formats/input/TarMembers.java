package org.cotidal.formats.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** The ordinary files in a tar archive, one after another. Links, folders and devices are passed over. */
final class TarMembers implements Closeable {
    private static final int BLOCK = 512;

    /** Bytes. The library holds long names and extended headers in memory, and follows a chain of them by recursion. */
    private static final long LONGEST_HEADER = 1 << 16;

    private final TarArchiveInputStream tar;
    private long allowance = Long.MAX_VALUE;

    TarMembers(InputFile file) throws IOException {
        requireEndMark(file);
        InputStream metered = new ProxyInputStream(new BufferedInputStream(Files.newInputStream(file.path()))) {
            @Override
            protected void afterRead(int count) throws IOException {
                allowance -= count;
                if (allowance < 0) {
                    throw new IOException("a header is too long");
                }
            }
        };
        tar = new TarArchiveInputStream(metered, "UTF-8");
    }

    /** Tar has no directory, so only its closing block of zeros shows that no member is lost. */
    private static void requireEndMark(InputFile file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.path().toFile(), "r")) {
            byte[] last = new byte[BLOCK];
            in.seek(Math.max(0, in.length() - BLOCK));
            in.readFully(last);
            if (!Arrays.equals(last, new byte[BLOCK])) {
                throw new EOFException();
            }
        }
    }

    /** Moves to the next file, once the last is read to its end, and gives its name; null when none is left. */
    @Nullable
    String next() throws IOException {
        while (true) {
            allowance = LONGEST_HEADER;
            TarArchiveEntry entry = tar.getNextEntry();
            allowance = Long.MAX_VALUE;
            if (entry == null) {
                return null;
            } else if (!entry.isCheckSumOK()) {
                throw new IOException("wrong checksum of a header");
            }
            boolean special = entry.isLink()
                    || entry.isSymbolicLink()
                    || entry.isFIFO()
                    || entry.isBlockDevice()
                    || entry.isCharacterDevice();
            if (entry.isFile() && !special) {
                return entry.getName().replaceFirst("^(\\./)+", "");
            }
        }
    }

    /** The bytes of the file last moved to. */
    InputStream content() {
        return tar;
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }
}
