package org.cotidal.engine.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Contours and co-phase lines, by marching squares on the bilinear interpolant; a saddle is settled by the value at
 * the interpolant's own saddle point. Squares with a corner that has no value are left out.
 *
 * <p>Phases are never contoured. With the wave's in-phase and quadrature parts I and Q, the line of phase g is where
 * {@code Q cos g - I sin g} is zero and {@code I cos g + Q sin g} is positive. Both are smooth, so 0 and 360 degrees
 * are no edge, and the second changes sign only at an amphidrome, where the line ends.
 */
public final class Isolines {
    private final Lattice lattice;
    private final List<Isoline> found = new ArrayList<>();
    private long segments;
    private long allowed;

    private Isolines(Lattice lattice) {
        this.lattice = lattice;
    }

    /** The lines of a field at each level. */
    public static List<Isoline> contours(Field field, List<Double> levels, Progress progress) {
        Isolines lines = new Isolines(field.lattice());
        float[] values = field.values();
        for (int i = 0; i < levels.size(); i++) {
            progress.checkCancelled();
            progress.report((double) i / levels.size(), "Tracing contours");
            double level = levels.get(i);
            lines.new Tracing(node -> values[node] - level, null).run(level);
        }
        return lines.found;
    }

    /** The lines of a wave at every multiple of {@code interval} degrees from 0 up to 360. */
    public static List<Isoline> coPhase(WaveParts wave, double interval, Progress progress) {
        Isolines lines = new Isolines(wave.lattice());
        float[] inPhase = wave.inPhase().values();
        float[] quadrature = wave.quadrature().values();
        for (int i = 0; i * interval < 360 - 1e-6; i++) {
            double phase = i * interval;
            progress.checkCancelled();
            progress.report(phase / 360, "Tracing co-phase lines");
            double cos = Math.cos(Math.toRadians(phase));
            double sin = Math.sin(Math.toRadians(phase));
            Ray ray = new Ray(wave, node -> inPhase[node] * cos + quadrature[node] * sin);
            lines.new Tracing(node -> quadrature[node] * cos - inPhase[node] * sin, ray).run(phase);
        }
        return lines.found;
    }

    /** What keeps half of a line: the part of the wave {@code along} the wanted phase must be positive. */
    private record Ray(WaveParts wave, IntToDoubleFunction along) {}

    /** The zero lines of one function of the nodes. Zero itself counts as positive, so no line runs through a node. */
    private final class Tracing {
        private final IntToDoubleFunction excess;
        private final @Nullable Ray ray;
        private final Chains chains = new Chains(lattice.wraps());

        Tracing(IntToDoubleFunction excess, @Nullable Ray ray) {
            this.excess = excess;
            this.ray = ray;
        }

        void run(double value) {
            int columns = lattice.columns();
            int squares = Square.perRow(lattice);
            for (int row = 0; row + 1 < lattice.rows(); row++) {
                double southWest = excess.applyAsDouble(row * columns);
                double northWest = excess.applyAsDouble((row + 1) * columns);
                for (int column = 0; column < squares; column++) {
                    int node = row * columns + (column + 1 == columns ? 0 : column + 1);
                    double southEast = excess.applyAsDouble(node);
                    double northEast = excess.applyAsDouble(node + columns);
                    boolean above = southWest >= 0;
                    if ((above != (southEast >= 0) || above != (northEast >= 0) || above != (northWest >= 0))
                            && Double.isFinite(southWest + southEast + northEast + northWest)) {
                        cross(new Square(lattice, column, row), southWest, southEast, northEast, northWest);
                    }
                    southWest = southEast;
                    northWest = northEast;
                }
            }
            chains.lines().forEach(line -> found.add(new Isoline(value, line)));
        }

        private void cross(Square square, double... corners) {
            for (int entry = 0; entry < 4; entry++) {
                if (corners[entry] >= 0 && corners[(entry + 1) % 4] < 0) {
                    // At a saddle the line turns left, round its positive corner, if the negative ones are joined.
                    boolean negativesJoined = corners[entry] * corners[(entry + 2) % 4]
                            < corners[(entry + 1) % 4] * corners[(entry + 3) % 4];
                    int turn = negativesJoined ? 3 : 1;
                    int exit = (entry + turn) % 4;
                    while (corners[exit] >= 0 || corners[(exit + 1) % 4] < 0) {
                        exit = (exit + turn) % 4;
                    }
                    link(square, entry, exit);
                }
            }
        }

        private void link(Square square, int entry, int exit) {
            Coordinate from = square.onSide(entry, share(square, entry));
            Coordinate to = square.onSide(exit, share(square, exit));
            double first = along(square, entry);
            double last = along(square, exit);
            if (first <= 0 && last <= 0) {
                return;
            }
            count();
            if (ray == null || (first > 0 && last > 0)) {
                chains.add(square.key(entry), from, square.key(exit), to);
                return;
            }
            // Negative keys are ends that nothing else shares.
            Coordinate end = ray.wave.zero(square);
            if (first > 0) {
                chains.add(square.key(entry), from, -segments, end);
            } else {
                chains.add(-segments, end, square.key(exit), to);
            }
        }

        private double share(Square square, int side) {
            double start = excess.applyAsDouble(square.start(side));
            return start / (start - excess.applyAsDouble(square.end(side)));
        }

        private double along(Square square, int side) {
            if (ray == null) {
                return 1;
            }
            double share = share(square, side);
            return (1 - share) * ray.along.applyAsDouble(square.start(side))
                    + share * ray.along.applyAsDouble(square.end(side));
        }
    }

    private void count() {
        if (++segments > allowed) {
            Limit.LINE_SEGMENTS.check((double) segments, "These lines");
            allowed = Limit.LINE_SEGMENTS.value();
        }
    }
}
