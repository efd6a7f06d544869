package org.cotidal.engine.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Warning;

/**
 * Sorts the heights of a source by the gauges that measured them. A gauge stays in one place, and measures at least twice a day;
 * an altimeter does neither. The gauges are read a few at a time, so their number is not bounded by memory.
 */
public final class FixedPlaces {

    /** Seconds: high waters alone are a little closer than this. */
    private static final double LONGEST_STEP = 13 * Times.HOUR;

    /** A place needs this many heights in a batch to show its step. */
    private static final int FEWEST = 4;

    /** With more places than this, the heights are a grid or a model's output. */
    private static final int MOST_PLACES = 5000;

    /** The heights that are held at a time: 130 MB. */
    private static final long HELD = 4_000_000;

    /** So many parts are tried for a first height. */
    private static final int PARTS_TRIED = 10;

    private final HeightSource source;
    private final Map<Place, Seen> gauges;
    private final ReadSummary whole;
    private long taken;

    private record Place(String group, double lon, double lat) {}

    /** A gauge's name, and about how many heights it has. */
    private record Seen(String name, long heights) {}

    private FixedPlaces(HeightSource source, Map<Place, Seen> gauges, ReadSummary whole) {
        this.source = source;
        this.gauges = gauges;
        this.whole = whole;
    }

    /** Finds the gauges. Unless the first heights are a gauge's, there are taken to be none and no more is read. */
    public static FixedPlaces in(HeightSource source, Progress progress) {
        if (source.conventions().tide() == TideKind.NONE || !beginsWithGauge(source)) {
            return new FixedPlaces(source, Map.of(), ReadSummary.EMPTY);
        }
        return among(source, progress);
    }

    /** Finds them in heights that are meant to be gauges', whatever comes first. */
    public static FixedPlaces among(HeightSource source, Progress progress) {
        List<FixedPlaces> parts = Workers.map(source.parts(), progress, "Finding the gauges", part -> {
            Map<Place, Seen> found = new LinkedHashMap<>();
            ReadSummary summary = source.read(part, batch -> byPlace(batch).forEach((place, rows) -> {
                if (found.size() <= MOST_PLACES && isRecord(batch, rows)) {
                    String name = place.group.isBlank() ? source.name(part) : place.group;
                    found.merge(place, new Seen(name, rows.length), FixedPlaces::both);
                }
            }));
            return new FixedPlaces(source, found, summary);
        });
        Map<Place, Seen> all = new LinkedHashMap<>();
        parts.forEach(part -> part.gauges.forEach((place, seen) -> all.merge(place, seen, FixedPlaces::both)));
        return new FixedPlaces(
                source,
                all.size() > MOST_PLACES ? Map.of() : all,
                parts.stream().map(part -> part.whole).reduce(ReadSummary.EMPTY, ReadSummary::plus));
    }

    private static Seen both(Seen first, Seen second) {
        return new Seen(first.name, first.heights + second.heights);
    }

    private static boolean beginsWithGauge(HeightSource source) {
        AtomicBoolean gauge = new AtomicBoolean();
        CancellationException enough = new CancellationException();
        try {
            for (int part = 0; part < Math.min(PARTS_TRIED, source.parts()); part++) {
                source.read(part, batch -> {
                    gauge.set(byPlace(batch).values().stream().anyMatch(rows -> isRecord(batch, rows)));
                    throw enough;
                });
            }
        } catch (CancellationException stopped) {
            if (!stopped.equals(enough)) {
                throw stopped;
            }
        }
        return gauge.get();
    }

    private static Map<Place, int[]> byPlace(HeightBatch batch) {
        Map<Place, IntStream.Builder> members = new LinkedHashMap<>();
        for (int row = 0; row < batch.size(); row++) {
            members.computeIfAbsent(
                            new Place(batch.group(), batch.lon()[row], batch.lat()[row]), unused -> IntStream.builder())
                    .add(row);
        }
        Map<Place, int[]> rows = new LinkedHashMap<>();
        members.forEach((place, own) -> rows.put(place, own.build().toArray()));
        return rows;
    }

    private static boolean isRecord(HeightBatch batch, int[] rows) {
        if (rows.length < FEWEST) {
            return false;
        }
        double[] times = Arrays.stream(rows)
                .mapToDouble(row -> batch.time()[row])
                .sorted()
                .distinct()
                .toArray();
        long close = IntStream.range(1, times.length)
                .filter(i -> times[i] - times[i - 1] <= LONGEST_STEP)
                .count();
        // An altimeter's heights at 20 Hz may share a rounded place, but only for a moment.
        return 2 * close >= times.length && times[times.length - 1] - times[0] > Times.HOUR;
    }

