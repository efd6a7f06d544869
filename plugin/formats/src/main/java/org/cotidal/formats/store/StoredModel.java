package org.cotidal.formats.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.mesh.MeshArchive;
import org.cotidal.engine.internal.mesh.MeshSource;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Transports;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Json;
import org.jspecify.annotations.Nullable;

/** An open model file. Its tiles are read on demand until it is closed, and each is checked against its checksum. */
public final class StoredModel implements AutoCloseable {
    /** While it is read, a mesh takes this many times its unpacked bytes. */
    private static final int MESH_GROWTH = 3;

    private final String name;
    private final ZipFile zip;
    private final String version;
    private final Manifest manifest;

    /** The file itself, in which the tiles of format 1 are found. */
    private final RandomAccessFile file;

    /** Where in the file each grid of format 1 starts. */
    private final Map<String, Long> starts;

    private @Nullable Waters waters;

    private StoredModel(String name, ZipFile zip, RandomAccessFile file, String version) throws IOException {
        this.name = name;
        this.version = version;
        this.zip = zip;
        this.file = file;
        manifest = read(Manifest.ENTRY, this::manifest);
        starts = manifest.formatVersion() == 1 ? UncompressedEntry.starts(zip, file) : Map.of();
    }

    static StoredModel open(String name, Path file) {
        try {
            ZipFile zip = new ZipFile(file.toFile());
            try {
                return open(name, zip, file);
            } catch (IOException | RuntimeException e) {
                zip.close();
                throw e;
            }
        } catch (IOException e) {
            throw damaged(name, "it is not a whole model file", e);
        }
    }

