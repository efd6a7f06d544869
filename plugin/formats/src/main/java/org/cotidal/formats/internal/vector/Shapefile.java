package org.cotidal.formats.internal.vector;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.Rings;
import org.cotidal.formats.input.InputFile;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons of an ESRI shapefile's {@code .shp}, without their heights and measures. */
final class Shapefile {
    private static final int HEADER = 100;
    private static final int LONGEST_WKT = 1 << 16;

    /** Polygon, PolygonZ and PolygonM. */
    private static final List<Integer> POLYGONS = List.of(5, 15, 25);

    private Shapefile() {}

    static VectorLayer read(InputFile file, Optional<InputFile> projection, Progress progress) {
        Limit.checkMemory((double) VectorLayer.GROWTH * file.size(), file.name());
        if (file.size() >= Integer.MAX_VALUE - HEADER) {
            throw file.error("a shapefile may hold 2 GB at most.");
        }
        List<Polygon> polygons = new ArrayList<>();
        try {
            ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file.path()));
            // Lengths are big-endian, and count pairs of bytes.
            in.limit(2 * in.getInt(24)).position(HEADER);
            while (in.hasRemaining()) {
                progress.checkCancelled();
                int length = 2 * in.getInt(in.position() + 4);
                ByteBuffer shape = in.slice(in.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN);
                in.position(in.position() + 8 + length);
                if (POLYGONS.contains(shape.getInt())) {
                    polygons.addAll(nest(rings(shape)));
                }
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException e) {
            throw new InputException(file.name() + ": the shapefile is damaged or cut short.", e);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        String crs = projection
                .map(prj -> new String(prj.head(LONGEST_WKT), StandardCharsets.UTF_8).strip())
                .orElse("");
        return new VectorLayer(file, "", crs, polygons);
    }

    private static List<LinearRing> rings(ByteBuffer shape) {
        int parts = shape.getInt(36);
        int points = shape.getInt(40);
        shape.position(44 + 4 * parts);
        List<LinearRing> rings = new ArrayList<>();
        for (int part = 0, point = 0; part < parts; part++) {
            CoordinateList ring = new CoordinateList();
            for (int end = part + 1 < parts ? shape.getInt(48 + 4 * part) : points; point < end; point++) {
                ring.add(new Coordinate(shape.getDouble(), shape.getDouble()), false);
            }
            ring.closeRing();
            if (ring.size() > 3) {
                rings.add(VectorLayer.FACTORY.createLinearRing(ring.toCoordinateArray()));
            }
        }
        return rings;
    }

    /** A clockwise ring and the anticlockwise ones in it. */

    /** Gives each hole to the smallest shell round it. One that has none is a shell, wound the wrong way. */
    private static List<Polygon> nest(List<LinearRing> rings) {
        return Rings.nest(rings, ring -> Orientation.isCCW(ring.getCoordinateSequence()));
    }
}
