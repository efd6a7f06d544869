package org.cotidal.engine.internal.ledger;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.sea.LongitudeExtent;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/**
 * All that Cotidal 1.0.0 remembered of a fit's heights: the first of each batch that it read, their number, and for
 * the orthonormal method the time of the last. That cannot tell which heights are held, only that some are or are
 * likely to be, so an update that overlaps them is refused.
 *
 * <p>Where the end of the record is unknown, the heights that must follow the last mark are taken to have come at the
 * rate of the new ones. Heights of the same period and sea are accepted if they pass two marks by, as those of another
 * satellite do.
 */
public final class BatchMarks {
    /** The most heights that followed one mark. */
    private static final int BATCH = 1 << 14;

    /** How much the rate of the heights may have differed from that of the new ones. */
    private static final double RATE_ERROR = 0.1;

    /** Metres. A pass is marked where it enters its file's region, which may be this much wider than the new heights'. */
    private static final double MARGIN = 5 * Sphere.DEGREE;

    private static final String REMEDY =
            " It was stored by Cotidal 1.0.0, which did not record each height, so they cannot be skipped."
                    + " Give only later heights, or fit them all again with overwrite=true.";

    private final List<Mark> marks;
    private final double[] times;
    private final long heights;
    private final double end;

    private record Mark(double time, double lon, double lat) {}

    /**
     * Takes what was stored.
     *
     * @param numbers the time, longitude and latitude of each mark
     * @param end the time of the last height; NaN when unknown
     */
    public BatchMarks(double[] numbers, long heights, double end) {
        marks = IntStream.range(0, numbers.length / 3)
                .mapToObj(i -> new Mark(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]))
                .sorted(Comparator.comparingDouble(Mark::time))
                .toList();
        times = marks.stream().mapToDouble(Mark::time).toArray();
        this.heights = heights;
        this.end = end;
    }

    /** Reads the heights once, and refuses them if they overlap. Returns a warning if that cannot be ruled out. */
    public Optional<String> check(HeightSource source, Box box, Progress progress) {
        if (marks.isEmpty()) {
            return Optional.empty();
        }
        LongitudeExtent extent = new LongitudeExtent();
        DoubleSummaryStatistics period = new DoubleSummaryStatistics();
        Workers.map(source.parts(), progress, "Looking for new heights", part -> {
                    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
                    LongitudeExtent area = new LongitudeExtent();
                    source.read(part, batch -> survey(batch, box, own, area));
                    extent.add(area);
                    return own;
                })
                .forEach(period::combine);
        if (period.getCount() == 0 || period.getMax() < times[0]) {
            return Optional.empty();
        }
        double last = times[times.length - 1];
        double interval = (period.getMax() - period.getMin()) / (double) period.getCount();
        double fewest = (double) Math.max(0, heights - (long) BATCH * (marks.size() - 1));
        double most = (double) Math.min(BATCH, heights);
        double earliestEnd = Double.isNaN(end) ? last + (1 - RATE_ERROR) * fewest * interval : end;
        double latestEnd = Double.isNaN(end) ? last + (1 + RATE_ERROR) * most * interval : end;
        Box near = extent.box(MARGIN);
        Box among = extent.box(0);
        long passed = marks.stream()
                .filter(mark -> mark.time() > period.getMin() && mark.time() < period.getMax())
                .filter(mark -> among.contains(mark.lon(), mark.lat()))
                .count();
        if (period.getMin() <= earliestEnd
                && passed < 2
                && marks.stream().anyMatch(mark -> near.contains(mark.lon(), mark.lat()))) {
            throw new InputException("update: the model probably already holds some of these heights, which begin at "
                    + Times.instant(period.getMin()) + ": it has heights of this sea from " + Times.instant(times[0])
                    + " to " + (Double.isNaN(end) ? "about " : "") + Times.instant(Math.rint(earliestEnd)) + "."
                    + REMEDY);
        }
        return period.getMin() > latestEnd
                ? Optional.empty()
                : Optional.of("The model's first heights were stored by Cotidal 1.0.0, which did not record each one."
                        + " These were taken as new; any that it held now count twice.");
    }

    private void survey(HeightBatch batch, Box box, DoubleSummaryStatistics period, LongitudeExtent area) {
        for (int row = 0; row < batch.size(); row++) {
            double time = batch.time()[row];
            double lon = batch.lon()[row];
            double lat = batch.lat()[row];
            if (box.contains(lon, lat)) {
                period.accept(time);
                area.add(lon, lat);
                if (isMark(time, lon, lat)) {
                    throw new InputException(
                            "update: the model already holds the heights from " + Times.instant(time) + "." + REMEDY);
                }
            }
        }
    }

    private boolean isMark(double time, double lon, double lat) {
        int found = Arrays.binarySearch(times, time - Tolerance.TIME);
        for (int i = found < 0 ? -found - 1 : found; i < times.length && times[i] <= time + Tolerance.TIME; i++) {
            if (Sphere.distance(lon, lat, marks.get(i).lon(), marks.get(i).lat()) <= Tolerance.PLACE * Sphere.DEGREE) {
                return true;
            }
        }
        return false;
    }

    public void writeTo(Archive.Writer out) {
        out.doubles(marks.stream()
                .flatMapToDouble(mark -> Arrays.stream(new double[] {mark.time(), mark.lon(), mark.lat()}))
                .toArray());
        out.count(heights);
        out.doubles(end);
    }

    public static BatchMarks readFrom(Archive.Reader in) {
        return new BatchMarks(in.doubles(), in.count(), in.doubles()[0]);
    }
}
