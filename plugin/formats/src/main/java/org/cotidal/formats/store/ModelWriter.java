package org.cotidal.formats.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.Json;
import org.jspecify.annotations.Nullable;

/** Writes the layout that {@link Manifest} describes, holding one wave at a time. */
final class ModelWriter {
    private static final int CHUNK = 1 << 14;

    private ModelWriter() {}

    static void write(
            OutputStream out,
            TideModel model,
            Map<String, ?> history,
            Map<String, Attachment> attachments,
            Progress progress)
            throws IOException {
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
        // Floats shrink by a tenth at best, and deflating them would take longer than many fits.
        zip.setLevel(Deflater.NO_COMPRESSION);
        List<Manifest.Grid> waves = new ArrayList<>();
        for (Constituent wave : model.constituents()) {
            progress.checkCancelled();
            progress.report((double) waves.size() / model.constituents().size(), "Storing the model");
            WaveField field = model.wave(wave);
            Manifest.Grid grid = new Manifest.Grid(wave.name(), field.lattice(), field.error() != null);
            write(zip, grid.entry(Manifest.IN_PHASE), field.inPhase());
            write(zip, grid.entry(Manifest.QUADRATURE), field.quadrature());
            write(zip, grid.entry(Manifest.ERROR), field.error());
            waves.add(grid);
        }
        List<Manifest.Grid> surfaces = new ArrayList<>();
        for (Surface surface : model.surfaces()) {
            SurfaceField field = model.surface(surface);
            Manifest.Grid grid = new Manifest.Grid(surface.toString(), field.lattice(), field.error() != null);
            write(zip, grid.entry(Manifest.HEIGHT), field.height());
            write(zip, grid.entry(Manifest.ERROR), field.error());
            surfaces.add(grid);
        }
        for (Map.Entry<String, Attachment> attachment : attachments.entrySet()) {
            zip.putNextEntry(new ZipEntry(Manifest.ATTACHMENTS + attachment.getKey()));
            attachment.getValue().writeTo(zip);
        }
        Map<String, JsonNode> reports = new LinkedHashMap<>();
        history.forEach((process, report) -> reports.put(process, Json.MAPPER.valueToTree(report)));
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
        Json.MAPPER.writeValue(zip, new Manifest(Manifest.VERSION, now, model.conventions(), waves, surfaces, reports));
        zip.finish();
        zip.flush();
    }

    private static void write(ZipOutputStream zip, String entry, @Nullable Field field) throws IOException {
        if (field == null) {
            return;
        }
        zip.putNextEntry(new ZipEntry(entry));
        ByteBuffer buffer = ByteBuffer.allocate(CHUNK * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int first = 0; first < field.values().length; first += CHUNK) {
            int count = Math.min(CHUNK, field.values().length - first);
            buffer.asFloatBuffer().put(field.values(), first, count);
            zip.write(buffer.array(), 0, count * Float.BYTES);
        }
    }
}
