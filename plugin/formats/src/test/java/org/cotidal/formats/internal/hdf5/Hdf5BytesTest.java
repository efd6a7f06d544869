package org.cotidal.formats.internal.hdf5;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import org.cotidal.formats.input.InputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Hdf5BytesTest {
    @Test
    void aChunkThatWouldFillTheHeapIsRefusedBeforeItIsInflated(@TempDir Path folder) throws IOException {
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        deflater.setInput(new byte[1 << 20]);
        byte[] megabyte = new byte[4096];
        int length = deflater.deflate(megabyte, 0, megabyte.length, Deflater.FULL_FLUSH);
        deflater.end();
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        chunk.write(new byte[] {0x78, (byte) 0xDA});
        for (long i = 0; i < Runtime.getRuntime().maxMemory() >> 20; i++) {
            chunk.write(megabyte, 0, length);
        }
        try (Hdf5Bytes bytes =
                new Hdf5Bytes(new InputFile("track.nc", Files.write(folder.resolve("file"), chunk.toByteArray())))) {
            bytes.renewAllowance();
            assertThatThrownBy(() -> bytes.readFully(new byte[chunk.size()]))
                    .hasMessageStartingWith("track.nc: one compressed chunk needs about");
        }
    }
}
