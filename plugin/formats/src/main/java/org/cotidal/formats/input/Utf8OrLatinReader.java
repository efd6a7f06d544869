package org.cotidal.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Decodes UTF-8, and each byte that is not UTF-8 as Windows-1252. That reads files in either, and files in both. */
final class Utf8OrLatinReader extends Reader {
    private static final Charset LATIN = Charset.forName("windows-1252");

    private final InputStream in;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final byte[] store = new byte[1 << 14];
    private final ByteBuffer bytes = ByteBuffer.wrap(store).limit(0);
    private boolean ended;

    Utf8OrLatinReader(InputStream in) {
        this.in = in;
    }

    /** Needs room for two characters, the halves of a surrogate pair. */
    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!ended) {
            bytes.compact();
            int count = in.readNBytes(store, bytes.position(), bytes.remaining());
            ended = count < bytes.remaining();
            bytes.position(bytes.position() + count).flip();
        }
        CharBuffer out = CharBuffer.wrap(into, offset, length);
        while (decoder.decode(bytes, out, ended).isError() && out.hasRemaining()) {
            out.put(new String(new byte[] {bytes.get()}, LATIN));
        }
        return out.position() == offset ? -1 : out.position() - offset;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
