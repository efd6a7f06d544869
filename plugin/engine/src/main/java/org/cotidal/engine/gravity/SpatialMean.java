package org.cotidal.engine.gravity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/**
 * The weighted mean of a field, with a standard error that allows for the likeness of neighbouring values.
 *
 * <p>The variance of a weighted mean is the sum of w w' C(d) over all pairs of nodes. The products of the residuals
 * stand in for the covariance C, out to the distance at which their sum first turns negative (Geyer's initial positive
 * sequence, in space). Taking the mean from the data makes that too small by the share of pairs within the distance,
 * which is divided out. Nodes are gathered into some {@value #BLOCKS} blocks first, so the cost is that of one pass.
 *
 * @param deviation the weighted standard deviation of the values
 * @param correlationLength metres: the distance at which the covariance first reaches zero
 */
record SpatialMean(double mean, double error, double deviation, double correlationLength, int points) {
    private static final int BLOCKS = 1500;

    /** Past this share of all pairs, the residuals' products say more about the mean that was removed than about C. */
    private static final double MOST_PAIRS = 0.5;

    /** The mean of the nodes with a value within {@code maxLatitude}; NaN, with no points, if there are none. */
    static SpatialMean of(Field field, double maxLatitude, Weighting weighting) {
        Sums sums = Sums.of(field, maxLatitude, weighting);
        if (sums.points() < 2) {
            return new SpatialMean(sums.mean(), Double.NaN, Double.NaN, Double.NaN, sums.points());
        }
        Lattice lattice = field.lattice();
        double step = Math.max(lattice.lonStep(), lattice.latStep());
        int side = (int) Math.ceil(Math.sqrt((double) sums.points() / BLOCKS));
        List<Block> blocks = blocks(field, maxLatitude, weighting, sums, side);
        while (blocks.size() > 4 * BLOCKS) {
            // Scattered nodes fill their blocks thinly.
            side *= 2;
            blocks = blocks(field, maxLatitude, weighting, sums, side);
        }
        double ring = side * step * Sphere.DEGREE;
        double[] products = new double[(int) (180 / (side * step)) + 3];
        double[] pairs = new double[products.length];
        for (int i = 0; i < blocks.size(); i++) {
            Block one = blocks.get(i);
            for (Block other : blocks.subList(0, i)) {
                int lag = (int) Math.max(1, Math.round(Sphere.distance(one.lon, one.lat, other.lon, other.lat) / ring));
                products[lag] += 2 * one.residual * other.residual;
                pairs[lag] += 2 * one.weight * other.weight;
            }
            products[0] += one.residual * one.residual;
            pairs[0] += one.weight * one.weight;
        }
        double variance = products[0];
        double share = pairs[0];
        int lag = 1;
        for (; lag < products.length && products[lag] >= 0 && share + pairs[lag] <= MOST_PAIRS; lag++) {
            variance += products[lag];
            share += pairs[lag];
        }
        return new SpatialMean(
                sums.mean(), Math.sqrt(variance / (1 - share)), sums.deviation(), (lag - 0.5) * ring, sums.points());
    }

    private static List<Block> blocks(Field field, double maxLatitude, Weighting weighting, Sums sums, int side) {
        Lattice lattice = field.lattice();
        Map<Integer, Block> blocks = new LinkedHashMap<>();
        for (int row = 0; row < lattice.rows(); row++) {
            double lat = lattice.lat(row);
            double weight = weighting.at(lat) / sums.weight();
            for (int column = 0; column < lattice.columns() && within(lat, maxLatitude); column++) {
                double value = field.node(column, row);
                if (!Double.isNaN(value)) {
                    double east = lattice.lon(column / side * side) + (side - 1) * lattice.lonStep() / 2;
                    double north = lattice.lat(row / side * side) + (side - 1) * lattice.latStep() / 2;
                    Block block = blocks.computeIfAbsent(
                            lattice.index(column / side, row / side), unused -> new Block(east, north));
                    block.weight += weight;
                    block.residual += weight * (value - sums.mean());
                }
            }
        }
        return List.copyOf(blocks.values());
    }

    private static boolean within(double lat, double maxLatitude) {
        return Math.abs(lat) <= maxLatitude + 1e-9;
    }

    /** The plain statistics, which cost less. */
    record Sums(double weight, double mean, double deviation, int points) {
        static Sums of(Field field, double maxLatitude, Weighting weighting) {
            Lattice lattice = field.lattice();
            double weights = 0;
            double sum = 0;
            double squares = 0;
            int points = 0;
            for (int row = 0; row < lattice.rows(); row++) {
                double weight = weighting.at(lattice.lat(row));
                for (int column = 0; column < lattice.columns() && within(lattice.lat(row), maxLatitude); column++) {
                    double value = field.node(column, row);
                    if (!Double.isNaN(value)) {
                        weights += weight;
                        sum += weight * value;
                        squares += weight * value * value;
                        points++;
                    }
                }
            }
            double mean = sum / weights;
            return new Sums(weights, mean, Math.sqrt(Math.max(0, squares / weights - mean * mean)), points);
        }
    }

    /** The nodes round one place: their share of all weight, and their weighted residuals. */
    private static final class Block {
        private final double lon;
        private final double lat;
        private double weight;
        private double residual;

        Block(double lon, double lat) {
            this.lon = lon;
            this.lat = lat;
        }
    }
}
