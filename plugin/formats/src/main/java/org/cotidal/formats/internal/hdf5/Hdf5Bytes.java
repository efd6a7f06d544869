package org.cotidal.formats.internal.hdf5;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.InputFile;

/**
 * The file as the netCDF library sees it, with the two guards that the library lacks. Damaged pointers can send it
 * round in circles, so each call is allowed a number of jumps that no sound file of this length needs. And it inflates
 * a chunk whatever that takes, so one that could fill the heap is measured first.
 */
final class Hdf5Bytes extends ucar.unidata.io.RandomAccessFile {
    private static final int BEST_COMPRESSION = 1032;

    /** The library holds about this many copies of a chunk while it inflates and unshuffles it. */
    private static final int COPIES = 4;

    private final String name;
    private long jumps;

    Hdf5Bytes(InputFile source) throws IOException {
        super(source.path().toString(), "r");
        this.name = source.name();
    }

    void renewAllowance() throws IOException {
        jumps = 20_000 + length() / 2;
    }

    @Override
    public void seek(long to) throws IOException {
        if (jumps-- <= 0) {
            throw new IOException("The file's pointers form a loop.");
        }
        super.seek(to);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if ((long) count * BEST_COMPRESSION * COPIES > Runtime.getRuntime().maxMemory() / 2 && offset == 0) {
            measure(into, count);
        }
        return count;
    }

    private void measure(byte[] chunk, int length) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(chunk, 0, length);
            byte[] discarded = new byte[1 << 16];
            while (inflater.inflate(discarded) > 0) {
                Limit.checkMemory(
                        (double) COPIES * (double) inflater.getBytesWritten(), name + ": one compressed chunk");
            }
        } catch (DataFormatException e) {
            // It is not compressed, or the library will find it damaged.
        } finally {
            inflater.end();
        }
    }
}
