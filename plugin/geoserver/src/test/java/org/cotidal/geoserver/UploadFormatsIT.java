package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.cotidal.formats.input.ExcelFiles;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats that need a bundled library, which is renamed in the plugin's jar and must work beside GeoServer's own. */
@ServerTest
class UploadFormatsIT {
    private static ScratchServer server;

    @BeforeAll
    static void start(ScratchServer shared) {
        server = shared;
    }

    private static byte[] sample(String name) throws IOException {
        try (InputStream in = ExcelFiles.class.getResourceAsStream("/org/cotidal/formats/observation/cases/" + name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        }
    }

    /** Every sample has an M2 of 1 m at 100 degrees. */
    private void assertTide(byte[] upload) {
        JsonNode m2 = server.anonymous()
                .process("AnalyzeSeries", "data", upload, "constituents", "M2,S2,K1,O1", "infer", "none")
                .send()
                .json()
                .get("constituents")
                .valueStream()
                .filter(wave -> wave.get("name").asText().equals("M2"))
                .findFirst()
                .orElseThrow();
        assertThat(m2.get("amplitude").asDouble()).isCloseTo(1, within(0.001));
        assertThat(m2.get("phase").asDouble()).isCloseTo(100, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kartverket-xml.xml", "ioc-html-table.xls"})
    void markupIsRead(String name) throws IOException {
        assertTide(sample(name));
    }

    @Test
    void aWorkbookIsRead() throws IOException {
        String rows = new String(sample("hours-under-time.csv"), StandardCharsets.UTF_8);
        assertTide(ExcelFiles.workbook("", String.join("\\", rows.lines().toList())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bzip2", "xz", "lzma"})
    void aCompressedTarArchiveIsRead(String kind) throws IOException {
        byte[] record = sample("zrxp.zrx");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar =
                new TarArchiveOutputStream(new CompressorStreamFactory().createCompressorOutputStream(kind, packed))) {
            TarArchiveEntry entry = new TarArchiveEntry("gauge.zrx");
            entry.setSize(record.length);
            tar.putArchiveEntry(entry);
            tar.write(record);
            tar.closeArchiveEntry();
        }
        assertTide(packed.toByteArray());
    }
}
