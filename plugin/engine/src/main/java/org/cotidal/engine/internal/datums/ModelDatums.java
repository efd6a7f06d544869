package org.cotidal.engine.internal.datums;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.HarmonicDatums.Found;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.MeanLevel;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.water.WaterNet;
import org.cotidal.engine.internal.water.WaterPaths;
import org.jspecify.annotations.Nullable;

/** The height of any {@link Datum} above mean sea level, anywhere in a model: from its waves, tied to official values. Thread-safe. */
public final class ModelDatums {
    /** The datums that charts are reduced to. A chart datum follows the one that its official values are nearest. */
    static final List<Datum> CHARTED = List.of(Datum.LAT, Datum.MLLW, Datum.MLWS, Datum.MLW, Datum.MSL);

    /** Metres by which a mean sea surface or a geoid departs from the true one along a coast, beyond its stated error. */
    private static final double COASTAL_SURFACE = 0.05;

    /**
     * Most of a dynamic fit's error is in the tide's timing, which moves no datum. At gauges withheld from three bays, the
     * errors of M2's amplitude are half those across it.
     */
    private static final double SIZE_SHARE = 0.5;

    private final ModelSea sea;
    private final double sizeShare;
    private final DatumOptions options;
    private final Progress progress;
    private final List<Tie> ties = new ArrayList<>();
    private final List<LocalTide> tides = new ArrayList<>();
    private final Map<Datum, Optional<TiedSurface>> surfaces = new EnumMap<>(Datum.class);
    private @Nullable HarmonicDatums harmonics;
    private @Nullable Stations stations;
    private Datum charted = Datum.MSL;

    /** What is known of the tied stations, for all datums alike. */
    private record Stations(WaterPaths paths, double[][] between) {}

    /** Nothing is searched or measured until a datum is asked for; {@code progress} is heeded for cancelling. */
    public ModelDatums(ModelSea sea, DatumOptions options, Progress progress) {
        this.sea = sea;
        sizeShare = sea.waves().mesh().isPresent() ? SIZE_SHARE : 1;
        this.progress = progress;
        // The same stations count, however far this request looks for the sea.
        ModelSea.Cursor cursor = new ModelSea(
                        sea.waves(), sea.land(), sea.shore(), null, sea.waves().usualReach())
                .cursor();
        for (Tie tie : options.ties()) {
            LocalTide tide = new LocalTide(sea.waves().synthesis());
            if (cursor.read(tie.lon(), tie.lat(), tide)) {
                ties.add(tie);
                tides.add(tide);
            }
        }
        this.options = new DatumOptions(options.epoch(), ties, options.onGeoid());
    }

    public ModelSea sea() {
        return sea;
    }

    public Epoch epoch() {
        return options.epoch();
    }

    /** With only those official values that lie where the model has a tide. */
    public DatumOptions options() {
        return options;
    }

    private boolean isTied(Datum level) {
        return options.stations(level) > 0;
    }

    /** Whether a level can be had. */
    public boolean gives(Datum level) {
        return level == Datum.ELLIPSOID ? sea.mean() != null : level != Datum.GAUGE && !options.lacks(level);
    }

    /** Refuses a level that cannot be had, and readies one that can. {@code input} is what asked for it. */
    public void require(Datum level, String input) {
        options.require(level, input);
        List<String> waves =
                sea.waves().synthesis().waves().stream().map(Object::toString).toList();
        if ((level == Datum.MLWS || level == Datum.MHWS) && !waves.containsAll(List.of("M2", "S2"))) {
            throw new InputException(
                    input + ": " + level + " needs the waves M2 and S2, and the model has " + waves + ".");
        }
        if (level == Datum.ELLIPSOID && options.onGeoid()) {
            surface(Datum.LAND);
        }
        surface(level);
    }

    private synchronized HarmonicDatums harmonics() {
        if (harmonics == null) {
            harmonics = new HarmonicDatums(sea.waves().synthesis(), options.epoch());
        }
        return harmonics;
    }

    /** The surface through a level's official values; empty if there are none. */
    synchronized Optional<TiedSurface> surface(Datum level) {
        if (!surfaces.containsKey(level)) {
            surfaces.put(level, isTied(level) ? tie(level) : Optional.empty());
        }
        return Objects.requireNonNull(surfaces.get(level));
    }

