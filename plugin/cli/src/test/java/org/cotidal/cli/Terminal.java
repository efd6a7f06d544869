package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.cotidal.formats.Json;

/** Runs commands in this JVM, on the store in {@code home}, as a user would type them. */
record Terminal(Path home) {
    /** What a command left on its streams. */
    record Outcome(int status, String out, String err) {}

    Outcome run(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Cotidal.run(
                home,
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The standard output of a command that must succeed. */
    String text(Object... arguments) {
        Outcome outcome = run(arguments);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }

    JsonNode json(Object... arguments) {
        try {
            return Json.MAPPER.readTree(text(arguments));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The message of a command that must fail, without a stack trace. */
    String refusal(Object... arguments) {
        Outcome outcome = run(arguments);
        assertThat(outcome.status()).as(outcome.out()).isNotZero();
        assertThat(outcome.err()).doesNotContain("\tat ", "Exception");
        return outcome.err();
    }
}
