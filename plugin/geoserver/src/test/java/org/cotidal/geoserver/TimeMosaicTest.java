package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimeMosaicTest {
    private final TimeMosaic mosaic = new TimeMosaic(Path.of("sea_tide_height"));

    @Test
    void aStepsFileIsNamedForItsTimeInUtc() {
        assertThat(mosaic.file(Instant.parse("2025-12-31T23:30:05Z"))).hasFileName("20251231T233005Z.tif");
    }

    /** Read by the offsets of the dBASE format. 1 January 2000 is Julian day 2,451,545. */
    @Test
    void theIndexHoldsEachFileWithItsDayAndTime() {
        byte[] bytes =
                mosaic.table(List.of(Instant.parse("1999-12-31T23:00:00Z"), Instant.parse("2000-01-01T00:30:00Z")));
        ByteBuffer table = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int header = table.getShort(8);
        int row = table.getShort(10);
        int second = header + row;

        assertThat(table.getInt(4)).isEqualTo(2);
        assertThat(bytes).hasSize(header + 2 * row);
        assertThat(1 + bytes[32 + 16] + bytes[64 + 16]).isEqualTo(row);
        assertThat(new String(bytes, second, 21, StandardCharsets.US_ASCII)).isEqualTo(" 20000101T003000Z.tif");
        assertThat(List.of(table.getInt(header + 21), table.getInt(header + 25)))
                .containsExactly(2_451_544, 82_800_000);
        assertThat(List.of(table.getInt(second + 21), table.getInt(second + 25)))
                .containsExactly(2_451_545, 1_800_000);
    }
}
