package org.cotidal.processes.internal.map;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.atlas.CurrentGrids;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.Sheet;
import org.cotidal.engine.internal.atlas.StreamMarks;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.processes.internal.geotools.ChartFeatures;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The arrows or ellipses of a layer of currents. They are read from the model that is kept beside the layer. Its cells say only
 * where there are any, and its file for what time.
 */
final class MapMarks implements Sheet {
    /** Metres by which a map's coast may lie inland of the model's. */
    private static final double REACH = 2000;

    private static final Pattern STAMP = Pattern.compile("([0-9]{8}T[0-9]{6}Z)\\.tif");

    private final MapScene scene;
    private final MapView probes;
    private final float[] cells;

    /** Takes a scene whose pixels are the probes. */
    MapMarks(MapScene scene) {
        this.scene = scene;
        probes = scene.view();
        cells = probes.values(scene.sea(0)::at);
    }

    SimpleFeatureCollection features(double full) {
        LayerNote note = scene.note().orElseThrow(MapMarks::unsuitable);
        CurrentQuantity quantity = CurrentQuantity.find(note.quantity())
                .filter(CurrentQuantity::hasMarks)
                .orElseThrow(MapMarks::unsuitable);
        double time = quantity.equals(CurrentQuantity.SPEED) ? Times.seconds(time()) : 0;
        try (StoredModel stored = LayerNote.openModel(scene.file().orElseThrow())) {
            TideModel model = stored.model();
            CurrentGrids grids = new CurrentGrids(model, quantity, note.level(), Coastlines.of(model, null), REACH);
            List<StreamMarks.Mark> marks = StreamMarks.of(this, quantity.kind(), grids.cell(time), full);
            return ChartFeatures.marks(marks, probes.toMap(), probes.crs());
        }
    }

    private Instant time() {
        Matcher stamp = STAMP.matcher(scene.granule());
        if (!stamp.find()) {
            throw unsuitable();
        }
        return OffsetDateTime.parse(stamp.group(1), DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmssX", Locale.ROOT))
                .toInstant();
    }

    private static InputException unsuitable() {
        return new InputException("cotidalCurrents needs a layer that Publish made of speed, or of a wave's current.");
    }

    @Override
    public int columns() {
        return probes.width();
    }

    @Override
    public int rows() {
        return cells.length / probes.width();
    }

    @Override
    public double[] onEarth(double x, double y) {
        return probes.onEarth(probes.onMap(x, y));
    }

    @Override
    public boolean isWet(double x, double y) {
        double[] place = onEarth(x, y);
        return !Double.isNaN(scene.sea(0).at(place[0], place[1]));
    }

    @Override
    public boolean isProbeWet(int column, int row) {
        return !Float.isNaN(cells[row * probes.width() + column]);
    }
}
