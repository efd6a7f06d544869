package org.cotidal.engine.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.prediction.ModelHeights;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/**
 * A model against heights that it was not fitted to, read as a stream. Heights above an ellipsoid are compared with
 * the model's mean sea level plus its tide, in their own conventions; any others with the tide alone. Where
 * the heights or the model have no tide, mean sea level alone is compared.
 *
 * @param withMeanSeaLevel whether the model's mean sea level took part
 * @param heights the differences of all the heights
 * @param stations the same for each gauge or mission that the files name
 * @param dropped how many heights were left out, by cause
 */
public record HeightCheck(
        boolean withMeanSeaLevel,
        Differences heights,
        List<Group> stations,
        Map<String, Long> dropped,
        List<String> formats,
        List<String> warnings) {

    /** The differences of one gauge or mission. */
    public record Group(String name, Differences heights) {}

    /** The same, with more to say. */
    public HeightCheck withWarnings(List<String> more) {
        return new HeightCheck(
                withMeanSeaLevel,
                heights,
                stations,
                dropped,
                formats,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /**
     * Compares the heights within a box, or all of them if it is null.
     *
     * @param infer whether to add the minor waves that the model lacks
     */
    public static HeightCheck of(
            TideModel model, HeightSource source, @Nullable Box box, boolean infer, Progress progress) {
        boolean withMean = source.conventions().reference() == Reference.ELLIPSOID;
        Supplier<Modelled> heights = modelled(model, source.conventions(), infer);
        List<Share> shares = Workers.forEach(
                source.parts(),
                progress,
                "Comparing heights",
                () -> new Share(heights.get(), box),
                (share, part) -> share.read(source, part, progress));
        Map<String, Differences.Tally> groups = new TreeMap<>();
        ReadSummary summary = ReadSummary.EMPTY;
        for (Share share : shares) {
            share.groups.forEach((name, tally) -> groups.merge(name, tally, Differences.Tally::add));
            summary = summary.plus(share.summary).plus(share.dropped.summary());
        }
        Differences.Tally all = new Differences.Tally();
        groups.values().forEach(all::add);
        if (all.result().count() == 0) {
            throw new InputException("No height can be compared with the model."
                    + (summary.dropped().isEmpty() ? "" : " Left out: " + summary.dropped() + "."));
        }
        List<Group> named = groups.entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue().result()))
                .filter(group -> !group.name.isEmpty() && group.heights.count() > 0)
                .toList();
        List<String> warnings = new ArrayList<>(warnings(model.conventions(), source.conventions()));
        warnings.addAll(summary.warnings());
        return new HeightCheck(withMean, all.result(), named, summary.dropped(), summary.formats(), warnings);
    }

    /** The model's counterpart of a height. */
    @FunctionalInterface
    private interface Modelled {
        double at(double seconds, double lon, double lat);
    }

    /** Gives each thread the model's heights. */
    private static Supplier<Modelled> modelled(TideModel model, Conventions heights, boolean infer) {
        boolean withMean = heights.reference() == Reference.ELLIPSOID;
        DoubleBinaryOperator level = withMean ? mean(model, heights) : (lon, lat) -> 0;
        if (withMean && (heights.tide() == TideKind.NONE || model.constituents().isEmpty())) {
            return () -> (seconds, lon, lat) -> level.applyAsDouble(lon, lat);
        } else if (heights.tide() == TideKind.NONE) {
            throw new InputException(
                    "These heights hold neither the tide nor mean sea level, so nothing can be compared.");
        }
        ModelHeights tide = new ModelHeights(model, level, infer);
        return () -> tide.cursor()::at;
    }

    /** The model's mean sea level in the conventions of the heights. */
    private static DoubleBinaryOperator mean(TideModel model, Conventions heights) {
        if (!model.surfaces().contains(Surface.MSL)) {
            throw new InputException("These heights are above an ellipsoid, and the model has no mean sea level to take"
                    + " off them. Compare anomalies: give anomalies=true, if the files have a mean sea surface.");
        }
        if (heights.ellipsoid() == Ellipsoid.UNKNOWN || heights.tideSystem() == TideSystem.UNKNOWN) {
            throw new InputException("The heights do not state their ellipsoid or their permanent-tide system, so the"
                    + " model cannot be converted to them. Give ellipsoid and tideSystem.");
        }
        HeightConversion conversion =
                HeightConversion.of(model.conventions(), heights.ellipsoid(), heights.tideSystem());
        GridCursor mean = model.tiles(Surface.MSL).cursor();
        return (lon, lat) -> mean.height(lon, lat) + conversion.shift(lat);
    }

    private static List<String> warnings(Conventions model, Conventions heights) {
        List<String> warnings = new ArrayList<>(TideKinds.warnings(model.tide(), heights.tide()));
        if (heights.reference() == Reference.GAUGE || heights.reference() == Reference.UNKNOWN) {
            warnings.add(
                    "The zero of these heights is not tied to the model, so they were compared with its tide alone."
                            + " Their own mean is in the differences: go by the standard deviation of each station.");
        }
        return warnings;
    }

    /** One thread's share of the comparison. */
    private static final class Share {
        private final Modelled model;
        private final @Nullable Box box;
        private final Map<String, Differences.Tally> groups = new HashMap<>();
        private final DropCounts dropped = new DropCounts();
        private ReadSummary summary = ReadSummary.EMPTY;

        Share(Modelled model, @Nullable Box box) {
            this.model = model;
            this.box = box;
        }

        void read(HeightSource source, int part, Progress progress) {
            summary = summary.plus(source.read(part, batch -> {
                progress.checkCancelled();
                add(batch);
            }));
        }

        private void add(HeightBatch batch) {
            Differences.Tally tally = groups.computeIfAbsent(batch.group(), name -> new Differences.Tally());
            for (int i = 0; i < batch.size(); i++) {
                double lon = batch.lon()[i];
                double lat = batch.lat()[i];
                if (Double.isNaN(lon + lat)) {
                    dropped.add(DropCause.NO_POSITION, 1);
                } else if (box != null && !box.contains(lon, lat)) {
                    dropped.add(DropCause.OUTSIDE_BBOX, 1);
                } else {
                    double difference = model.at(batch.time()[i], lon, lat) - batch.height()[i];
                    tally.add(difference, 1);
                    if (Double.isNaN(difference)) {
                        dropped.add(DropCause.OUTSIDE_MODEL, 1);
                    }
                }
            }
        }
    }
}
