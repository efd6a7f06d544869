package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.quality.Finding;

/**
 * Finds a floor that moves from one low water to the next, as that of a dry pressure logger does with the air pressure.
 * No one height is crowded then, so each low water is judged alone.
 *
 * <p>A natural low water is a parabola, which spends 0.7 times as long in its lowest band as in the next five together;
 * the flattest, on the verge of a double low water, 1.8 times. A floor is left at an angle, and holds far more. Only the
 * rising side is measured, since a creek behind a sill comes to its floor slowly. The gauge then lags the sea on the
 * whole ebb, and only the rising heights are the sea's.
 */
final class WanderingFloor {
    /** The width of a band, as a share of the range. */
    private static final double BAND = 0.025;

    private static final int BANDS = 5;
    private static final double CROWDING = 2.5;

    /** So many low waters, and this share of all, must lie flat for so long. */
    private static final int FEWEST_VISITS = 8;

    private static final double SHARE = 0.4;
    private static final double SHORTEST_VISIT = 3 * Times.HOUR;

    /** The share of the range by which a floor may rise above its median. */
    private static final double WANDER = 0.15;

    /** A creek drains when its ebb takes so many times as long through the lowest bands as its flood. */
    private static final double DRAINING = 2;

    private WanderingFloor() {}

    /** The heights between two crossings of the middle: so many in the lowest band, and in the next ones on each side. */
    private record Trough(double lowest, int inside, int falling, int rising) {}

    static List<BadHeights> find(Gauge gauge, Histogram histogram) {
        double[] values = histogram.value();
        double least = values[values.length / 100];
        double range = values[values.length - 1 - values.length / 100] - least;
        double band = BAND * range;
        if (!(band >= 2 * histogram.spacing())) {
            return List.of();
        }
        double step = gauge.step();
        List<Trough> troughs = troughs(gauge, least + range / 2, band);
        List<Trough> flat = troughs.stream()
                .filter(trough ->
                        trough.inside * step >= SHORTEST_VISIT && trough.inside > CROWDING * 2 * trough.rising)
                .toList();
        double[] floors = flat.stream().mapToDouble(Trough::lowest).toArray();
        if (floors.length < Math.max(FEWEST_VISITS, SHARE * troughs.size())) {
            return List.of();
        }
        double reach = Median.inPlace(floors) + WANDER * range;
        // A few dry heights left in would bend the fit, so all go that lie below the highest floor and its noise.
        double edge =
                Arrays.stream(floors).filter(floor -> floor <= reach).max().orElseThrow() + 1.5 * band;
        BadHeights dry = new BadHeights(Finding.Kind.DRY, Histogram.rows(gauge, Double.NEGATIVE_INFINITY, edge), edge);
        boolean drains = flat.stream().mapToInt(Trough::falling).sum()
                > DRAINING * flat.stream().mapToInt(Trough::rising).sum() + flat.size();
        BitSet ebbs = drains ? ebbs(gauge, edge) : new BitSet();
        return ebbs.isEmpty() ? List.of(dry) : List.of(dry, new BadHeights(Finding.Kind.DRY, ebbs, Double.NaN));
    }

    /** The rows after the top of each stretch above the floor that ends on it. */
    private static BitSet ebbs(Gauge gauge, double floor) {
        double[] height = gauge.height();
        BitSet rows = new BitSet();
        for (int i = 1, top = 0; i < height.length; i++) {
            if (height[i] <= floor && height[top] > floor) {
                rows.or(gauge.rows(top + 1, i));
            }
            boolean afresh = height[i] <= floor || gauge.time()[i] - gauge.time()[top] > Times.DAY / 2;
            top = afresh || height[i] > height[top] ? i : top;
        }
        return rows;
    }

    /** Those that last less than a day, as a river's do not. */
    private static List<Trough> troughs(Gauge gauge, double middle, double band) {
        double[] height = gauge.height();
        List<Trough> troughs = new ArrayList<>();
        for (int from = 0, to = 0; from < height.length; from = ++to) {
            double lowest = middle;
            for (; to < height.length && height[to] < middle; to++) {
                lowest = Math.min(lowest, height[to]);
            }
            if (lowest + (1 + BANDS) * band < middle && gauge.time()[to - 1] - gauge.time()[from] < Times.DAY) {
                int inside = 0;
                int[] beside = new int[2];
                for (int i = from; i < to; i++) {
                    if (height[i] <= lowest + band) {
                        inside++;
                    } else if (height[i] <= lowest + (1 + BANDS) * band) {
                        beside[inside == 0 ? 0 : 1]++;
                    }
                }
                troughs.add(new Trough(lowest, inside, beside[0], beside[1]));
            }
        }
        return troughs;
    }
}
