package org.cotidal.formats.netcdf;

import java.io.IOException;
import java.nio.file.Path;

/**
 * The file as the netCDF library sees it. Damaged pointers can send the library round in circles, so each call is
 * allowed a number of jumps that no sound file of this length needs.
 */
final class Hdf5Bytes extends ucar.unidata.io.RandomAccessFile {
    private long jumps;

    Hdf5Bytes(Path path) throws IOException {
        super(path.toString(), "r");
    }

    void renewAllowance() throws IOException {
        jumps = 100_000 + length() / 2;
    }

    @Override
    public void seek(long to) throws IOException {
        if (jumps-- <= 0) {
            throw new IOException("The file's pointers form a loop.");
        }
        super.seek(to);
    }
}
