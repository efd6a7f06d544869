package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.quality.Corrections;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Plane;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/** Reads the heights of one place out of a source, and refuses a source that holds several places. */
final class PlaceReader {
    /** Metres from the first position past which heights are not one series. */
    private static final double FARTHEST = 300_000;

    /** The same for gauges, which do not move. */
    private static final double FARTHEST_GAUGE = 10_000;

    /** The extent, metres, past which the tide may differ enough to mention. */
    private static final double WIDE = 50_000;

    /** What a height takes while it is read, sorted and fitted. */
    private static final int BYTES_A_HEIGHT = 160;

    private final SeriesRequest request;
    private final AtomicLong count = new AtomicLong();
    private final Set<String> groupsSeen = ConcurrentHashMap.newKeySet();
    private final AtomicReference<double @Nullable []> anchor = new AtomicReference<>();

    private PlaceReader(SeriesRequest request) {
        this.request = request;
    }

    static Place read(HeightSource source, SeriesRequest request, Progress progress) {
        PlaceReader reader = new PlaceReader(request);
        List<Part> parts = Workers.map(source.parts(), progress, "Reading", number -> {
            List<Rows> kept = new ArrayList<>();
            ReadSummary summary = source.read(number, batch -> {
                progress.checkCancelled();
                reader.select(batch).ifPresent(kept::add);
            });
            return new Part(kept, summary);
        });
        return reader.gather(
                parts.stream().flatMap(part -> part.rows.stream()).toList(),
                parts.stream().map(Part::summary).reduce(ReadSummary.EMPTY, ReadSummary::plus));
    }

    private Optional<Rows> select(HeightBatch batch) {
        if (groupsSeen.size() < HeightSeries.MOST_GROUPS) {
            groupsSeen.add(batch.group());
        }
        String station = request.station();
        if (batch.size() == 0 || (station != null && !station.strip().equalsIgnoreCase(batch.group()))) {
            return Optional.empty();
        }
        Box box = request.box();
        if (box != null && Double.isNaN(batch.lat()[0])) {
            throw new InputException("bbox: these heights state no position, so a box cannot choose among them.");
        }
        Corrections corrections = request.corrections();
        double[] stamps = corrections.inUtc(batch.time());
        double[] times = corrections.times(stamps);
        int[] indices = new int[batch.size()];
        int kept = 0;
        for (int i = 0; i < indices.length; i++) {
            boolean inTime =
                    times[i] >= request.start() && times[i] <= request.end() && !corrections.excludes(stamps[i]);
            if (inTime && (box == null || box.contains(batch.lon()[i], batch.lat()[i]))) {
                checkNear(batch.lon()[i], batch.lat()[i]);
                indices[kept++] = i;
            }
        }
        long total = count.addAndGet(kept);
        Limit.SERIES_HEIGHTS.check((double) total, "The series");
        Limit.checkMemory((double) total * BYTES_A_HEIGHT, "A series of this length");
        double[] heights = corrections.heights(stamps, batch.height());
        return kept == 0 ? Optional.empty() : Optional.of(Rows.of(batch, times, heights, Arrays.copyOf(indices, kept)));
    }

    private void checkNear(double lon, double lat) {
        double[] first = anchor.get();
        if (Double.isNaN(lon + lat) || (first != null && first[0] == lon && first[1] == lat)) {
            return;
        }
        if (first == null) {
            anchor.compareAndSet(null, new double[] {lon, lat});
        } else if (Sphere.distance(first[0], first[1], lon, lat) > FARTHEST) {
            throw new InputException("These heights lie more than " + Math.round(FARTHEST / 1000)
                    + " km apart, so they are not one series. Choose a place with `bbox` or `station`, or use"
                    + " AnalyzeTracks.");
        }
    }

