package org.cotidal.processes.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.cotidal.formats.Json;
import org.jspecify.annotations.Nullable;

/**
 * Numbers and the values of fields, to be read back in the order in which they were put. The first quarter megabyte stays in memory.
 * More go to a temporary file, which is removed on closing, or when the spool is collected without having been closed.
 */
public final class Spool implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 18;

    private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private @Nullable FileChannel file;

    public void put(double number) {
        room(Double.BYTES).putDouble(number);
    }

    /** Puts any value that a {@link Field} may have. */
    public void putValue(@Nullable Object value) {
        if (value instanceof Long whole) {
            room(1 + Long.BYTES).put((byte) 'L').putLong(whole);
        } else if (value instanceof Double real) {
            room(1 + Double.BYTES).put((byte) 'D').putDouble(real);
        } else if (value == null || value instanceof Boolean) {
            room(1).put((byte) (value == null ? '0' : value.equals(true) ? 'T' : 'F'));
        } else {
            byte[] bytes = value instanceof byte[] own ? own : value.toString().getBytes(StandardCharsets.UTF_8);
            char tag = value instanceof byte[] ? 'B' : value instanceof JsonNode ? 'J' : 'S';
            room(1 + Integer.BYTES + bytes.length)
                    .put((byte) tag)
                    .putInt(bytes.length)
                    .put(bytes);
        }
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            spill();
            buffer = buffer.capacity() < bytes ? ByteBuffer.allocate(bytes) : buffer;
        }
        return buffer;
    }

    private void spill() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("cotidal-rows", ""),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            buffer.flip();
            while (buffer.hasRemaining()) {
                file.write(buffer);
            }
            buffer.clear();
        } catch (IOException e) {
            throw new UncheckedIOException("The temporary folder cannot hold the result: " + e.getMessage(), e);
        }
    }

    /** Reads from the start. A spool that stayed in memory can be read after it is closed, too. */
    public Reader reader() {
        if (file == null) {
            return new Reader(buffer.duplicate().flip());
        }
        spill();
        return new Reader(ByteBuffer.allocate(buffer.capacity()).flip());
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One pass over the spool. */
    public final class Reader {
        private final ByteBuffer ahead;
        private long position;

        private Reader(ByteBuffer ahead) {
            this.ahead = ahead;
        }

        public double number() {
            return fetch(Double.BYTES).getDouble();
        }

        public @Nullable Object value() {
            return switch (fetch(1).get()) {
                case '0' -> null;
                case 'T' -> true;
                case 'F' -> false;
                case 'L' -> fetch(Long.BYTES).getLong();
                case 'D' -> number();
                case 'B' -> bytes();
                case 'J' ->
                    Json.MAPPER
                            .getNodeFactory()
                            .rawValueNode(new RawValue(new String(bytes(), StandardCharsets.UTF_8)));
                default -> new String(bytes(), StandardCharsets.UTF_8);
            };
        }

        private byte[] bytes() {
            byte[] bytes = new byte[fetch(Integer.BYTES).getInt()];
            fetch(bytes.length).get(bytes);
            return bytes;
        }

        private ByteBuffer fetch(int bytes) {
            try {
                while (ahead.remaining() < bytes) {
                    int count = file == null ? -1 : file.read(ahead.compact(), position);
                    if (count < 0) {
                        throw new EOFException("The spool holds no more.");
                    }
                    position += count;
                    ahead.flip();
                }
                return ahead;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
