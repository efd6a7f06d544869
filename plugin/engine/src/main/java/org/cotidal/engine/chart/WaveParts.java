package org.cotidal.engine.chart;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.Limit;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.locationtech.jts.geom.Coordinate;

/** A wave as a complex field, H cos g + i H sin g, bilinear between the nodes of one lattice; and its zeros. */
public record WaveParts(Field inPhase, Field quadrature) {
    public Lattice lattice() {
        return inPhase.lattice();
    }

    public Field amplitude() {
        float[] amplitudes = new float[lattice().size()];
        for (int i = 0; i < amplitudes.length; i++) {
            double real = inPhase.values()[i];
            double imaginary = quadrature.values()[i];
            amplitudes[i] = (float) Math.sqrt(real * real + imaginary * imaginary);
        }
        return new Field(lattice(), amplitudes);
    }

    /**
     * The zeros, one in each square round which the phase makes a whole turn. A pair inside one square cancels, and a
     * square with a corner that has no value holds none. Nor does the edge of an area with no tide at all.
     */
    public List<Amphidrome> amphidromes() {
        List<Amphidrome> found = new ArrayList<>();
        int squares = Square.perRow(lattice());
        for (int row = 0; row + 1 < lattice().rows(); row++) {
            for (int column = 0; column < squares; column++) {
                Square square = new Square(lattice(), column, row);
                int turns = turns(square);
                if (turns != 0 && isTidal(square)) {
                    Coordinate zero = zero(square);
                    found.add(new Amphidrome(zero.x, zero.y, turns > 0));
                    Limit.LINE_SEGMENTS.check(10.0 * found.size(), "The lines of these amphidromes");
                }
            }
        }
        return found;
    }

    /** How often the phase passes upwards through 0 on a walk anticlockwise round a square, less downwards. */
    private int turns(Square square) {
        int turns = 0;
        for (int side = 0; side < 4; side++) {
            int start = square.start(side);
            int end = square.end(side);
            double from = quadrature.values()[start];
            double to = quadrature.values()[end];
            if ((from >= 0) != (to >= 0)) {
                double share = from / (from - to);
                if ((1 - share) * inPhase.values()[start] + share * inPhase.values()[end] > 0) {
                    turns += (to >= 0) == (side < 2) ? 1 : -1;
                }
            }
        }
        return turns;
    }

    private boolean isTidal(Square square) {
        for (int corner = 0; corner < 4; corner++) {
            int node = square.node(corner);
            int column = node % lattice().columns();
            int row = node / lattice().columns();
            if (!Float.isFinite(inPhase.values()[node] + quadrature.values()[node])) {
                return false;
            }
            if (isZero(column, row)
                    && (isZero(column - 1, row)
                            || isZero(column + 1, row)
                            || isZero(column, row - 1)
                            || isZero(column, row + 1))) {
                return false;
            }
        }
        return true;
    }

    private boolean isZero(int column, int row) {
        return inPhase.node(column, row) == 0 && quadrature.node(column, row) == 0;
    }

    /**
     * Where the wave vanishes in a square that holds a zero. There it is {@code (a + b x) + (c + d x) y}; the two
     * brackets must be parallel, which is a quadratic in x.
     */
    Coordinate zero(Square square) {
        double[] re = terms(inPhase, square);
        double[] im = terms(quadrature, square);
        double second = re[1] * im[3] - im[1] * re[3];
        double first = re[0] * im[3] - im[0] * re[3] + re[1] * im[2] - im[1] * re[2];
        double constant = re[0] * im[2] - im[0] * re[2];
        double half =
                -(first + Math.copySign(Math.sqrt(Math.max(0, first * first - 4 * second * constant)), first)) / 2;
        Coordinate best = square.place(0.5, 0.5);
        double least = Double.POSITIVE_INFINITY;
        for (double x : new double[] {constant / half, half / second}) {
            double slopeRe = re[2] + re[3] * x;
            double slopeIm = im[2] + im[3] * x;
            double y = -((re[0] + re[1] * x) * slopeRe + (im[0] + im[1] * x) * slopeIm)
                    / (slopeRe * slopeRe + slopeIm * slopeIm);
            double offCentre = Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5));
            if (offCentre < least) {
                least = offCentre;
                best = square.place(Math.max(0, Math.min(1, x)), Math.max(0, Math.min(1, y)));
            }
        }
        return best;
    }

    private static double[] terms(Field part, Square square) {
        double origin = part.values()[square.node(0)];
        double east = part.values()[square.node(1)];
        double north = part.values()[square.node(3)];
        return new double[] {
            origin, east - origin, north - origin, part.values()[square.node(2)] - east - north + origin
        };
    }
}