    private Place gather(List<Rows> batches, ReadSummary summary) {
        if (batches.isEmpty()) {
            throw new InputException(nothingFound(summary));
        }
        Map<String, Integer> sizes = new TreeMap<>();
        batches.forEach(rows -> sizes.merge(rows.group, rows.time.length, Integer::sum));
        List<String> groups = sizes.keySet().stream()
                .sorted(Comparator.comparing(group -> -sizes.getOrDefault(group, 0)))
                .toList();
        if (groups.size() > HeightSeries.MOST_GROUPS) {
            throw severalGauges(groups);
        }
        Rows placed = batches.stream()
                .filter(rows -> !Double.isNaN(rows.lat[0]))
                .findFirst()
                .orElse(batches.get(0));
        Plane plane = new Plane(placed.lon[0], placed.lat[0]);
        HeightSeries series = new HeightSeries((int) count.get());
        DoubleSummaryStatistics easts = new DoubleSummaryStatistics();
        DoubleSummaryStatistics norths = new DoubleSummaryStatistics();
        Set<Double> latitudes = new HashSet<>();
        for (Rows rows : batches) {
            int group = groups.indexOf(rows.group);
            for (int i = 0; i < rows.time.length; i++) {
                boolean known = !Double.isNaN(rows.lat[i] + rows.lon[i]);
                double east = known ? plane.east(rows.lon[i]) : 0;
                double north = known ? plane.north(rows.lat[i]) : 0;
                series.add(rows.time[i], rows.height[i], east, north, rows.sigma[i], group);
                easts.accept(east);
                norths.accept(north);
                if (known && groups.size() > 1 && latitudes.size() <= groups.size()) {
                    latitudes.add(north);
                }
            }
        }
        double extent = Math.hypot(easts.getMax() - easts.getMin(), norths.getMax() - norths.getMin());
        if (latitudes.size() <= groups.size() && groups.size() > 1 && extent > FARTHEST_GAUGE) {
            throw severalGauges(groups);
        }
        List<String> warnings = extent > WIDE
                ? List.of("The heights spread over " + Math.round(extent / 1000) + " km, and the constants are an"
                        + " average over that. Narrow it with `bbox`, or use AnalyzeTracks.")
                : List.of();
        HeightSeries.Prepared prepared = series.prepare(groups, request.weighted(), request.trend());
        return new Place(
                prepared,
                series.size(),
                groups,
                plane.lon(prepared.east()),
                plane.lat(prepared.north()),
                summary,
                warnings);
    }

    private static InputException severalGauges(List<String> groups) {
        return new InputException("These heights come from " + groups.size() + " different places ("
                + groups.stream().limit(10).collect(Collectors.joining(", ")) + (groups.size() > 10 ? ", ..." : "")
                + "). Choose one with `station`.");
    }

    private String nothingFound(ReadSummary summary) {
        String station = request.station();
        if (summary.heights() == 0) {
            return "There are no valid heights"
                    + (summary.dropped().isEmpty() ? "." : "; dropped: " + summary.dropped() + ".");
        }
        if (station != null && groupsSeen.stream().noneMatch(station.strip()::equalsIgnoreCase)) {
            return "station: no heights are from '" + station + "'. "
                    + (groupsSeen.equals(Set.of(""))
                            ? "They name no station."
                            : "They are from " + String.join(", ", new TreeSet<>(groupsSeen)) + ".");
        }
        return "None of the " + summary.heights() + " heights lies within the `bbox`, `start` and `end` given"
                + (request.corrections().excluded().isEmpty() ? "." : ", and outside `exclude`.");
    }

    /**
     * The heights of a place.
     *
     * @param count how many were selected, before any were merged
     * @param groups the one with most heights first
     * @param lon of their centroid; NaN when not stated
     */
    record Place(
            HeightSeries.Prepared series,
            int count,
            List<String> groups,
            double lon,
            double lat,
            ReadSummary summary,
            List<String> warnings) {}

    private record Part(List<Rows> rows, ReadSummary summary) {}

    private record Rows(String group, double[] time, double[] lon, double[] lat, double[] height, double[] sigma) {
        static Rows of(HeightBatch batch, double[] times, double[] heights, int[] indices) {
            return new Rows(
                    batch.group(),
                    pick(times, indices),
                    pick(batch.lon(), indices),
                    pick(batch.lat(), indices),
                    pick(heights, indices),
                    pick(batch.sigma(), indices));
        }

        private static double[] pick(double @Nullable [] values, int[] indices) {
            if (values != null && values.length == indices.length) {
                return values;
            }
            double[] picked = new double[indices.length];
            for (int i = 0; i < picked.length; i++) {
                picked[i] = values == null ? Double.NaN : values[indices[i]];
            }
            return picked;
        }
    }
}
