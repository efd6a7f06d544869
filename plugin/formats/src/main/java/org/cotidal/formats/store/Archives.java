package org.cotidal.formats.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cotidal.engine.Archive;

/** Keeps the engine's working state as an attachment: big-endian numbers, each array after its length. */
public final class Archives {
    private Archives() {}

    public static Attachment attachment(Consumer<Archive.Writer> state) {
        return out -> {
            OutputStream data = new BufferedOutputStream(out, 1 << 16);
            try {
                state.accept(new Writer(data));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            data.flush();
        };
    }

    public static <T> Attachment.Reader<T> reader(Function<Archive.Reader, T> state) {
        return in -> {
            try {
                return state.apply(new Reader(in));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        };
    }

    private record Writer(OutputStream out) implements Archive.Writer {
        @Override
        public void count(long value) {
            write(ByteBuffer.allocate(Long.BYTES).putLong(value));
        }

        @Override
        public void text(String value) {
            byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
            write(block(bytes.length).put(bytes));
        }

        @Override
        public void doubles(double... values) {
            ByteBuffer block = block(values.length * Double.BYTES);
            block.asDoubleBuffer().put(values);
            write(block);
        }

        @Override
        public void floats(float[] values) {
            ByteBuffer block = block(values.length * Float.BYTES);
            block.asFloatBuffer().put(values);
            write(block);
        }

        private static ByteBuffer block(int bytes) {
            return ByteBuffer.allocate(Integer.BYTES + bytes).putInt(bytes);
        }

        @SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
        private void write(ByteBuffer buffer) {
            try {
                out.write(buffer.array());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private record Reader(InputStream in) implements Archive.Reader {
        @Override
        public long count() {
            return read(Long.BYTES).getLong();
        }

        @Override
        public String text() {
            return StandardCharsets.UTF_8.decode(block()).toString();
        }

        @Override
        public double[] doubles() {
            ByteBuffer block = block();
            double[] values = new double[block.capacity() / Double.BYTES];
            block.asDoubleBuffer().get(values);
            return values;
        }

        @Override
        public float[] floats() {
            ByteBuffer block = block();
            float[] values = new float[block.capacity() / Float.BYTES];
            block.asFloatBuffer().get(values);
            return values;
        }

        private ByteBuffer block() {
            return read(read(Integer.BYTES).getInt());
        }

        private ByteBuffer read(int bytes) {
            try {
                byte[] content = in.readNBytes(bytes);
                if (content.length < bytes) {
                    throw new IOException("It ends too soon");
                }
                return ByteBuffer.wrap(content);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
