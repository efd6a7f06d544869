package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ProcessReferenceTest {
    @Test
    void theReferenceIsWhatTheAnnotationsSay() throws IOException {
        Path page = Path.of(System.getProperty("cotidal.root"), "docs", "processes.md");
        String expected = new ProcessReference().markdown();
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(page, expected);
        }

        assertThat(page)
                .as("docs/processes.md is stale. Run: %s", ProcessReference.COMMAND)
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(expected);
    }
}
