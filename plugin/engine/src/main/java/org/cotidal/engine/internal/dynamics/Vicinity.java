package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/** The part of a box that is near observations, where the mesh should be fine. */
final class Vicinity {
    /** Degrees. Within one or two of these from an observation is near: half the gap between TOPEX's tracks. */
    private static final double NEAR = 1;

    /** How much detail is wanted elsewhere, against that near them. */
    private static final double FAR_INTEREST = 0.4;

    /** The same at a gauge, whose own creek or dock must be found. */
    private static final double GAUGE_INTEREST = 4;

    private final List<Station> gauges;
    private final double[] latitudes;
    private final Lattice squares;
    private final BitSet near = new BitSet();

    /** Takes the gauges among the stations from south to north. */
    Vicinity(Box box, List<Station> stations, List<Station> gauges) {
        this.gauges = gauges;
        latitudes = gauges.stream().mapToDouble(Station::lat).toArray();
        squares = Lattice.cells(box, NEAR);
        for (Station station : stations) {
            int column = (int) Math.round(squares.column(station.lon()));
            int row = (int) Math.round(squares.row(station.lat()));
            IntStream.range(0, 9)
                    .map(k -> squares.index(column + k % 3 - 1, row + k / 3 - 1))
                    .filter(square -> square >= 0)
                    .forEach(near::set);
        }
    }

    /** How much detail is wanted in a block; 1 near observations. */
    double interest(Box block) {
        double high = (block.north() - block.south()) / 2;
        Box around = Box.of(
                block.west() - block.width() / 2,
                block.south() - high,
                block.east() + block.width() / 2,
                block.north() + high);
        int first = Arrays.binarySearch(latitudes, around.south());
        for (int i = first < 0 ? -first - 1 : first; i < latitudes.length && latitudes[i] <= around.north(); i++) {
            if (around.contains(gauges.get(i).lon(), latitudes[i])) {
                return GAUGE_INTEREST;
            }
        }
        int square = squares.cell(block.west() + block.width() / 2, block.south() + high);
        return square < 0 || near.get(square) ? 1 : FAR_INTEREST;
    }

    /** Square metres, land included. */
    double area() {
        return Math.pow(NEAR * Sphere.DEGREE, 2)
                * near.stream()
                        .mapToDouble(square -> Math.cos(Math.toRadians(squares.lat(square / squares.columns()))))
                        .sum();
    }
}
