package org.cotidal.formats.grid;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.InputFile;

/** A Fortran program's unformatted file, in which each record stands between two copies of its length in bytes. */
record FortranRecords(InputFile file, ByteOrder order) {
    /** The bytes of one copy of a length. */
    static final int MARK = Integer.BYTES;

    /** The length of the record that starts, with its mark, at a position. */
    int length(long position) {
        return bytes(position, MARK).getInt();
    }

    /** The whole content of the record that starts at a position. */
    ByteBuffer record(long position) {
        return bytes(position + MARK, length(position));
    }

    /** Where the record after this one starts. */
    long next(long position) {
        int length = length(position);
        if (length < 0 || length(position + MARK + length) != length) {
            throw damaged();
        }
        return position + 2 * MARK + length;
    }

    ByteBuffer bytes(long position, int count) {
        if (count < 0 || position + count > file.size()) {
            throw damaged();
        }
        Limit.checkMemory(count, file.name());
        ByteBuffer bytes = ByteBuffer.allocate(count).order(order);
        try (RandomAccessFile in = new RandomAccessFile(file.path().toFile(), "r")) {
            in.seek(position);
            in.readFully(bytes.array());
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return bytes;
    }

    InputException damaged() {
        return file.error("its records are not those that its header promises; it is cut short or damaged.");
    }
}
