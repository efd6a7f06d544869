package org.cotidal.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cotidal.formats.input.Archives.bytes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

class CompressionTest {
    private static final String ROWS = "time,height\n" + "2024-01-01T00:00Z,1.5\n".repeat(500);

    @TempDir
    Path folder;

    private static byte[] packed(String kind, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out =
                switch (kind) {
                    case "bz2" -> new BZip2CompressorOutputStream(bytes);
                    case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
                    default -> new LZMAOutputStream(bytes, new LZMA2Options(0), -1);
                }) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            TarArchiveEntry link = new TarArchiveEntry("link.csv", TarConstants.LF_SYMLINK);
            link.setLinkName("../outside.csv");
            tar.putArchiveEntry(link);
            tar.closeArchiveEntry();
            for (String name : names) {
                TarArchiveEntry entry = new TarArchiveEntry(name);
                entry.setSize(ROWS.length());
                tar.putArchiveEntry(entry);
                tar.write(bytes(ROWS));
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private Map<String, String> unpacked(String name, byte[] content) throws IOException {
        Files.write(folder.resolve(name), content);
        Map<String, String> texts = new TreeMap<>();
        try (InputFiles files = InputFiles.find(name, Optional.of(folder), Progress.NONE)) {
            for (InputFile file : files.files()) {
                texts.put(file.fileName(), Files.readString(file.path()));
            }
        }
        return texts;
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "lzma"})
    void filesAndTarArchivesComeOutWhole(String kind) throws IOException {
        assertThat(unpacked("a.csv." + kind, packed(kind, bytes(ROWS)))).isEqualTo(Map.of("a.csv", ROWS));
        assertThat(unpacked("all.tar." + kind, packed(kind, tar("./b.csv", "README", "../../a.csv"))))
                .isEqualTo(Map.of("a.csv", ROWS, "b.csv", ROWS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "lzma"})
    void aFileCutShortOrPastTheLimitIsRefused(String kind) throws IOException {
        byte[] whole = packed(kind, bytes(ROWS));
        assertThatThrownBy(() -> unpacked("cut", Arrays.copyOf(whole, whole.length - 9)))
                .hasMessageStartingWith("cut: the archive is damaged or cut short");
        System.setProperty(Limit.UNPACKED_BYTES.setting(), "1000");
        try {
            assertThatThrownBy(() -> unpacked("big", whole)).hasMessageContaining(Limit.UNPACKED_BYTES.setting());
        } finally {
            System.clearProperty(Limit.UNPACKED_BYTES.setting());
        }
    }

    @Test
    void headersCannotClaimTheHeap() throws IOException {
        byte[] greedy = packed("lzma", bytes(ROWS));
        greedy[4] = 0x40;
        assertThatThrownBy(() -> unpacked("a.lzma", greedy)).hasMessageContaining("memory");
        TarArchiveEntry longName = new TarArchiveEntry("name", TarConstants.LF_GNUTYPE_LONGNAME);
        longName.setSize(200_000);
        byte[] tar = new byte[1 << 18];
        longName.writeEntryHeader(tar);
        assertThatThrownBy(() -> unpacked("a.tar", tar)).hasMessageContaining("too long");
    }

    @Test
    void aTarArchiveCutBetweenMembersIsRefused() throws IOException {
        int firstTwo = 512 * (2 + (ROWS.length() + 511) / 512);
        assertThatThrownBy(() -> unpacked("a.tar", Arrays.copyOf(tar("a.csv", "b.csv"), firstTwo)))
                .hasMessageContaining("cut short");
    }
}
