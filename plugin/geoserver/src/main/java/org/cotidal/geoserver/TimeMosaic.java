package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.JulianFields;
import java.util.List;
import java.util.Locale;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.GridFormatFinder;

/** A folder that GeoServer reads as a stock image mosaic: a GeoTIFF of one extent for each time, and their index. */
record TimeMosaic(Path folder) {
    private static final String STAMP = "yyyyMMdd'T'HHmmss'Z'";
    private static final String INDEXER = """
            TimeAttribute=time
            Schema=*the_geom:Polygon,location:String,time:java.util.Date
            PropertyCollectors=TimestampFileNameExtractorSPI[timeregex](time)
            Wildcard=*.tif
            """;

    /** The size of a dBASE table's header, and of the description of each of its columns. */
    private static final int BLOCK = 32;

    private static final int NAME_BYTES = 20;
    private static final int TIMESTAMP_BYTES = 8;

    Path file(Instant time) {
        return folder.resolve(
                DateTimeFormatter.ofPattern(STAMP, Locale.ROOT).format(time.atOffset(ZoneOffset.UTC)) + ".tif");
    }

    /** A mosaic builds its index when it is first opened. That is done here, before the catalog is locked. */
    void index(List<Instant> times) throws IOException {
        Files.writeString(folder.resolve("indexer.properties"), INDEXER);
        Files.writeString(folder.resolve("timeregex.properties"), "regex=[0-9]{8}T[0-9]{6}Z,format=" + STAMP + "\n");
        AbstractGridCoverage2DReader reader =
                GridFormatFinder.findFormat(folder.toFile()).getReader(folder.toFile());
        if (reader == null) {
            throw new IOException("the time steps could not be indexed; GeoServer's log says why");
        }
        reader.dispose();
        Files.write(folder.resolve(folder.getFileName() + ".dbf"), table(times));
    }

    /**
     * The attribute table of the index, a shapefile. GeoTools always reads dBASE timestamps, but writes whole days
     * unless a system property changes every shapefile that the server makes. Rows may be in any order, as all the
     * shapes are alike.
     */
    byte[] table(List<Instant> times) {
        int header = 3 * BLOCK + 1;
        int row = 1 + NAME_BYTES + TIMESTAMP_BYTES;
        ByteBuffer table = ByteBuffer.allocate(header + row * times.size()).order(ByteOrder.LITTLE_ENDIAN);
        // The format's version, and a date of last change that nothing reads.
        table.put(new byte[] {3, 100, 1, 1})
                .putInt(times.size())
                .putShort((short) header)
                .putShort((short) row);
        column(table, BLOCK, "location", 'C', NAME_BYTES);
        column(table, 2 * BLOCK, "time", '@', TIMESTAMP_BYTES);
        table.position(header - 1).put((byte) '\r');
        for (Instant time : times) {
            table.put((" " + file(time).getFileName()).getBytes(StandardCharsets.US_ASCII));
            table.putInt((int) time.atOffset(ZoneOffset.UTC).getLong(JulianFields.JULIAN_DAY));
            table.putInt(time.atOffset(ZoneOffset.UTC).get(ChronoField.MILLI_OF_DAY));
        }
        return table.array();
    }

    private static void column(ByteBuffer table, int offset, String name, char type, int width) {
        table.put(offset, name.getBytes(StandardCharsets.US_ASCII))
                .put(offset + 11, (byte) type)
                .put(offset + 16, (byte) width);
    }
}
