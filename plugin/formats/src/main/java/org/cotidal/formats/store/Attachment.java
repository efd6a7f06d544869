package org.cotidal.formats.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Bytes kept in a model's file beside its fields, such as the sums that let a fit take more heights later. */
@FunctionalInterface
public interface Attachment {
    /** Writes the bytes, leaving the stream open. */
    void writeTo(OutputStream out) throws IOException;

    /** Turns an attachment's bytes back into an object. */
    @FunctionalInterface
    interface Reader<T> {
        T read(InputStream in) throws IOException;
    }
}
