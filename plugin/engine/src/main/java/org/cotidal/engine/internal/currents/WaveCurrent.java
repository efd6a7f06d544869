package org.cotidal.engine.internal.currents;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;

/** One wave's current at one place: the constants of its eastward and northward parts. */
public record WaveCurrent(Harmonic east, Harmonic north) {

    /** A current that only reverses, and is positive toward a true bearing. */
    public static WaveCurrent toward(double bearing, Harmonic along) {
        double radians = Math.toRadians(bearing);
        return new WaveCurrent(times(along, Math.sin(radians)), times(along, Math.cos(radians)));
    }

    /** Some waves, followed by the minor ones that they imply. */
    public static Map<Constituent, WaveCurrent> withMinorWaves(Map<Constituent, WaveCurrent> constants) {
        Map<Constituent, WaveCurrent> all = new LinkedHashMap<>(constants);
        Map<Constituent, Harmonic> east = CurrentCurve.part(constants, WaveCurrent::east);
        Map<Constituent, Harmonic> north = CurrentCurve.part(constants, WaveCurrent::north);
        Admittance.minorWaves(constants.keySet())
                .forEach(minor -> all.put(minor.wave(), new WaveCurrent(minor.apply(east), minor.apply(north))));
        return all;
    }

    public Ellipse ellipse() {
        return Ellipse.of(east, north);
    }

    /** The root of the sum of the squares of the parts' amplitudes. */
    public double amplitude() {
        return Math.hypot(east.amplitude(), north.amplitude());
    }

    /** This current, and its errors, times a positive factor. */
    public WaveCurrent times(double factor) {
        return new WaveCurrent(times(east, factor), times(north, factor));
    }

    private static Harmonic times(Harmonic part, double factor) {
        return new Harmonic(factor * part.inPhase(), factor * part.quadrature(), Math.abs(factor) * part.error());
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
