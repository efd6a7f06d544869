package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import org.cotidal.formats.Json;

/** A result that is sent as JSON. Its content is a record, whose component names are the output's fields. */
public final class Report {
    private final Object content;

    Report(Object content) {
        this.content = content;
    }

    void write(OutputStream out) throws IOException {
        Json.MAPPER.writeValue(out, content);
        out.write('\n');
    }
}
