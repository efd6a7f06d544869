package org.cotidal.engine.orthonormal;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.jspecify.annotations.Nullable;

/** One thread's share of a reading: it weighs heights, takes the reference surface off them, and adds them to sums. */
final class Accumulator {

    private static final int CHUNK = 8192;
    /** Enough to tell one group from several, however many a record has. */
    private static final int MOST_GROUPS = 2;

    private final HeightSums sums;
    private final @Nullable Box box;
    private final @Nullable Field reference;
    private final HeightBuffer samples = new HeightBuffer(CHUNK);
    private final TimeWindows windows;
    private final NormalPoints normalPoints;
    private final Set<String> groups = new HashSet<>();
    private ReadSummary summary = ReadSummary.EMPTY;
    private long outside;
    private long unplaced;
    private long unreferenced;

    private Accumulator(int degree, List<Constituent> waves, OrthonormalOptions options) {
        sums = new HeightSums(degree, waves);
        box = options.box();
        reference = options.reference();
        double fastest = Math.toRadians(
                        waves.stream().mapToDouble(Constituent::speed).max().orElse(0))
                / Times.HOUR;
        windows = new TimeWindows(sums, fastest);
        normalPoints = new NormalPoints(degree, fastest, CHUNK, windows);
    }

    /** The sums of an earlier record and a new one together, and what reading the new one found. */
    record Reading(HeightSums sums, ReadSummary summary) {}

    static Reading read(HeightSource source, HeightSums earlier, OrthonormalOptions options, Progress progress) {
        List<Accumulator> shares = Workers.forEach(
                source.parts(),
                progress,
                "Reading heights",
                () -> new Accumulator(earlier.degree(), earlier.waves(), options),
                (share, part) -> share.read(source, part, progress));
        HeightSums sums = new HeightSums(earlier.degree(), earlier.waves());
        ReadSummary summary = ReadSummary.EMPTY;
        Set<String> groups = new HashSet<>();
        for (Accumulator share : shares) {
            sums.add(share.sums);
            summary = summary.plus(share.summary).plus(share.dropped());
            groups.addAll(share.groups);
        }
        if (sums.count() == 0) {
            throw new InputException("There are no heights to fit."
                    + (summary.dropped().isEmpty() ? "" : " Left out: " + summary.dropped() + "."));
        }
        sums.add(earlier);
        List<String> warnings = groups.size() < MOST_GROUPS
                ? List.of()
                : List.of("The heights come from several missions or gauges, and this method estimates no bias"
                        + " between them.");
        return new Reading(sums, summary.plus(new ReadSummary(0, Map.of(), List.of(), warnings)));
    }

    private void read(HeightSource source, int part, Progress progress) {
        summary = summary.plus(source.read(part, batch -> {
            progress.checkCancelled();
            add(batch);
        }));
        // So that no window spans two parts, and the sums do not depend on which thread read which.
        windows.flush();
    }

    private void add(HeightBatch batch) {
        if (groups.size() < MOST_GROUPS && !batch.group().isEmpty()) {
            groups.add(batch.group());
        }
        int[] order = timeOrder(batch.time());
        for (int first = 0; first < batch.size(); first += CHUNK) {
            load(batch, order, first, Math.min(batch.size(), first + CHUNK));
            sums.tally(samples);
            normalPoints.add(samples);
        }
    }

    private void load(HeightBatch batch, int @Nullable [] order, int from, int to) {
        double[] sigma = batch.sigma();
        samples.size = 0;
        for (int k = from; k < to; k++) {
            int i = order == null ? k : order[k];
            double lon = batch.lon()[i];
            double lat = batch.lat()[i];
            if (Double.isNaN(lon) || !(Math.abs(lat) <= 90)) {
                unplaced++;
            } else if (box != null && !box.contains(lon, lat)) {
                outside++;
            } else {
                double height = batch.height()[i] - (reference == null ? 0 : reference.smoothAt(lon, lat));
                if (Double.isNaN(height)) {
                    unreferenced++;
                } else {
                    double root = sigma == null ? 1 / DefaultErrors.HEIGHT_IN_SERIES : 1 / sigma[i];
                    samples.add(batch.time()[i], Angles.wrap180(lon), lat, height, root);
                }
            }
        }
    }

    /** The indices of the times in rising order; null if they stand so already. */
    private static int @Nullable [] timeOrder(double[] times) {
        for (int i = 1; i < times.length; i++) {
            if (times[i] < times[i - 1]) {
                return IntStream.range(0, times.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(index -> times[index]))
                        .mapToInt(Integer::intValue)
                        .toArray();
            }
        }
        return null;
    }

    private ReadSummary dropped() {
        return new DropCounts()
                .add(DropCause.OUTSIDE_BBOX, outside)
                .add(DropCause.NO_POSITION, unplaced)
                .add(DropCause.OUTSIDE_REFERENCE, unreferenced)
                .summary();
    }
}
