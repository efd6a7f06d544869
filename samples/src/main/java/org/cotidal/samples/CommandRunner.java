package org.cotidal.samples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cotidal.cli.Cotidal;

/** Runs processes as {@code plugin/cli/cotidal} does, with {@code home} for {@code COTIDAL_HOME}. */
record CommandRunner(Path home, PrintStream err) implements Runner {
    @Override
    public Path dataFolder() {
        return home.resolve("data");
    }

    @Override
    public String source(String name) {
        return dataFolder().resolve(name).toString();
    }

    @Override
    public byte[] run(String process, Object... inputs) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(process));
        for (int i = 0; i < inputs.length; i += 2) {
            arguments.add("--" + inputs[i] + "=" + inputs[i + 1]);
        }
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        try (PrintStream out = new PrintStream(result, false, StandardCharsets.UTF_8)) {
            if (Cotidal.run(home, out, err, arguments.toArray(String[]::new)) != 0) {
                throw new IOException(process + " failed.");
            }
        }
        return result.toByteArray();
    }
}