    private Optional<TiedSurface> tie(Datum level) {
        if (stations == null) {
            WaterPaths paths = new WaterPaths(WaterNet.of(sea, tides), tides, progress);
            stations = new Stations(paths, paths.between());
        }
        Stations known = stations;
        if (level == Datum.CD) {
            charted = CHARTED.stream()
                    .min(Comparator.comparingDouble(base -> tied(Datum.CD, base).stream()
                            .mapToDouble(station -> Math.abs(station.difference()))
                            .average()
                            .orElse(Double.POSITIVE_INFINITY)))
                    .orElseThrow();
        }
        List<TiedSurface.Tied> tied = tied(level, level);
        return tied.isEmpty()
                ? Optional.empty()
                : Optional.of(new TiedSurface(tied, known.between, level == Datum.LAND || level == Datum.ELLIPSOID));
    }

    /** The stations with an official value of a level, each with the model's own value of a base. */
    private List<TiedSurface.Tied> tied(Datum level, Datum base) {
        Cursor cursor = cursor();
        return IntStream.range(0, ties.size())
                .boxed()
                .flatMap(k -> ties.get(k).height(level).stream().map(official -> {
                    progress.checkCancelled();
                    cursor.forget();
                    double shift = level == Datum.ELLIPSOID
                            ? Objects.requireNonNull(sea.mean())
                                    .fromUsual()
                                    .shift(tides.get(k).lat())
                            : 0;
                    return new TiedSurface.Tied(
                            k, ties.get(k).name(), official.metres() - shift, cursor.own(base, tides.get(k)));
                }))
                .filter(station -> !Double.isNaN(station.difference()))
                .toList();
    }

    private synchronized WaterPaths paths() {
        return Objects.requireNonNull(stations).paths;
    }

    private synchronized Datum charted() {
        return charted;
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Finds levels for one thread. It is fastest when each place is near the one before. */
    public final class Cursor {
        private final MeanLevel.@Nullable Cursor mean =
                Optional.ofNullable(sea.mean()).map(MeanLevel::cursor).orElse(null);
        private final Map<Datum, Optional<TiedSurface>> known = new EnumMap<>(Datum.class);
        private final double[] metres = new double[ties.size()];
        private HarmonicDatums.@Nullable Cursor waves;
        private @Nullable WaterPaths paths;

        private Cursor() {}

        /** Metres above mean sea level. The model must {@link #gives give} the level. */
        public Height height(Datum level, LocalTide tide) {
            if (level == Datum.MSL) {
                return Height.ZERO;
            }
            Optional<TiedSurface> surface = known.computeIfAbsent(level, ModelDatums.this::surface);
            if (surface.isEmpty() && level == Datum.MTL && (isTied(Datum.MLW) || isTied(Datum.MHW))) {
                Height low = height(Datum.MLW, tide);
                Height high = height(Datum.MHW, tide);
                return new Height((low.metres() + high.metres()) / 2, Math.hypot(low.error(), high.error()) / 2);
            }
            Found own = own(level, tide);
            if (surface.isEmpty()) {
                return own.height();
            }
            if (paths == null) {
                paths = paths();
            }
            paths.from(tide, metres);
            return surface.get().at(own, metres);
        }

        /** A level before it is tied. */
        private Found own(Datum level, LocalTide tide) {
            return switch (level) {
                case LAND -> new Found(0, 0, 2 * COASTAL_SURFACE);
                case ELLIPSOID -> ellipsoid(tide);
                case CD -> own(charted(), tide);
                default -> {
                    if (waves == null) {
                        waves = harmonics().cursor();
                    }
                    Found found = waves.find(level, tide);
                    yield new Found(found.metres(), sizeShare * found.ofWaves(), found.unexplained());
                }
            };
        }

        private Found ellipsoid(LocalTide tide) {
            MeanLevel.Cursor surface = Objects.requireNonNull(mean);
            // A surface may stop short of the shore; a place there then has that of its sea.
            boolean own = !Double.isNaN(surface.at(tide.lon(), tide.lat()));
            double lon = own ? tide.lon() : tide.seaLon();
            double lat = own ? tide.lat() : tide.seaLat();
            double error = surface.error(lon, lat);
            Height land = options.onGeoid() ? height(Datum.LAND, tide) : Height.ZERO;
            return new Found(
                    land.metres() - surface.at(lon, lat),
                    Math.hypot(Double.isNaN(error) ? 0 : error, land.error()),
                    COASTAL_SURFACE);
        }

        /** See {@link HarmonicDatums}: after this, a datum is exact and depends on no earlier place. */
        public void forget() {
            if (waves != null) {
                waves.forget();
            }
        }

        /** What the searches since this was last asked have cost, in heights. */
        public int takeCost() {
            return waves == null ? 0 : HarmonicDatums.COST * waves.takeSearched();
        }
    }
}
