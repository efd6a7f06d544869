package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.scratch.Folders;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples of {@code docs/examples.md}. Each block of code is followed there by a block of text, whose lines
 * must all appear in what it prints, in that order; a line of dots stands for what is left out.
 */
@ServerTest
class ExamplesIT {
    private static final Pattern EXAMPLE =
            Pattern.compile("(?s)```(sh|python)\n((?:(?!```).)*)```\\s+```text\n(.*?)```");

    @TempDir
    private static Path folder;

    private static ScratchServer server;

    private record Example(String code, String output) {}

    @BeforeAll
    static void layOutTheFiles(ScratchServer shared) throws IOException {
        server = shared;
        Folders.copy(Checkout.DATA, server.dataFolder().resolve("samples"));
        Folders.copy(Checkout.DATA, folder.resolve("samples/data"));
        Folders.copy(Checkout.REQUESTS, folder.resolve("samples/requests"));
    }

    @Test
    void theCurlExamplesPrintWhatThePageShows() throws IOException {
        Programs.need("curl", Programs.named("curl"));
        String bash = Programs.need("bash", Programs.named("bash")).toString();

        assertThat(examples("sh")).hasSizeGreaterThan(4).allSatisfy(example -> run(example, bash, "-ec"));
    }

    @Test
    void theOwsLibExamplesPrintWhatThePageShows() throws IOException {
        Stream<Path> pythons = Programs.named("python3", "python")
                .filter(python -> Programs.run(new ProcessBuilder(python.toString(), "-c", "import owslib"))
                                .status()
                        == 0);
        String python = Programs.need("a Python with OWSLib", pythons).toString();

        assertThat(examples("python")).isNotEmpty().allSatisfy(example -> run(example, python, "-c"));
    }

    private static List<Example> examples(String language) throws IOException {
        String page = Files.readString(Checkout.ROOT.resolve("docs/examples.md"));
        List<Example> examples = EXAMPLE.matcher(page)
                .results()
                .filter(match -> match.group(1).equals(language))
                .map(match -> new Example(match.group(2), match.group(3)))
                .toList();
        assertThat(examples).as("blocks with their output").hasSize((int)
                page.lines().filter(("```" + language)::equals).count());
        return examples;
    }

    private static void run(Example example, String interpreter, String flag) {
        ProcessBuilder builder = new ProcessBuilder(interpreter, flag, example.code()).directory(folder.toFile());
        builder.environment().put("GEOSERVER", server.address().toString().replaceFirst("/$", ""));
        Programs.Outcome outcome = Programs.run(builder);

        assertThat(outcome.status()).as(outcome.text()).isZero();
        assertThat(outcome.text())
                .containsSubsequence(example.output()
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.equals("..."))
                        .toList());
    }
}
