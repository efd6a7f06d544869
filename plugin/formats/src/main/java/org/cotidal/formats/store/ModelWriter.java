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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.internal.tiles.Precision;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Json;
import org.cotidal.formats.internal.tiff.LercTiffWriter;
import org.jspecify.annotations.Nullable;

/** Writes the layout that {@link Manifest} describes, holding one tile at a time. */
final class ModelWriter {
    private final ZipOutputStream zip;
    private final FileChannel scratch;
    private final Progress progress;

    /** Takes a {@code scratch} file for each grid in turn: a zip must know an entry's length and checksum ahead. */
    ModelWriter(OutputStream out, FileChannel scratch, Progress progress) {
        zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
        // A fit's sums shrink by a tenth at best, and deflating them would take longer than many fits.
        zip.setLevel(Deflater.NO_COMPRESSION);
        this.scratch = scratch;
        this.progress = progress;
    }

    void write(TideModel model, Map<String, ?> history, Map<String, Attachment> attachments) throws IOException {
        List<Manifest.Grid> waves = new ArrayList<>();
        for (Constituent wave : model.constituents()) {
            progress.report((double) waves.size() / model.constituents().size(), "Storing the model");
            waves.add(write(wave.name(), model.source(wave), Manifest.WAVE_PARTS.size()));
        }
        List<Manifest.Grid> surfaces = new ArrayList<>();
        for (Surface surface : model.surfaces()) {
            surfaces.add(write(surface.toString(), model.source(surface), Manifest.SURFACE_PARTS.size()));
        }
        for (Map.Entry<String, Attachment> attachment : attachments.entrySet()) {
            zip.putNextEntry(new ZipEntry(Manifest.ATTACHMENTS + attachment.getKey()));
            attachment.getValue().writeTo(zip);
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
                        model.hasOwnCoast(),
                        reports));
        zip.finish();
        zip.flush();
    }

    private Manifest.Grid write(String name, GridSource source, int errorPart) throws IOException {
        progress.checkCancelled();
        Packer packer = new Packer();
        try {
            source.scan(packer);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        LercTiffWriter tiff = Objects.requireNonNull(packer.tiff);
        tiff.finish();
        Manifest.Grid grid = new Manifest.Grid(name, Objects.requireNonNull(packer.lattice), tiff.hasValues(errorPart));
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
        private @Nullable Lattice lattice;
        private @Nullable LercTiffWriter tiff;

        @Override
        public void start(Lattice nodes, int parts) {
            try {
                lattice = nodes;
                tiff = new LercTiffWriter(scratch, nodes, parts, Precision.step(nodes));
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
