package org.cotidal.samples;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;

/** Runs processes over WPS, asynchronously, as the administrator of a scratch server. */
record WpsRunner(ScratchServer server, PrintStream err) implements Runner {
    @Override
    public Path dataFolder() {
        return server.dataFolder();
    }

    @Override
    public String source(String name) {
        return name;
    }

    @Override
    public byte[] run(String process, Object... inputs) throws IOException {
        Set<String> told = new HashSet<>();
        Reply reply = server.admin().process(process, inputs).submit().result((task, percent) -> {
            if (!process.equals("Grid") && !task.isBlank() && told.add(task)) {
                err.println("  " + task);
            }
        });
        if (reply.failed()) {
            throw new IOException(process + " failed: " + reply.error());
        }
        return reply.body();
    }
}
