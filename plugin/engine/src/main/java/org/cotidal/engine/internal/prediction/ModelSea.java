package org.cotidal.engine.internal.prediction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.statistics.DefaultErrors;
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
 * @param mean makes, for one thread, the mean sea level above the zero of the heights, by longitude and latitude
 * @param reach metres: how far to look for the sea
 */
public record ModelSea(ModelWaves waves, LandMask land, Supplier<DoubleBinaryOperator> mean, double reach) {
    /** Degrees. A coastal gauge may stand in a land cell of the mask, but not this far from every sea cell. */
    private static final double SHORE = 0.2;

    /** The mask is tried so many times to each side within {@link #SHORE}, which is oftener than its cells lie. */
    private static final int TRIES = 3;

    /** A place at sea, {@code distance} metres from the one that was asked for, whose tide is {@code delay} seconds later and {@code share} times as great. */
    record Site(double lon, double lat, double distance, double delay, double share) {
        Site(double lon, double lat, double distance) {
            this(lon, lat, distance, 0, 1);
        }
    }

    /**
     * A place with the model's constants and mean in place of its own; it has no constants if no sea is in reach.
     *
     * @param distance metres to where they were taken: 0 at the place itself, NaN if there are none
     */
    public record Sample(Station station, double distance) {}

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

    Cursor cursor() {
        return new Cursor(this);
    }

    /** Reads the model for one thread. */
    static final class Cursor {
        private final ModelSea sea;
        private final ModelWaves.Cursor waves;
        private final DoubleBinaryOperator mean;

        private Cursor(ModelSea sea) {
            this.sea = sea;
            waves = sea.waves.cursor();
            mean = sea.mean.get();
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
                            site == null ? Double.NaN : mean.applyAsDouble(site.lon, site.lat),
                            site == null ? Map.of() : constantsAt(site)),
                    site == null ? Double.NaN : site.distance);
        }

        /** A mesh's constants are for its water. On the way from there the tide is delayed and damped, and its error grows. */
        private Map<Constituent, Harmonic> constantsAt(Site site) {
            Map<Constituent, Harmonic> constants = new LinkedHashMap<>(waves.constantsAt(site.lon, site.lat));
            if (site.distance > 0 && sea.waves.mesh().isPresent()) {
                constants.replaceAll((wave, own) -> Harmonic.polar(
                        site.share * own.amplitude(),
                        own.phase() + wave.speed() * site.delay / Times.HOUR,
                        Math.hypot(own.error(), DefaultErrors.ashore(own.amplitude(), site.distance))));
            }
            return constants;
        }

        /** Writes the parts at the place itself, and returns its mean; NaN if it has no tide of its own. */
        double partsAt(double lon, double lat, double[] parts) {
            return !inland(lon, lat) && waves.partsAt(lon, lat, parts) ? mean.applyAsDouble(lon, lat) : Double.NaN;
        }

        /** The sea nearest to a place that has no tide of its own; null if none is in reach. */
        @Nullable
        Site nearest(double lon, double lat) {
            Optional<MeshWave> mesh = sea.waves.mesh();
            if (mesh.isPresent()) {
                return mesh.get()
                        .nearest(lon, lat, sea.reach)
                        .filter(spot -> hasTide(spot.lon(), spot.lat()))
                        .map(spot -> {
                            double upriver = mesh.get().waters().isLand(lon, lat)
                                    ? Math.max(0, spot.distance() - Waters.QUAYSIDE)
                                    : 0;
                            return new Site(
                                    spot.lon(),
                                    spot.lat(),
                                    spot.distance(),
                                    sea.waves.delayUpriver(upriver),
                                    sea.waves.shareUpriver(upriver));
                        })
                        .orElse(null);
            }
            if (!waves.covers(lon, lat)) {
                return search(waves.seaLattice(), waves::isSea, lon, lat);
            }
            Lattice cells = sea.land.lattice();
            return search(cells, (column, row) -> !sea.land.isLand(cells.lon(column), cells.lat(row)), lon, lat);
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
            return !inland(lon, lat) && waves.covers(lon, lat) && !Double.isNaN(mean.applyAsDouble(lon, lat));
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
