package org.cotidal.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInputTest {
    @TempDir
    Path folder;

    private List<String> lines(byte[] bytes) throws IOException {
        List<String> lines = new ArrayList<>();
        try (TextInput text = TextInput.open(new InputFile("a.txt", Files.write(folder.resolve("a"), bytes)))) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                lines.add(line);
                assertThat(text.lineNumber()).isEqualTo(lines.size());
            }
        }
        return lines;
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void readsEachEncodingAndLineEnding(String encoding, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "Höhe\r\n1\r2\n\n3";
        assertThat(lines(text.getBytes(Charset.forName(encoding)))).containsExactly("Höhe", "1", "2", "", "3");
    }

    @Test
    void aWindowsLetterIsReadEvenFarIntoAFileOfUtf8() throws IOException {
        ByteArrayOutputStream mixed = new ByteArrayOutputStream();
        mixed.write(Archives.bytes("Brést€\uD83C\uDF0A\n".repeat(9000)));
        mixed.write("Brést€\né".getBytes(Charset.forName("windows-1252")));
        assertThat(lines(mixed.toByteArray()).stream().distinct()).containsExactly("Brést€\uD83C\uDF0A", "Brést€", "é");
    }

    @Test
    void aLineEndingMayStraddleTheBuffer() throws IOException {
        assertThat(lines(Archives.bytes("a\r\n".repeat(30_000))))
                .hasSize(30_000)
                .containsOnly("a");
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> lines(Archives.bytes("head\n" + "1".repeat(2 * TextInput.LONGEST_LINE))))
                .hasMessage("a.txt, line 2: the line is longer than 1048576 characters.");
    }
}
