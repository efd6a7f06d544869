package org.cotidal.formats.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.mesh.MeshArchive;
import org.cotidal.engine.internal.mesh.MeshSource;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Transports;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.internal.tiles.Precision;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Json;
import org.cotidal.formats.internal.tiff.LercTiffWriter;
import org.jspecify.annotations.Nullable;

/** Writes the layout that {@link Manifest} describes, holding one tile at a time. */
final class ModelWriter {
    private final ZipOutputStream zip;
    private final FileChannel scratch;
    private final Progress progress;
    private @Nullable Waters waters;
    private boolean hasSections;
    private int written;

    /** Takes a {@code scratch} file for each grid in turn: a zip must know an entry's length and checksum ahead. */
    ModelWriter(OutputStream out, FileChannel scratch, Progress progress) {
        zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
        // A fit's sums shrink by a tenth at best, and deflating them would take longer than many fits.
        zip.setLevel(Deflater.NO_COMPRESSION);
        this.scratch = scratch;
        this.progress = progress;
    }

    void write(TideModel model, Map<String, ?> history, Map<String, Attachment> attachments) throws IOException {
        int count = model.constituents().size()
                + Arrays.stream(Companion.values())
                        .flatMap(kind -> model.companion(kind).stream())
                        .mapToInt(companion -> companion.constituents().size())
                        .sum();
        List<Manifest.Grid> waves = writeWaves("", model, count, 1);
        Map<String, List<Manifest.Grid>> companions = new LinkedHashMap<>();
        for (Companion kind : Companion.values()) {
            TideModel companion = model.companion(kind).orElse(null);
            // The load tide is a twentieth of the ocean's, and its small waves are under a millimetre.
            int fineness = kind == Companion.LOAD ? 20 : 1;
            if (companion != null) {
                companions.put(kind.toString(), writeWaves(kind + "/", companion, count, fineness));
            }
        }
        List<Manifest.Grid> surfaces = new ArrayList<>();
        for (Surface surface : model.surfaces()) {
            surfaces.add(write(surface.toString(), model.source(surface), Manifest.SURFACE_PARTS.size(), 1));
        }
        for (Map.Entry<String, Attachment> attachment : attachments.entrySet()) {
            put(Manifest.ATTACHMENTS + attachment.getKey(), attachment.getValue());
        }
        Map<String, JsonNode> reports = new LinkedHashMap<>();
        history.forEach((process, report) -> reports.put(process, Json.MAPPER.valueToTree(report)));
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
        Json.MAPPER.writeValue(
                zip,
                new Manifest(
                        Manifest.VERSION,
                        now,
                        model.conventions(),
                        model.agency(),
                        waves,
                        surfaces,
                        companions,
                        model.hasOwnCoast(),
                        reports));
        zip.finish();
        zip.flush();
    }

    private List<Manifest.Grid> writeWaves(String folder, TideModel model, int count, int fineness) throws IOException {
        List<Manifest.Grid> waves = new ArrayList<>();
        for (Constituent wave : model.constituents()) {
            progress.report((double) written++ / count, "Storing the model");
            GridSource source = model.source(wave);
            MeshWave onMesh = source instanceof MeshSource mesh ? mesh.open() : null;
            // A file holds one mesh. A program may have put waves of another beside it, and those are kept as grids.
            waves.add(
                    onMesh != null && (waters == null || waters.equals(onMesh.waters()))
                            ? write(folder + wave.name(), onMesh)
                            : write(folder + wave.name(), source, Manifest.WAVE_PARTS.size(), fineness));
        }
        return waves;
    }

    private Manifest.Grid write(String name, MeshWave wave) throws IOException {
        if (waters == null) {
            waters = wave.waters();
            pack(Manifest.WATERS, out -> MeshArchive.write(wave.waters(), out));
        }
        TiledGrid detail = wave.detail();
        Transports transports = wave.transports().get().orElse(null);
        Box area = wave.area();
        Manifest.Grid grid = new Manifest.Grid(
                name,
                wave.lattice(),
                true,
                new Manifest.OnMesh(
                        new double[] {area.west(), area.south(), area.east(), area.north()},
                        detail == null ? null : detail.lattice(),
                        transports != null));
        put(grid.nodesEntry(), Archives.attachment(out -> out.floats(wave.values())));
        if (detail != null) {
            write(name, () -> detail, Manifest.WAVE_PARTS.size(), 1);
        }
        if (transports != null) {
            if (!hasSections) {
                hasSections = true;
                pack(Manifest.SECTIONS, out -> MeshArchive.write(transports.sections(), out));
            }
            put(grid.transportsEntry(), Archives.attachment(out -> out.floats(transports.flows())));
        }
        return grid;
    }

    /** Writes an entry that deflating shrinks several times. */
    private void pack(String entry, Consumer<Archive.Writer> content) throws IOException {
        zip.closeEntry();
        zip.setLevel(Deflater.BEST_SPEED);
        put(entry, Archives.attachment(content));
        zip.closeEntry();
        zip.setLevel(Deflater.NO_COMPRESSION);
    }

    private void put(String entry, Attachment content) throws IOException {
        zip.putNextEntry(new ZipEntry(entry));
        content.writeTo(zip);
    }

    private Manifest.Grid write(String name, GridSource source, int errorPart, int fineness) throws IOException {
        progress.checkCancelled();
        Packer packer = new Packer(fineness);
        try {
            source.scan(packer);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        LercTiffWriter tiff = Objects.requireNonNull(packer.tiff);
        tiff.finish();
        Manifest.Grid grid =
                new Manifest.Grid(name, Objects.requireNonNull(packer.lattice), tiff.hasValues(errorPart), null);
        CRC32 crc = new CRC32();
        copyScratch(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
        ZipEntry entry = new ZipEntry(grid.entry());
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(scratch.size());
        entry.setCrc(crc.getValue());
        zip.putNextEntry(entry);
        copyScratch(zip);
        return grid;
    }

    private void copyScratch(OutputStream out) throws IOException {
        Channels.newInputStream(scratch.position(0)).transferTo(out);
    }

    /** Packs the tiles of one grid into the scratch file. */
    private final class Packer implements GridSource.Sink {
        private final int fineness;
        private @Nullable Lattice lattice;
        private @Nullable LercTiffWriter tiff;

        Packer(int fineness) {
            this.fineness = fineness;
        }

        @Override
        public void start(Lattice nodes, int parts) {
            try {
                lattice = nodes;
                tiff = new LercTiffWriter(scratch, nodes, parts, Precision.step(nodes) / fineness);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void accept(int across, int up, Tile tile) {
            progress.checkCancelled();
            try {
                Objects.requireNonNull(tiff).write(across, up, tile);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
