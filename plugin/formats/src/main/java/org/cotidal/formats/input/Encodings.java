package org.cotidal.formats.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Tells the encoding of a text from its first bytes. */
final class Encodings {
    private Encodings() {}

    /** A byte-order mark decides; then {@code stated}; then the zeros of UTF-16. Anything else is tried as UTF-8. */
    static Charset of(byte[] head, @Nullable Charset stated) {
        String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
        if (start.equals("\377\376\0\0")) {
            return Charset.forName("UTF-32LE");
        } else if (start.equals("\0\0\376\377")) {
            return Charset.forName("UTF-32BE");
        } else if (start.startsWith("\377\376")) {
            return StandardCharsets.UTF_16LE;
        } else if (start.startsWith("\376\377")) {
            return StandardCharsets.UTF_16BE;
        } else if (start.startsWith("\357\273\277")) {
            return StandardCharsets.UTF_8;
        } else if (stated != null) {
            return stated;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        for (int parity = 0; parity < 2; parity++) {
            if (zeros[parity] > 0.4 * head.length && zeros[1 - parity] < 0.01 * head.length) {
                return parity == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
            }
        }
        return StandardCharsets.UTF_8;
    }
}
