package org.cotidal.formats.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Format 1, on a grid that takes many deflate blocks and is not a whole number of tiles either way. */
class FloatGridTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final Lattice LATTICE = Lattice.cells(Box.WORLD, 0.6);
    private static final List<Field> PARTS = List.of(
            Field.of(LATTICE, (lon, lat) -> lon > 170 ? Double.NaN : lon + lat / 1000),
            Field.of(LATTICE, (lon, lat) -> lat + lon / 1000));

    @TempDir
    Path home;

    private Path store(int compression) throws IOException {
        Path file = Files.createDirectories(home.resolve("models")).resolve("old.cotidal");
        Manifest.Grid grid = new Manifest.Grid("M2", LATTICE, false, null);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(compression);
            for (int part = 0; part < PARTS.size(); part++) {
                byte[] bytes = new byte[Float.BYTES * LATTICE.size()];
                ByteBuffer.wrap(bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asFloatBuffer()
                        .put(PARTS.get(part).values());
                zip.putNextEntry(new ZipEntry(grid.entry(Manifest.WAVE_PARTS.get(part))));
                zip.write(bytes);
            }
            zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
            zip.write(Json.MAPPER.writeValueAsBytes(new Manifest(
                    1,
                    "2025-01-01T00:00:00Z",
                    Conventions.UNKNOWN,
                    null,
                    List.of(grid),
                    List.of(),
                    null,
                    false,
                    Map.of())));
        }
        return file;
    }

    private static void assertHoldsTheParts(TiledGrid grid) {
        assertThat(grid.fields().stream().map(Field::values))
                .containsExactly(PARTS.get(0).values(), PARTS.get(1).values());
    }

    @Test
    void aTileIsReadAloneAndEveryValueComesBack() throws IOException {
        store(Deflater.NO_COMPRESSION);
        long cached = TileCache.SHARED.bytes();
        try (StoredModel stored = new ModelStore(home).open("old")) {
            TiledGrid grid = stored.model().tiles(M2);

            assertThat(grid).isInstanceOf(FloatGrid.class);
            assertThat(grid.tile(9, 4).value(1, Tile.SIZE - 1, 0))
                    .as("past the edge")
                    .isNaN();
            assertThat(TileCache.SHARED.bytes() - cached)
                    .as("one tile, and the indexes")
                    .isLessThan(40_000);
            assertHoldsTheParts(grid);
        }
    }

    @Test
    void aFileThatWasPackedAgainIsReadWhole() throws IOException {
        store(Deflater.DEFAULT_COMPRESSION);
        try (StoredModel stored = new ModelStore(home).open("old")) {
            assertHoldsTheParts(stored.model().tiles(M2));
        }
    }

    @Test
    void damageAnywhereInAPartIsReported() throws IOException {
        Path file = store(Deflater.NO_COMPRESSION);
        byte[] bytes = Files.readAllBytes(file);
        bytes[3 * bytes.length / 4]++;
        Files.write(file, bytes);
        try (StoredModel stored = new ModelStore(home).open("old")) {
            assertThatThrownBy(() -> stored.model().tiles(M2).tile(0, 0))
                    .hasMessageContainingAll("'old' is damaged", "fields/M2/quadrature fails its checksum");
        }
    }
}
