package org.cotidal.processes.internal.output;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Texts and numbers, to be read back in the order in which they were put. The first quarter megabyte stays in memory.
 * More go to a temporary file, which is removed on closing, or when the spool is collected without having been closed.
 */
public final class Spool implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 18;

    private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private @Nullable FileChannel file;

    public void put(double number) {
        room(Double.BYTES).putDouble(number);
    }

    public void put(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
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

        public double number() throws IOException {
            return fetch(Double.BYTES).getDouble();
        }

        public String text() throws IOException {
            int length = fetch(Integer.BYTES).getInt();
            String text = new String(fetch(length).array(), ahead.position(), length, StandardCharsets.UTF_8);
            ahead.position(ahead.position() + length);
            return text;
        }

        private ByteBuffer fetch(int bytes) throws IOException {
            while (ahead.remaining() < bytes) {
                int count = file == null ? -1 : file.read(ahead.compact(), position);
                if (count < 0) {
                    throw new EOFException("The spool holds no more.");
                }
                position += count;
                ahead.flip();
            }
            return ahead;
        }
    }
}
