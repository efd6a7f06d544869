package org.cotidal.formats.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.internal.tiff.LercTiffIndex;
import org.cotidal.formats.internal.tiff.LercTiffWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TiledStoreTest {
    private static final Constituent M2 = Constituent.named("M2");

    /** Just too large to be kept exactly, and not a whole number of tiles either way. */
    private static final Lattice FINE = Lattice.cells(Box.WORLD, 0.24);

    /** Half of the step of 0.1 mm, and a float's rounding. */
    private static final double ROUNDING = 5.1e-5;

    @TempDir
    Path home;

    /** A sea across the antimeridian with a round island, as the fixture of format 2 holds it. */
    private static double sea(double lon, double lat, double value) {
        double east = Angles.wrap180(lon - 180);
        return Math.abs(east) < 20 && Math.abs(lat) < 10 && Math.hypot(east - 5, lat) > 2 ? value : Double.NaN;
    }

    private static double inPhase(double lon, double lat) {
        return sea(lon, lat, Math.sin(Math.toRadians(9 * lon)) + lat / 30);
    }

    private static TideModel model() {
        Lattice coarse = Lattice.cells(Box.of(160, -10, -160, 10), 2);
        return new TideModel(new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.MEAN, TideKind.OCEAN))
                .withWave(
                        M2,
                        () -> new WaveField(
                                Field.of(FINE, TiledStoreTest::inPhase),
                                Field.of(FINE, (lon, lat) -> sea(lon, lat, 0.25)),
                                Field.of(FINE, (lon, lat) -> lat > 0 ? sea(lon, lat, 0.01) : Double.NaN)))
                .withSurface(Surface.MSL, () -> new SurfaceField(Field.of(coarse, (lon, lat) -> lat * Math.PI), null));
    }

    private ModelStore store(String name, TideModel model) {
        ModelStore store = new ModelStore(home);
        try (ModelClaim claim = store.claim(name, true)) {
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
        return store;
    }

    private static void assertHoldsTheSea(TideModel stored) {
        WaveField expected = model().wave(M2);
        GridCursor cursor = stored.tiles(M2).cursor();
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            double lon = random.nextDouble(155, 205);
            double lat = random.nextDouble(-12, 12);
            Harmonic found = cursor.harmonic(lon, lat);
            Harmonic right = expected.at(lon, lat);
            assertThat(found.inPhase()).isCloseTo(right.inPhase(), within(ROUNDING));
            assertThat(found.quadrature()).isCloseTo(right.quadrature(), within(0.0));
            assertThat(found.error()).isCloseTo(right.error(), within(0.0));
        }
        assertThat(stored.surface(Surface.MSL).height().values())
                .isEqualTo(model().surface(Surface.MSL).height().values());
    }

    @Test
    void aLargeGridKeepsATenthOfAMillimetreAndLosesNoMoreWhenStoredAgain() {
        try (StoredModel first = store("first", model()).open("first");
                StoredModel second = store("second", first.model()).open("second")) {
            assertHoldsTheSea(first.model());
            assertThat(Arrays.equals(
                            second.model().wave(M2).inPhase().values(),
                            first.model().wave(M2).inPhase().values()))
                    .isTrue();
        }
    }

    @Test
    void theFixtureOfFormat2Opens() throws IOException {
        try (InputStream in =
                new GZIPInputStream(Objects.requireNonNull(getClass().getResourceAsStream("format-2.cotidal.gz")))) {
            Files.copy(in, Files.createDirectories(home.resolve("models")).resolve("sea.cotidal"));
        }
        try (StoredModel stored = new ModelStore(home).open("sea")) {
            assertHoldsTheSea(stored.model());
        }
    }

    @Test
    void damageToOneTileSparesTheOthers() throws IOException {
        ModelStore store = store("sea", model());
        Path file = home.resolve("models/sea.cotidal");
        byte[] bytes = Files.readAllBytes(file);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("Lerc2 ") + 27]++;
        Files.write(file, bytes);
        try (StoredModel stored = store.open("sea")) {
            assertHoldsTheSea(stored.model());
            assertThatThrownBy(() -> stored.model().tiles(M2).cursor().harmonic(-179, -89))
                    .hasMessageContainingAll("'sea' is damaged", "fields/M2.tif", "tile 0 fails its checksum");
        }
    }

    @Property(tries = 40, seed = "2")
    void anyValuesComeBackWithinHalfAStep(
            @ForAll @IntRange(min = 1, max = 140) int columns,
            @ForAll @IntRange(min = 1, max = 70) int rows,
            @ForAll @IntRange(min = -6, max = 5) int exponent,
            @ForAll @DoubleRange(min = 0, max = 1) double land,
            @ForAll boolean exact)
            throws IOException {
        Random random = new Random(columns);
        Lattice lattice = new Lattice(0, 0, 1, 1, columns, rows);
        Field field = Field.of(
                lattice,
                (lon, lat) -> random.nextDouble() < land ? Double.NaN : random.nextGaussian() * Math.pow(10, exponent));
        TiledGrid grid = new FieldTiles(List.of(field));
        int across = Tile.count(columns);
        int tiles = across * Tile.count(rows);
        Field back = new Field(lattice, new float[lattice.size()]);
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("grid", ".tif"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            LercTiffWriter writer = new LercTiffWriter(file, lattice, 1, exact ? 0 : 1e-4);
            for (int tile = tiles - 1; tile >= 0; tile--) {
                writer.write(tile % across, tile / across, grid.tile(tile % across, tile / across));
            }
            writer.finish();
            LercTiffIndex.Bytes bytes = (offset, into, length) -> file.read(ByteBuffer.wrap(into, 0, length), offset);
            LercTiffIndex index = new LercTiffIndex(bytes, tiles, 1);
            for (int tile = 0; tile < tiles; tile++) {
                index.tile(bytes, tile).copy(0, tile % across, tile / across, back);
            }
        }
        assertThat(IntStream.range(0, lattice.size()).filter(node -> {
                    float value = field.values()[node];
                    double allowed = exact ? 0 : 5e-5 + Math.ulp(value);
                    return Float.isNaN(value)
                            ? !Float.isNaN(back.values()[node])
                            : !(Math.abs(back.values()[node] - value) <= allowed);
                }))
                .isEmpty();
    }

    @Test
    void theCacheStaysWithinItsBoundAndKeepsWhatIsInUse() {
        int each = 1000 - TileCache.OVERHEAD;
        TileCache cache = new TileCache(() -> 10_000);
        List<Integer> read = new ArrayList<>();
        for (int tile = 1; tile < 100; tile++) {
            for (int piece : new int[] {0, tile}) {
                cache.get(new TileCache.Key("grid", piece), Boolean.class, () -> read.add(piece), value -> each);
            }
            assertThat(cache.bytes()).isLessThanOrEqualTo(10_000);
        }
        assertThat(read).hasSize(100).doesNotHaveDuplicates();
    }
}
