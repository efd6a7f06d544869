package org.cotidal.engine.internal.prediction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * Where a model has a tide, and the nearest such place to one that has none. Thread-safe.
 *
 * <p>A place has its own tide if the model has values there and the place is not inland. Otherwise, where the model
 * has no values, the nearest sea is its nearest node that has; and where it spreads them over the land, as fitted and
 * extrapolated models do, the nearest cell of the land mask's sea. On a mesh it is the nearest water. Distances are straight, and may cross land.
 *
 * @param shore gives the shoreline, unless the model is a grid with a finer coast of its own
 * @param mean what the heights stand on, without which there is no tide; null if they are counted from mean sea level
 * @param reach metres: how far to look for the sea
 */
public record ModelSea(
        ModelWaves waves,
        LandMask land,
        Supplier<Optional<Shore>> shore,
        @Nullable MeanLevel mean,
        double reach) {
    /** Degrees. A coastal gauge may stand in a land cell of the mask, but not this far from every sea cell. */
    private static final double SHORE = 0.2;

    /** The mask is tried so many times to each side within {@link #SHORE}, which is oftener than its cells lie. */
    private static final int TRIES = 3;

    /** With no shoreline but its own. */
    public ModelSea(ModelWaves waves, LandMask land, @Nullable MeanLevel mean, double reach) {
        this(waves, land, Optional::empty, mean, reach);
    }

    /** A place at sea, {@code distance} metres from the one that was asked for, whose tide is {@code delay} seconds later and {@code share} times as great. */
    private record Site(double lon, double lat, double distance, double delay, double share, double shareError) {
        Site(double lon, double lat, double distance) {
            this(lon, lat, distance, 0, 1, 0);
        }

        /** A mesh's constants are for its water. On the way from there the tide is delayed and damped, and its error grows. */
        Harmonic ashore(Constituent wave, Harmonic own) {
            return Harmonic.polar(
                    share * own.amplitude(),
                    own.phase() + wave.speed() * delay / Times.HOUR,
                    Math.hypot(
                            own.error(),
                            Math.max(shareError * own.amplitude(), DefaultErrors.ashore(own.amplitude(), distance))));
        }
    }

    /**
     * A place with the model's constants and mean in place of its own; it has no constants if no sea is in reach.
     *
     * @param distance metres to where they were taken: 0 at the place itself, NaN if there are none
     */
    public record Sample(Station station, double distance) {}

    /**
     * That of a model, with the land that a rule gives it.
     *
     * @param infer see {@link Synthesis}, as for {@code longPeriod}
     * @param reach null for {@link ModelWaves#usualReach}
     */
    public static ModelSea of(
            TideModel model,
            LandRule land,
            boolean infer,
            boolean longPeriod,
            @Nullable MeanLevel mean,
            @Nullable Double reach) {
        ModelWaves waves = new ModelWaves(model, infer, longPeriod);
        return new ModelSea(
                waves,
                land.inland(waves.firstGrid()),
                () -> land.shore(waves.firstGrid()),
                mean,
                reach == null ? waves.usualReach() : reach);
    }

    /** The model at each place. */
    public List<Sample> sample(List<Station> places, Progress progress) {
        Cursor cursor = cursor();
        return places.stream()
                .map(place -> {
                    progress.checkCancelled();
                    return cursor.sample(place);
                })
                .toList();
    }

    public Cursor cursor() {
        return new Cursor(this);
    }

    /** Reads the model for one thread. */
    public static final class Cursor {
        private final ModelSea sea;
        private final ModelWaves.Cursor waves;
        private final MeanLevel.@Nullable Cursor mean;

        private Cursor(ModelSea sea) {
            this.sea = sea;
            waves = sea.waves.cursor();
            mean = sea.mean == null ? null : sea.mean.cursor();
        }

        private Sample sample(Station place) {
            Site site = hasTide(place.lon(), place.lat())
                    ? new Site(place.lon(), place.lat(), 0)
                    : nearest(place.lon(), place.lat());
            return new Sample(
                    new Station(
                            place.name(),
                            place.lon(),
                            place.lat(),
                            null,
                            site == null ? Double.NaN : meanAt(site.lon, site.lat),
                            site == null ? Map.of() : constantsAt(site)),
                    site == null ? Double.NaN : site.distance);
        }

        private Map<Constituent, Harmonic> constantsAt(Site site) {
            Map<Constituent, Harmonic> constants = new LinkedHashMap<>(waves.constantsAt(site.lon, site.lat));
            if (site.distance > 0 && sea.waves.mesh().isPresent()) {
                constants.replaceAll(site::ashore);
            }
            return constants;
        }

        /** Fills in the tide of a place, or that of its nearest sea, and says whether either is there. */
        public boolean read(double lon, double lat, LocalTide tide) {
            double[] parts = tide.parts();
            double[] variances = tide.variances();
            if (!inland(lon, lat) && waves.read(lon, lat, parts, variances) && !Double.isNaN(meanAt(lon, lat))) {
                tide.place(lon, lat, lon, lat, 0);
                return true;
            }
            Site site = nearest(lon, lat);
            if (site == null || !waves.read(site.lon, site.lat, parts, variances)) {
                return false;
            }
            for (int k = 0; k < variances.length && sea.waves.mesh().isPresent(); k++) {
                Harmonic wave = site.ashore(
                        sea.waves.synthesis().waves().get(k),
                        new Harmonic(parts[2 * k], parts[2 * k + 1], Math.sqrt(variances[k])));
                parts[2 * k] = wave.inPhase();
                parts[2 * k + 1] = wave.quadrature();
                variances[k] = wave.error() * wave.error();
            }
            tide.place(lon, lat, site.lon, site.lat, site.distance);
            return true;
        }

        /** Fills in the tide of a place in the model's water, be it inland or not, and says whether it is in it. */
        public boolean readOwn(double lon, double lat, LocalTide tide) {
            tide.place(lon, lat, lon, lat, 0);
            return waves.read(lon, lat, tide.parts(), tide.variances());
        }

        /** The sea nearest to a place that has no tide of its own; null if none is in reach. */
        private @Nullable Site nearest(double lon, double lat) {
            Optional<MeshWave> mesh = sea.waves.mesh();
            if (mesh.isPresent()) {
                return mesh.get()
                        .nearest(lon, lat, sea.reach)
                        .filter(spot -> hasTide(spot.lon(), spot.lat()))
                        .map(spot -> site(lon, lat, mesh.get().waters(), spot))
                        .orElse(null);
            }
            if (!waves.covers(lon, lat)) {
                return search(waves.seaLattice(), waves::isSea, lon, lat);
            }
            Lattice cells = sea.land.lattice();
            return search(cells, (column, row) -> !sea.land.isLand(cells.lon(column), cells.lat(row)), lon, lat);
        }

        private Site site(double lon, double lat, Waters waters, Waters.Spot spot) {
            boolean ashore = waters.isLand(lon, lat);
            double upriver = ashore ? Math.max(0, spot.distance() - Waters.QUAYSIDE) : 0;
            Backwaters.Inlet inlet = sea.shore
                    .get()
                    .filter(shore -> ashore)
                    .flatMap(shore -> new Backwaters(shore, waters, sea.waves.lagoons()).between(lon, lat, spot))
                    .orElse(new Backwaters.Inlet(1, 0, 0));
            return new Site(
                    spot.lon(),
                    spot.lat(),
                    spot.distance(),
                    sea.waves.delay(upriver, inlet.lag()),
                    sea.waves.shareUpriver(upriver) * inlet.share(),
                    inlet.error());
        }

        private @Nullable Site search(Lattice lattice, NodeTest candidate, double lon, double lat) {
            double degrees = sea.reach / Sphere.DEGREE;
            // The circle's widest half-width in longitude; all of them once it holds a pole.
            double sine = Math.sin(Math.toRadians(degrees)) / Math.cos(Math.toRadians(lat));
            double across = (sine < 1 ? Math.toDegrees(Math.asin(sine)) : 180) / lattice.lonStep();
            double x = lattice.column(lon);
            int north = (int) Math.min(lattice.rows() - 1, Math.floor(lattice.row(lat + degrees)));
            Site best = null;
            for (int row = (int) Math.max(0, Math.ceil(lattice.row(lat - degrees))); row <= north; row++) {
                for (int column = (int) Math.ceil(x - across); column <= x + across; column++) {
                    if (candidate.test(column, row)) {
                        double distance = Sphere.distance(lon, lat, lattice.lon(column), lattice.lat(row));
                        if (distance <= (best == null ? sea.reach : best.distance)
                                && hasTide(lattice.lon(column), lattice.lat(row))) {
                            best = new Site(lattice.lon(column), lattice.lat(row), distance);
                        }
                    }
                }
            }
            return best;
        }

        private boolean hasTide(double lon, double lat) {
            return !inland(lon, lat) && waves.covers(lon, lat) && !Double.isNaN(meanAt(lon, lat));
        }

        private double meanAt(double lon, double lat) {
            return mean == null ? 0 : mean.at(lon, lat);
        }

        private boolean inland(double lon, double lat) {
            for (int i = -TRIES; i <= TRIES; i++) {
                for (int j = -TRIES; j <= TRIES; j++) {
                    if (!sea.land.isLand(lon + SHORE * i / TRIES, lat + SHORE * j / TRIES)) {
                        return false;
                    }
                }
            }
            return true;
        }
    }

    private interface NodeTest {
        boolean test(int column, int row);
    }
}
