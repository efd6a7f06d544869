package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/** Simulated altimetry: a circular repeat orbit, sampled where a function of place says that there is sea. */
public record Orbit(double cycleDays, int revolutions, int turnsOfTheEarth, double inclination) {
    public static final Orbit TOPEX = new Orbit(9.91564, 127, 10, 66.04);
    static final Orbit SUN_SYNCHRONOUS = new Orbit(35, 501, 35, 98.55);
    static final Conventions CONVENTIONS =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN);

    /** Three continents, and an island every so often. */
    static final LandMask LAND = land();

    /** A sea level in metres. */
    public interface Ocean {
        double height(double seconds, double lon, double lat);
    }

    private static LandMask land() {
        Lattice lattice = Lattice.cells(Box.WORLD, 1);
        BitSet land = new BitSet();
        for (int cell = 0; cell < lattice.size(); cell++) {
            double lon = lattice.lon(cell % 360);
            double lat = lattice.lat(cell / 360);
            land.set(
                    cell,
                    Sphere.distance(lon, lat, 80, 45) < 3.5e6
                            || Sphere.distance(lon, lat, 20, 5) < 2.8e6
                            || (Math.abs(lon + 80) < 12 && lat > -50)
                            || cell % 997 == 0);
        }
        return new LandMask(lattice, land);
    }

    /** One cycle's heights, {@code step} seconds apart, within a box, with 3 cm of noise. */
    public HeightBatch cycle(int number, double step, Box box, Ocean ocean) {
        Random random = new Random(7919L * number + 1);
        double period = cycleDays * Times.DAY;
        double drift = 0.02 * random.nextGaussian();
        int most = (int) (period / step) + 1;
        double[][] columns = new double[4][most];
        int size = 0;
        for (double into = random.nextDouble(); into < period; into += step) {
            double angle = 2 * Math.PI * revolutions * into / period;
            double sin = Math.sin(angle);
            double lat = Math.toDegrees(Math.asin(Math.sin(Math.toRadians(inclination)) * sin));
            if (lat >= box.south() && lat <= box.north()) {
                double east = Math.atan2(Math.cos(Math.toRadians(inclination)) * sin, Math.cos(angle));
                double lon = Angles.wrap180(Math.toDegrees(east) - 360.0 * turnsOfTheEarth * into / period + drift);
                if (box.contains(lon, lat) && !LAND.isLand(lon, lat)) {
                    columns[0][size] = number * period + into;
                    columns[1][size] = lon;
                    columns[2][size] = lat;
                    columns[3][size] = ocean.height(columns[0][size], lon, lat) + 0.03 * random.nextGaussian();
                    size++;
                }
            }
        }
        return new HeightBatch(
                "",
                Arrays.copyOf(columns[0], size),
                Arrays.copyOf(columns[1], size),
                Arrays.copyOf(columns[2], size),
                Arrays.copyOf(columns[3], size),
                null,
                null);
    }

    List<HeightBatch> cycles(int count, double step, Box box, Ocean ocean) {
        return IntStream.range(0, count)
                .mapToObj(number -> cycle(number, step, box, ocean))
                .toList();
    }

    static HeightSource source(List<HeightBatch> batches) {
        return HeightSource.of(CONVENTIONS, batches);
    }
}
