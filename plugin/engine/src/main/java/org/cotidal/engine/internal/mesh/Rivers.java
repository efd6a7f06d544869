package org.cotidal.engine.internal.mesh;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.mesh.Waters.Spot;
import org.cotidal.engine.sphere.Sphere;

/** The straight rivers that a mesh assumes between its water and gauges ashore. Thread-safe. */
public final class Rivers {

    /** A place ashore is likelier on a river that gauges have shown than on another, so the way to one counts as this share. */
    static final double KNOWN = 0.7;

    /** Metres. A place this near the line of an assumed river is in it. */
    private static final double ON_RIVER = 25;

    /** Metres of river with no lag that are counted beside the real ones, so that a few short ones set none. */
    private static final double SHORT_RIVERS = 20_000;

    private final Waters waters;
    private final Squares squares;
    private final double northStep;
    private final List<Gate> rivers;

    /** Metres, or NaN until it is asked for. A race only costs a search. */
    private volatile double longest = Double.NaN;

    Rivers(Waters waters) {
        this.waters = waters;
        squares = waters.map().squares();
        northStep = squares.northStep();
        rivers = waters.gates().stream()
                .filter(gate -> gate.sharpness() == Gate.RIVER)
                .toList();
    }

    /** How a wave changes for each metre up a river: radians of lag, and the fall in the log of its amplitude. */
    public record Upriver(double lag, double damping) {}

    /** That change along the assumed rivers, on the whole. Zero if there are none. */
    Upriver upriver(float[] values, int parts) {
        double lag = 0;
        double damping = 0;
        double length = SHORT_RIVERS;
        for (Gate river : rivers) {
            int from = parts * river.from();
            int to = parts * river.to();
            double turn = Math.atan2(
                    values[to + 1] * values[from] - values[to] * values[from + 1],
                    values[to] * values[from] + values[to + 1] * values[from + 1]);
            double fall = Math.log(Math.hypot(values[from], values[from + 1]) / Math.hypot(values[to], values[to + 1]));
            // So near the water stands only a gauge in a lagoon, whose inlet says nothing of rivers.
            if (Double.isFinite(fall) && ashore(river, Waters.QUAYSIDE).isEmpty()) {
                lag += turn;
                damping += fall;
                length += squares.line(
                                river.x1(),
                                river.y1(),
                                river.x1(),
                                river.y1(),
                                waters.x(river.to()),
                                waters.y(river.to()),
                                squares.eastStep(river.y1()))
                        .distance();
            }
        }
        return new Upriver(Math.max(0, lag / length), Math.max(0, damping / length));
    }

    /** A gauge just ashore, and how a wave there compares with the sea's: its share of the amplitude, and its lag in radians. */
    public record Lagoon(double lon, double lat, double share, double lag) {}

    /** Those gauges, which the fit found to stand in lagoons. */
    List<Lagoon> lagoons(float[] values, int parts) {
        return rivers.stream()
                .filter(river -> ashore(river, Waters.QUAYSIDE).isPresent())
                .map(river -> {
                    Harmonic sea = new Harmonic(values[parts * river.from()], values[parts * river.from() + 1], 0);
                    Harmonic own = new Harmonic(values[parts * river.to()], values[parts * river.to() + 1], 0);
                    return new Lagoon(
                            waters.lon(river.to()),
                            waters.lat(river.to()),
                            own.amplitude() / sea.amplitude(),
                            Math.toRadians(own.phase() - sea.phase()));
                })
                .filter(lagoon -> lagoon.share < 1)
                .toList();
    }

    /** Whether a place is on an assumed river. */
    public boolean holds(Location place) {
        return rivers.stream().anyMatch(river -> river.to() == place.nodes()[0]);
    }

    /** Metres: how far from the water of the map the farthest gauge stands that an assumed river leads to. */
    public double longest() {
        if (Double.isNaN(longest)) {
            longest = rivers.stream()
                    .flatMap(river -> ashore(river, Sphere.RADIUS).stream())
                    .mapToDouble(WaterMap.Spot::distance)
                    .max()
                    .orElse(0);
        }
        return longest;
    }

    /** The water of the map that is nearest to a river's head, within some metres. */
    private Optional<WaterMap.Spot> ashore(Gate river, double reach) {
        return waters.map().nearest(waters.x(river.to()), waters.y(river.to()), reach, any -> true);
    }

    /** Where a place lies, if it is on the line of a river. */
    Optional<Location> at(double x, double y) {
        return nearest(x, y, ON_RIVER, any -> true).map(Spot::location);
    }

    Optional<Spot> nearest(double x, double y, double reach, IntPredicate wanted) {
        Optional<Spot> best = Optional.empty();
        double least = reach;
        double eastStep = squares.eastStep(y);
        for (int k = 0; least > 0 && k < rivers.size(); k++) {
            Gate river = rivers.get(k);
            if ((Math.abs(y - river.y1()) - Math.abs(waters.y(river.to()) - river.y1())) * northStep > least) {
                continue;
            }
            Squares.Line line =
                    squares.line(river.x1(), river.y1(), waters.x(river.to()), waters.y(river.to()), x, y, eastStep);
            if (line.distance() < least && wanted.test(river.to())) {
                least = line.distance();
                double along = line.along();
                best = Optional.of(waters.spot(
                        river.x1() + along * squares.eastOf(waters.x(river.to()), river.x1()),
                        river.y1() + along * (waters.y(river.to()) - river.y1()),
                        least,
                        new Location(new int[] {river.to(), river.from()}, new double[] {along, 1 - along})));
            }
        }
        return best;
    }
}
