package org.cotidal.formats.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.cotidal.formats.input.InputFile;
import org.jspecify.annotations.Nullable;

/** Reads the big-endian values of a classic file, through one small buffer that its variables share. */
final class ClassicData {
    private static final int BUFFER_BYTES = 1 << 17;

    private final InputFile file;
    private final FileChannel channel;
    private @Nullable ByteBuffer buffer;
    private int[] ints = {};
    private short[] shorts = {};

    ClassicData(InputFile file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** A variable that starts at byte {@code begin} and has {@code slab} values every {@code recordBytes}. */
    Storage storage(StoredType type, long begin, long slab, long recordBytes) {
        return (first, into) -> {
            // With one value a record, the run of values goes across records.
            boolean across = slab == 1 && recordBytes > 0 && recordBytes < BUFFER_BYTES;
            int stride = across ? (int) recordBytes : type.bytes();
            for (int done = 0; done < into.length; ) {
                long index = first + done;
                int count = Math.min(into.length - done, BUFFER_BYTES / stride);
                count = across ? count : (int) Math.min(count, slab - index % slab);
                long at = begin + index / slab * recordBytes + index % slab * type.bytes();
                ByteBuffer bytes = bytes(at, (count - 1) * stride + type.bytes());
                if (stride != type.bytes() || !decodeInBulk(type, bytes, into, done, count)) {
                    type.decode(bytes, stride, into, done, count);
                }
                done += count;
            }
        };
    }

    /** The fast way for adjacent values of the commonest types: swap them all, then widen them all. */
    private boolean decodeInBulk(StoredType type, ByteBuffer bytes, double[] into, int offset, int count) {
        if (type == StoredType.DOUBLE) {
            bytes.asDoubleBuffer().get(into, offset, count);
        } else if (type == StoredType.INT) {
            int[] swapped = ints.length < count ? new int[count] : ints;
            bytes.asIntBuffer().get(swapped, 0, count);
            for (int i = 0; i < count; i++) {
                into[offset + i] = swapped[i];
            }
            ints = swapped;
        } else if (type == StoredType.SHORT) {
            short[] swapped = shorts.length < count ? new short[count] : shorts;
            bytes.asShortBuffer().get(swapped, 0, count);
            for (int i = 0; i < count; i++) {
                into[offset + i] = swapped[i];
            }
            shorts = swapped;
        } else {
            return false;
        }
        return true;
    }

    private ByteBuffer bytes(long at, int count) {
        if (buffer == null || buffer.capacity() < count) {
            buffer = ByteBuffer.allocate(count);
        }
        buffer.clear().limit(count);
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, at + buffer.position()) < 0) {
                    throw file.error("the file became shorter while it was being read.");
                }
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return buffer.flip();
    }
}
