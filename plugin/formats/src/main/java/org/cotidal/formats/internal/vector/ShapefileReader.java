package org.cotidal.formats.internal.vector;

import com.linuxense.javadbf.DBFCharsetHelper;
import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFReader;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Reads an ESRI shapefile. It needs no {@code .shx}, and without a {@code .dbf} it has no fields. */
final class ShapefileReader implements Layer {
    static final int HEADER = 100;

    private static final int LONGEST_WKT = 1 << 16;

    /** Where a {@code .dbf} names its code page, if no {@code .cpg} does. */
    private static final int LANGUAGE = 29;

    private final InputFile file;
    private final Optional<InputFile> table;
    private final Charset charset;
    private final long length;
    private final Schema schema;

    /** {@code beside} finds the file with another ending; {@code encoding} overrules the code page. */
    ShapefileReader(InputFile file, Function<String, Optional<InputFile>> beside, @Nullable Charset encoding) {
        this.file = file;
        table = beside.apply("dbf");
        ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(file.head(HEADER), HEADER));
        // Lengths are big-endian, and count pairs of bytes.
        length = 2L * header.getInt(24);
        int type = header.order(ByteOrder.LITTLE_ENDIAN).getInt(32);
        if (length > file.size() || length < HEADER) {
            throw damaged(null);
        } else if (type > 30) {
            throw file.error("multipatches are not read. 'ogr2ogr -nlt MULTIPOLYGONZ' converts them.");
        }
        charset = encoding != null ? encoding : charset(beside.apply("cpg"));
        List<Field> fields = new ArrayList<>();
        try (DBFReader records = records()) {
            // The first says whether a record is deleted.
            for (int i = 1; records != null && i < records.getFieldCount(); i++) {
                fields.add(field(records.getField(i)));
            }
        }
        Crs crs = Crs.of(beside.apply("prj").map(ShapefileReader::text).orElse(""));
        schema = new Schema(InputFile.stem(file.name()), fields, Shapes.NAMES.getOrDefault(type % 10, ""), crs);
    }

    private static String text(InputFile small) {
        return new String(small.head(LONGEST_WKT), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip();
    }

    private Charset charset(Optional<InputFile> page) {
        String name = page.map(ShapefileReader::text).orElse("");
        if (name.isEmpty()) {
            // Left to itself, the library reads this byte as signed, and so misses the code pages of Windows.
            return table.map(dbf -> Byte.toUnsignedInt(Arrays.copyOf(dbf.head(LANGUAGE + 1), LANGUAGE + 1)[LANGUAGE]))
                    .map(DBFCharsetHelper::getCharsetByByte)
                    .orElse(StandardCharsets.ISO_8859_1);
        }
        try {
            return Charset.forName(name.replaceFirst("^8859-?", "ISO-8859-")
                    .replaceFirst("^65001$", "UTF-8")
                    .replaceFirst("^(?:ANSI |OEM )?(\\d+)$", "cp$1"));
        } catch (IllegalArgumentException e) {
            throw new InputException(file.name() + ": its .cpg names no known code page. Give one as encoding.", e);
        }
    }

    private static Field field(DBFField field) {
        Field.Type type =
                switch (field.getType()) {
                    case NUMERIC, FLOATING_POINT ->
                        field.getDecimalCount() > 0
                                ? Field.Type.REAL
                                : field.getLength() < 10 ? Field.Type.MEDIUMINT : Field.Type.INTEGER;
                    case LOGICAL -> Field.Type.BOOLEAN;
                    case DATE -> Field.Type.DATE;
                    default -> Field.Type.TEXT;
                };
        return new Field(
                field.getName(), type, field.getType() == DBFDataType.CHARACTER ? field.getLength() : 0, false);
    }

    private @Nullable DBFReader records() {
        if (table.isEmpty()) {
            return null;
        }
        try {
            return new DBFReader(
                    new BufferedInputStream(Files.newInputStream(table.get().path())), charset, true);
        } catch (IOException e) {
            throw table.get().unreadable(e);
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private InputException damaged(@Nullable Exception cause) {
        String message = file.name() + ": the shapefile is damaged or cut short.";
        return cause == null ? new InputException(message) : new InputException(message, cause);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor features() {
        try {
            return new Records();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static @Nullable Object value(@Nullable Object cell, Field field) {
        if (cell instanceof BigDecimal number) {
            boolean whole = field.type().isWhole()
                    && number.scale() == 0
                    && number.unscaledValue().bitLength() < Long.SIZE;
            return whole ? (Object) number.longValue() : (Object) number.doubleValue();
        } else if (cell instanceof Date day) {
            // The library gives midnight in this machine's zone, and the year 2 BC for 00000000, which stands for none.
            String text = new java.sql.Date(day.toInstant().toEpochMilli()).toString();
            return text.startsWith("000") ? null : text;
        }
        return cell instanceof Boolean ? cell : cell == null || cell.equals("") ? null : Field.text(cell);
    }

    private final class Records implements Cursor {
        private final @Nullable DBFReader records = records();
        private final DataInputStream shapes;
        private long position = HEADER;

        Records() throws IOException {
            shapes = new DataInputStream(new BufferedInputStream(Files.newInputStream(file.path()), 1 << 16));
            shapes.skipNBytes(HEADER);
        }

        @Override
        public @Nullable Feature next() {
            try {
                while (true) {
                    Object[] cells = records == null ? new Object[] {false} : records.nextRecord();
                    if (records != null && (cells == null) != (position == length)) {
                        throw file.error(
                                "its .dbf has " + (cells == null ? "fewer" : "more") + " rows than it has shapes.");
                    } else if (position == length) {
                        return null;
                    }
                    Geometry geometry = shape();
                    if (!Boolean.TRUE.equals(cells[0])) {
                        List<@Nullable Object> values = new ArrayList<>();
                        schema.fields().forEach(field -> values.add(value(cells[values.size() + 1], field)));
                        return new Feature(geometry, values);
                    }
                }
            } catch (InputException e) {
                throw e;
            } catch (EOFException | RuntimeException e) {
                // Damage shows as whatever the libraries then stumble on.
                throw damaged(e);
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }

        private @Nullable Geometry shape() throws IOException {
            shapes.readInt();
            int size = 2 * shapes.readInt();
            position += 8L + size;
            if (position > length) {
                throw new EOFException();
            }
            return Shapes.read(ByteBuffer.wrap(shapes.readNBytes(size)).order(ByteOrder.LITTLE_ENDIAN));
        }

        @Override
        public void close() {
            try (records) {
                shapes.close();
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
    }
}
