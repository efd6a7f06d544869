package org.cotidal.formats.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;

/** The ways in which a single file is compressed, each known by its first bytes. */
enum Compression {
    GZIP("\37\213"),
    BZIP2("BZh[1-9](1AY&SY|\27rE8P)"),
    XZ("\3757zXZ\0"),
    /** It has no signature: these are the usual properties, the top of a size or of -1, and the coder's first byte. */
    LZMA("]\0.{10}[\0\377]\0");

    /** The endings that compression adds to a file's name. */
    static final Pattern SUFFIX = Pattern.compile("(?i)\\.(gz|bz2|xz|lzma)$");

    /** KiB. A header chooses the decoder's memory, and the strongest preset, xz -9, needs 65 MiB. */
    private static final int MOST_MEMORY = 130 << 10;

    private static final int BUFFER_BYTES = 1 << 16;

    private final Pattern signature;

    Compression(String signature) {
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    /** That of a file whose first bytes are {@code head}, a character each. */
    static Optional<Compression> of(String head) {
        for (Compression compression : values()) {
            if (compression.signature.matcher(head).lookingAt()) {
                return Optional.of(compression);
            }
        }
        return Optional.empty();
    }

    /** The plain bytes, of all streams if several were joined, as parallel compressors do. */
    InputStream open(InputStream packed) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPInputStream(packed, BUFFER_BYTES);
            case BZIP2, XZ, LZMA -> Libraries.open(this, packed);
        };
    }

    /** A class apart, so that reading a plain file opens no library's jar. */
    private static final class Libraries {
        static InputStream open(Compression compression, InputStream packed) throws IOException {
            InputStream in = new BufferedInputStream(packed, BUFFER_BYTES);
            return compression == BZIP2
                    ? new BZip2CompressorInputStream(in, true)
                    : compression == XZ ? new XZInputStream(in, MOST_MEMORY) : new LZMAInputStream(in, MOST_MEMORY);
        }
    }
}
