package org.cotidal.samples;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and runs the outside programs that some tests need. */
final class Programs {
    private Programs() {}

    /** Every program on the PATH with one of these names. */
    static Stream<Path> named(String... names) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable);
    }

    /** The first of some programs. With none, the test ends and says loudly what it lacks. */
    static Path need(String what, Stream<Path> candidates) {
        return candidates.findFirst().orElseGet(() -> {
            System.err.println("*** A TEST DID NOT RUN: it needs " + what + " on the PATH.");
            return abort("Needs " + what);
        });
    }

    /** What a program wrote to both its streams, and how it ended. */
    record Outcome(int status, String text) {}

    /** Runs a program to its end, with nothing on its standard input. */
    static Outcome run(ProcessBuilder builder) {
        try {
            Process process = builder.redirectErrorStream(true).start();
            process.getOutputStream().close();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(process.onExit().join().exitValue(), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