    private static StoredModel open(String name, ZipFile zip, Path path) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
        try {
            return new StoredModel(
                    name,
                    zip,
                    file,
                    path + " " + Files.getLastModifiedTime(path).toMillis());
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    Path path() {
        return Path.of(zip.getName());
    }

    public String name() {
        return name;
    }

    /** When the file was written. */
    public Instant created() {
        return Instant.parse(manifest.created());
    }

    /** The report of each process that made or changed the model, by process name. */
    public Map<String, JsonNode> history() {
        return Collections.unmodifiableMap(manifest.history());
    }

    public TideModel model() {
        TideModel model = waves(manifest.waves());
        Map<String, List<Manifest.Grid>> companions = Objects.requireNonNullElse(manifest.companions(), Map.of());
        for (Companion kind : Companion.values()) {
            model = model.withCompanion(kind, waves(companions.getOrDefault(kind.toString(), List.of())));
        }
        for (Manifest.Grid grid : manifest.surfaces()) {
            model = model.with(
                    Surface.valueOf(grid.name().toUpperCase(Locale.ROOT)), () -> tiles(grid, Manifest.SURFACE_PARTS));
        }
        return manifest.ownCoast() ? model.withOwnCoast() : model;
    }

    private TideModel waves(List<Manifest.Grid> grids) {
        TideModel model = new TideModel(manifest.conventions())
                .withAgency(Objects.requireNonNullElse(manifest.agency(), Agency.SCHUREMAN));
        for (Manifest.Grid grid : grids) {
            Manifest.OnMesh mesh = grid.mesh();
            model = mesh == null
                    ? model.with(grid.wave(), () -> tiles(grid, Manifest.WAVE_PARTS))
                    : model.with(grid.wave(), (MeshSource) () -> wave(grid, mesh));
        }
        return model;
    }

    /** Every attachment, ready to be carried over into a changed model. */
    public Map<String, Attachment> attachments() {
        Map<String, Attachment> attachments = new TreeMap<>();
        zip.stream()
                .map(ZipEntry::getName)
                .filter(entry -> entry.startsWith(Manifest.ATTACHMENTS))
                .forEach(entry -> attachments.put(
                        entry.substring(Manifest.ATTACHMENTS.length()),
                        out -> checked(entry, in -> in.transferTo(out))));
        return attachments;
    }

    /** Reads one attachment; empty if the model has none of that name. */
    public <T> Optional<T> attachment(String key, Attachment.Reader<T> reader) {
        String entry = Manifest.ATTACHMENTS + key;
        return zip.getEntry(entry) == null ? Optional.empty() : Optional.of(checkedFirst(entry, reader));
    }

    @Override
    public void close() {
        try (file) {
            zip.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Manifest manifest(InputStream in) throws IOException {
        JsonNode tree = Json.MAPPER.readTree(in);
        int format = tree.path("formatVersion").asInt();
        if (format > Manifest.VERSION) {
            throw new InputException("Model '" + name + "' has format version " + format + ", and this Cotidal reads up"
                    + " to version " + Manifest.VERSION + ". Upgrade Cotidal.");
        }
        return Json.MAPPER.treeToValue(tree, Manifest.class);
    }

    private MeshWave wave(Manifest.Grid grid, Manifest.OnMesh mesh) {
        Lattice detail = mesh.detail();
        double[] area = mesh.area();
        return new MeshWave(
                waters(),
                cached(grid.nodesEntry(), float[].class, Archive.Reader::floats, values -> Float.BYTES * values.length),
                new Box(area[0], area[1], area[2], area[3]),
                grid.lattice(),
                detail == null ? null : tiles(new Manifest.Grid(grid.name(), detail, false, null), Manifest.WAVE_PARTS),
                () -> mesh.hasTransports()
                        ? Optional.of(new Transports(
                                archived(Manifest.SECTIONS, MeshArchive::readSections),
                                archived(grid.transportsEntry(), Archive.Reader::floats)))
                        : Optional.empty());
    }

    /** All the waves share one, even if the cache is too small for it. */
    private synchronized Waters waters() {
        if (waters == null) {
            Limit.checkMemory(
                    MESH_GROWTH * (double) entry(Manifest.WATERS).getSize(), "The mesh of model '" + name + "'");
            waters = cached(Manifest.WATERS, Waters.class, MeshArchive::readWaters, Waters::bytes);
        }
        return waters;
    }

    private <T> T cached(String entry, Class<T> type, Function<Archive.Reader, T> reader, ToIntFunction<T> bytes) {
        return TileCache.SHARED.get(
                new TileCache.Key(version + " " + entry + " " + entry(entry).getCrc(), 0),
                type,
                () -> archived(entry, reader),
                bytes);
    }

    private <T> T archived(String entry, Function<Archive.Reader, T> reader) {
        return checkedFirst(entry, Archives.reader(reader));
    }

    /** So that the reader never sizes an array by a damaged count. */
    private <T> T checkedFirst(String entry, Attachment.Reader<T> reader) {
        read(entry, in -> entry);
        return read(entry, reader);
    }

    private TiledGrid tiles(Manifest.Grid grid, List<String> values) {
        List<String> parts = grid.hasError()
                ? Stream.concat(values.stream(), Stream.of(Manifest.ERROR)).toList()
                : values;
        if (manifest.formatVersion() == 1) {
            return floats(grid, parts);
        }
        ZipEntry entry = entry(grid.entry());
        // The checksum tells versions apart even if the file was replaced between its opening and its dating.
        return new StoredGrid(
                zip,
                entry,
                version + " " + entry.getName() + " " + entry.getCrc(),
                grid.lattice(),
                parts.size(),
                e -> damaged(name, "in " + entry.getName() + ", " + e.getMessage(), e));
    }

    private TiledGrid floats(Manifest.Grid grid, List<String> parts) {
        List<FloatGrid.Part> entries = new ArrayList<>();
        for (String part : parts) {
            Long start = starts.get(grid.entry(part));
            if (start == null) {
                Limit.checkMemory(
                        (double) Float.BYTES * parts.size() * grid.lattice().size(),
                        "Model '" + name + "', whose file was packed again by another program and is read in whole"
                                + " grids (import it again to change that),");
                return new FieldTiles(
                        parts.stream().map(each -> field(grid, each)).toList());
            }
            entries.add(new FloatGrid.Part(entry(grid.entry(part)), start));
        }
        return new FloatGrid(file, entries, version, grid.lattice(), (symptom, e) -> damaged(name, symptom, e));
    }

    private Field field(Manifest.Grid grid, String part) {
        return read(grid.entry(part), in -> {
            Lattice lattice = grid.lattice();
            float[] values = new float[lattice.size()];
            ByteBuffer row =
                    ByteBuffer.allocate(lattice.columns() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int first = 0; first < values.length; first += lattice.columns()) {
                if (in.readNBytes(row.array(), 0, row.capacity()) < row.capacity()) {
                    throw new EOFException();
                }
                row.asFloatBuffer().get(values, first, lattice.columns());
            }
            return new Field(lattice, values);
        });
    }

    private <T> T read(String entry, Attachment.Reader<T> reader) {
        try {
            return checked(entry, reader);
        } catch (IOException e) {
            throw damaged(name, entry + " cannot be read", e);
        }
    }

    private ZipEntry entry(String path) {
        ZipEntry entry = zip.getEntry(path);
        if (entry == null) {
            throw damaged(name, path + " is missing", new EOFException());
        }
        return entry;
    }

    private <T> T checked(String path, Attachment.Reader<T> reader) throws IOException {
        ZipEntry entry = entry(path);
        try (CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            InputStream in = new BufferedInputStream(checked, 1 << 16);
            T value = reader.read(in);
            in.transferTo(OutputStream.nullOutputStream());
            if (checked.getChecksum().getValue() != entry.getCrc()) {
                throw damaged(name, path + " fails its checksum", new EOFException());
            }
            return value;
        }
    }

    private static InputException damaged(String name, String symptom, IOException cause) {
        return new InputException(
                "Model '" + name + "' is damaged: " + symptom + ". Restore it from a backup, or make it again.", cause);
    }
}
