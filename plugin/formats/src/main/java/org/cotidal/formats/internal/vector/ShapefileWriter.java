package org.cotidal.formats.internal.vector;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.InputException;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes a layer as a zipped shapefile, with its notes in a README. The headers need sizes, so a first pass measures the
 * layer, and refuses what the format cannot hold before anything is written.
 */
public final class ShapefileWriter {
    private final Layer layer;
    private final DbaseWriter table;
    private final Envelope extent = new Envelope();

    /** Heights as x, and measures as y. */
    private final Envelope ranges = new Envelope();

    private Ordinates ordinates = Ordinates.FLAT;
    private int kind;
    private int count;

    private ShapefileWriter(Layer layer) {
        this.layer = layer;
        this.table = new DbaseWriter(layer.schema());
    }

    public static void write(Layer layer, OutputStream out) throws IOException {
        ShapefileWriter writer = new ShapefileWriter(layer);
        layer.forEach(writer::measure);
        writer.write(out);
    }

    static InputException unfit(String cause) {
        return new InputException("A shapefile cannot hold the result: " + cause + ". Ask for a GeoPackage.");
    }

    private void measure(Feature feature) {
        table.measure(feature, ++count);
        Geometry geometry = feature.geometry();
        if (geometry == null || geometry.isEmpty()) {
            return;
        }
        int own = Shapes.kind(geometry);
        boolean points = Math.min(own, kind) == Shapes.POINT && Math.max(own, kind) == Shapes.POINTS;
        if (own == 0 || (kind != 0 && own != kind && !points)) {
            throw unfit("it holds points, lines or polygons alone, and feature " + count + " is a "
                    + geometry.getGeometryType());
        }
        kind = Math.max(own, kind);
        ordinates = ordinates.union(Ordinates.of(geometry));
        extent.expandToInclude(geometry.getEnvelopeInternal());
        geometry.apply((CoordinateFilter) vertex -> ranges.expandToInclude(
                Double.isNaN(vertex.getZ()) ? 0 : vertex.getZ(), Double.isNaN(vertex.getM()) ? 0 : vertex.getM()));
    }

    private void write(OutputStream out) throws IOException {
        IntStream.Builder measured = IntStream.builder();
        layer.forEach(feature -> measured.add(Shapes.size(feature.geometry(), kind, ordinates)));
        int[] sizes = measured.build().toArray();
        long length = ShapefileReader.HEADER
                + 8L * count
                + Arrays.stream(sizes).asLongStream().sum();
        if (Math.max(length, table.size(count)) > Integer.MAX_VALUE) {
            throw unfit("its files would pass 2 GB");
        }
        String name = layer.schema().name().replaceAll("[^\\p{L}\\p{N}_-]|^$", "_");
        Crs crs = layer.schema().crs();
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        OutputStream part = new BufferedOutputStream(zip, 1 << 16);

        zip.putNextEntry(new ZipEntry(name + ".shp"));
        part.write(header(length));
        int[] written = {0};
        layer.forEach(feature -> {
            int size = sizes[written[0]++];
            ByteBuffer record = ByteBuffer.allocate(8 + size).putInt(written[0]).putInt(size / 2);
            Shapes.write(feature.geometry(), kind, ordinates, record.order(ByteOrder.LITTLE_ENDIAN));
            part.write(record.array());
        });
        next(name + ".shx", part, zip).write(header(ShapefileReader.HEADER + 8L * count));
        int offset = ShapefileReader.HEADER;
        for (int size : sizes) {
            part.write(
                    ByteBuffer.allocate(8).putInt(offset / 2).putInt(size / 2).array());
            offset += 8 + size;
        }
        table.write(layer, count, next(name + ".dbf", part, zip));
        next(name + ".cpg", part, zip).write("UTF-8".getBytes(StandardCharsets.UTF_8));
        next(name + ".prj", part, zip)
                .write((crs.text().isEmpty() ? Crs.WGS84 : crs).wkt().getBytes(StandardCharsets.UTF_8));
        if (!layer.notes().isEmpty()) {
            next("README.txt", part, zip)
                    .write((String.join("\n", layer.notes()) + "\n").getBytes(StandardCharsets.UTF_8));
        }
        part.flush();
        zip.finish();
    }

    private static OutputStream next(String name, OutputStream part, ZipOutputStream zip) throws IOException {
        part.flush();
        zip.putNextEntry(new ZipEntry(name));
        return part;
    }

    private byte[] header(long length) {
        ByteBuffer header =
                ByteBuffer.allocate(ShapefileReader.HEADER).putInt(9994).putInt(24, (int) (length / 2));
        header.order(ByteOrder.LITTLE_ENDIAN).position(28).putInt(1000).putInt(Shapes.type(kind, ordinates));
        if (!extent.isNull()) {
            Shapes.box(extent, header);
            header.putDouble(ranges.getMinX())
                    .putDouble(ranges.getMaxX())
                    .putDouble(ranges.getMinY())
                    .putDouble(ranges.getMaxY());
        }
        return header.array();
    }
}
