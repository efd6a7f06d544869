package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.fit.FitSettings;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.DepthGrids;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.internal.sea.SurveyedDepths;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Json;
import org.cotidal.formats.grid.internal.DepthOptions;
import org.cotidal.formats.grid.internal.DepthReader.Depths;
import org.cotidal.formats.grid.internal.DepthReport;
import org.cotidal.formats.internal.BundledDepths;
import org.cotidal.formats.internal.coast.BundledShore;
import org.cotidal.formats.store.Archives;
import org.cotidal.formats.store.Attachment;
import org.cotidal.formats.store.StoredModel;
import org.jspecify.annotations.Nullable;

/**
 * The user's depths and shoreline for one request to FitModel. Those named by {@code bathymetry} are read again at each update.
 * Uploaded ones are gone by then, so they are kept, as read, with the model's sums.
 */
final class FitDepths {
    private static final String NOTES = "depths/notes.json";
    private static final String GRIDS = "depths/grids";

    private final FitOptions options;
    private final DepthOptions described;
    private final @Nullable Upload upload;
    private final Access access;
    private final Progress progress;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Depths depths;
    private @Nullable ShorelineInput shoreline;

    private record Notes(DepthReport report, List<Double> box, boolean cropped) {}

    /** Takes the options that the fit was begun with, and this request's upload. */
    FitDepths(FitOptions options, @Nullable Upload upload, Access access, Progress progress) {
        if (upload != null && options.bathymetry() != null) {
            throw new InputException("Give the depths as only one of bathymetry and bathymetryData.");
        }
        this.options = options;
        this.described = options.depthOptions();
        this.upload = upload;
        this.access = access;
        this.progress = progress;
    }

    /** Takes over the uploaded depths of the model that is being updated. A new upload replaces them. */
    void resume(StoredModel stored) {
        Optional<Notes> kept = stored.attachment(NOTES, in -> Json.MAPPER.readValue(in.readAllBytes(), Notes.class));
        if (upload != null && kept.isEmpty()) {
            throw StoredFit.kept("bathymetryData");
        }
        if (upload == null && kept.isPresent()) {
            Notes notes = kept.get();
            List<Double> edges = notes.box();
            List<Field> grids =
                    stored.attachment(GRIDS, Archives.reader(FitDepths::read)).orElseThrow();
            depths = new Depths(
                    new DepthGrids(grids, notes.report().belowLowWater()),
                    notes.report(),
                    new Box(edges.get(0), edges.get(1), edges.get(2), edges.get(3)),
                    notes.cropped());
        }
    }

    /** The sea in and round a box: the user's depths over the bundled ones, inside the best shore. */
    Bathymetry around(Box box, DoubleBinaryOperator lowWater) {
        String polygons = options.shoreline();
        if (shoreline == null && polygons != null) {
            shoreline = ShorelineInput.read(access, polygons, options.shorelineKind(), BundledShore.shore(), progress);
            warnings.addAll(shoreline.warnings());
        }
        Shore shore = shoreline == null ? BundledShore.shore() : shoreline.shore();
        return SurveyedDepths.over(BundledDepths.within(shore), shore, within(box), lowWater);
    }

    /** The user's depths there; {@link DepthGrids#NONE} if there are none. */
    private DepthGrids within(Box box) {
        String source = options.bathymetry();
        if (depths != null && depths.box().equals(box)) {
            return depths.grids();
        }
        if (source != null) {
            depths = GridInputs.depths(access, source, described, box, progress);
        } else if (upload != null) {
            depths = GridInputs.depths(access, upload, described, box, progress);
        } else if (depths != null && depths.cropped() && !covers(depths.box(), box)) {
            warnings.add("The uploaded depths were kept only for the area of the earlier fit, and this one is wider."
                    + " Give bathymetryData with an update to use them in all of it.");
        }
        return depths == null ? DepthGrids.NONE : depths.grids();
    }

    private static boolean covers(Box outer, Box inner) {
        return outer.south() <= inner.south()
                && inner.north() <= outer.north()
                && (outer.width() >= 360
                        || Angles.wrap360(inner.west() - outer.west()) + inner.width() <= outer.width());
    }

    /** Null if no depths of the user's were used. */
    @Nullable
    DepthReport report() {
        return depths == null ? null : depths.report();
    }

    /** Null if no shoreline of the user's was used. */
    ShorelineInput.@Nullable Reading shoreline() {
        return shoreline == null ? null : shoreline.reading();
    }

    List<String> warnings() {
        if (depths != null) {
            return Stream.concat(depths.report().warnings().stream(), warnings.stream())
                    .toList();
        }
        if (upload != null) {
            return List.of("The input bathymetryData was ignored: only the tides of method "
                    + FitSettings.Method.DYNAMIC + " use depths.");
        }
        return options.bathymetry() == null && !described.equals(DepthOptions.NONE)
                ? List.of("The inputs that describe a bathymetry were ignored, as none was given.")
                : warnings;
    }

    /** What an update needs beside the fit's sums. */
    Map<String, Attachment> attachments() {
        if (depths == null || options.bathymetry() != null) {
            return Map.of();
        }
        Box box = depths.box();
        Notes notes =
                new Notes(depths.report(), List.of(box.west(), box.south(), box.east(), box.north()), depths.cropped());
        List<Field> grids = depths.grids().grids();
        return Map.of(
                NOTES,
                out -> out.write(Json.MAPPER.writeValueAsBytes(notes)),
                GRIDS,
                Archives.attachment(out -> write(grids, out)));
    }

    /** A row at a time, as an archive copies each item whole. */
    private static void write(List<Field> grids, Archive.Writer out) {
        out.count(grids.size());
        for (Field grid : grids) {
            Lattice lattice = grid.lattice();
            out.doubles(lattice.west(), lattice.south(), lattice.lonStep(), lattice.latStep());
            out.count(lattice.columns());
            out.count(lattice.rows());
            float[] line = new float[lattice.columns()];
            for (int row = 0; row < lattice.rows(); row++) {
                System.arraycopy(grid.values(), row * line.length, line, 0, line.length);
                out.floats(line);
            }
        }
    }

    private static List<Field> read(Archive.Reader in) {
        List<Field> grids = new ArrayList<>();
        double bytes = 0;
        for (long left = in.count(); left > 0; left--) {
            double[] place = in.doubles();
            Lattice lattice = new Lattice(place[0], place[1], place[2], place[3], (int) in.count(), (int) in.count());
            bytes += (double) Float.BYTES * lattice.size();
            Limit.checkMemory(bytes, "The model's depths");
            float[] values = new float[lattice.size()];
            for (int row = 0; row < lattice.rows(); row++) {
                System.arraycopy(in.floats(), 0, values, row * lattice.columns(), lattice.columns());
            }
            grids.add(new Field(lattice, values));
        }
        return grids;
    }
}