    /** Works on each gauge's name and heights, in the order in which the gauges were first seen. */
    public <T> List<T> map(BiFunction<String, List<HeightBatch>, T> work, Progress progress) {
        List<List<Place>> rounds = new ArrayList<>();
        long held = HELD;
        for (Map.Entry<Place, Seen> gauge : gauges.entrySet()) {
            if (held + gauge.getValue().heights > HELD) {
                rounds.add(new ArrayList<>());
                held = 0;
            }
            held += gauge.getValue().heights;
            rounds.get(rounds.size() - 1).add(gauge.getKey());
        }
        List<T> results = new ArrayList<>();
        for (int k = 0; k < rounds.size(); k++) {
            Progress part = progress.part((double) k / rounds.size(), (k + 1.0) / rounds.size());
            List<Place> round = rounds.get(k);
            Map<Place, List<HeightBatch>> heights = gather(Set.copyOf(round), part.part(0, 0.3));
            results.addAll(Workers.map(
                    round.size(),
                    part.part(0.3, 1),
                    "Analysing the gauges",
                    i -> work.apply(name(round.get(i)), Objects.requireNonNull(heights.get(round.get(i))))));
        }
        return results;
    }

    /** Gauges that would share a name, as those of one file without a column of names would, go by their positions. */
    private String name(Place place) {
        String name = Objects.requireNonNull(gauges.get(place)).name;
        boolean shared = place.group.isBlank()
                && gauges.values().stream()
                                .filter(seen -> seen.name.equals(name))
                                .count()
                        > 1;
        return Double.isNaN(place.lat) || !(shared || name.isBlank()) ? name : Warnings.nameOf(place.lon, place.lat);
    }

    private Map<Place, List<HeightBatch>> gather(Set<Place> wanted, Progress progress) {
        Map<Place, List<HeightBatch>> heights = new HashMap<>();
        List<List<HeightBatch>> parts = Workers.map(source.parts(), progress, "Reading the gauges", part -> {
            List<HeightBatch> kept = new ArrayList<>();
            source.read(part, batch -> byPlace(batch).forEach((place, rows) -> {
                if (wanted.contains(place)) {
                    kept.add(batch.select(place.group, rows));
                }
            }));
            return kept;
        });
        for (HeightBatch batch : parts.stream().flatMap(List::stream).toList()) {
            heights.computeIfAbsent(
                            new Place(batch.group(), batch.lon()[0], batch.lat()[0]), unused -> new ArrayList<>())
                    .add(batch);
            taken += batch.size();
        }
        return heights;
    }

    private boolean allTaken() {
        return !gauges.isEmpty() && taken == whole.heights();
    }

    /** What reading all the heights found. */
    public ReadSummary whole() {
        return whole;
    }

    /** What reading found to doubt. */
    public List<Warning> codedWarnings() {
        return whole.codedWarnings();
    }

    /** After {@link #map}: what reading found, but for the count, unless {@link #rest} will say it. */
    ReadSummary reading() {
        return allTaken() ? new ReadSummary(0, whole.dropped(), whole.formats(), whole.warnings()) : ReadSummary.EMPTY;
    }

    /** After {@link #map}: the heights that are no gauge's. */
    HeightSource rest() {
        if (gauges.isEmpty()) {
            return source;
        }
        int parts = allTaken() ? 0 : source.parts();
        return new HeightSource() {
            @Override
            public Conventions conventions() {
                return source.conventions();
            }

            @Override
            public int parts() {
                return parts;
            }

            @Override
            public ReadSummary read(int part, Consumer<HeightBatch> sink) {
                AtomicLong passed = new AtomicLong();
                ReadSummary summary = source.read(part, batch -> {
                    int[] rows = IntStream.range(0, batch.size())
                            .filter(row ->
                                    !gauges.containsKey(new Place(batch.group(), batch.lon()[row], batch.lat()[row])))
                            .toArray();
                    passed.addAndGet(batch.size() - rows.length);
                    if (rows.length > 0) {
                        sink.accept(batch.select(batch.group(), rows));
                    }
                });
                return summary.plus(new ReadSummary(-passed.get(), Map.of(), List.of(), List.of()));
            }
        };
    }
}
