package org.cotidal.engine.internal.currents;

import org.cotidal.engine.astronomy.Harmonic;

/** One wave's current at one place: the constants of its eastward and northward parts. */
public record WaveCurrent(Harmonic east, Harmonic north) {

    public Ellipse ellipse() {
        return Ellipse.of(east, north);
    }

    /** The part toward a true bearing. Its error is the whole {@link #error}, which lies mostly along the stream. */
    public Harmonic along(double bearing) {
        double sin = Math.sin(Math.toRadians(bearing));
        double cos = Math.cos(Math.toRadians(bearing));
        return new Harmonic(
                sin * east.inPhase() + cos * north.inPhase(),
                sin * east.quadrature() + cos * north.quadrature(),
                error());
    }

    /** The standard error of the current as a vector, at any one time; NaN when unknown. */
    public double error() {
        return Math.hypot(east.error(), north.error());
    }
}
