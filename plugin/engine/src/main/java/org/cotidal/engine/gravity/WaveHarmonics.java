package org.cotidal.engine.gravity;

import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.spectral.SurfaceHarmonics;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * One wave as spherical harmonics, in metres: the series of H cos g and of H sin g, with land as zero.
 *
 * <p>With the wave's argument V, the same height is the sum of P(n, m) [C+ cos(V + m lon) + S+ sin(V + m lon) + C-
 * cos(V - m lon) + S- sin(V - m lon)], as in the IERS Conventions 2010, 6.3. The plus terms are prograde: they travel
 * west with the Moon and Sun. At order 0 the two senses are one, and as in the IERS's files the plus terms hold it all.
 */
public record WaveHarmonics(Coefficients inPhase, Coefficients quadrature) {
    /** 4 pi G rho / g, per metre, with sea water at 1025 kg/m3 and equatorial gravity (IERS equation 6.21). */
    private static final double ATTRACTION = 4 * Math.PI * 6.67428e-11 * 1025 / 9.7803278;

    /** The four coefficients of one degree and order. */
    public record Term(double cosinePlus, double sinePlus, double cosineMinus, double sineMinus) {
        public Term times(double factor) {
            return new Term(factor * cosinePlus, factor * sinePlus, factor * cosineMinus, factor * sineMinus);
        }

        /** The same tide, for an argument that is ahead of this term's by so many degrees. */
        public Term forArgumentAhead(double degrees) {
            double cos = Math.cos(Math.toRadians(degrees));
            double sin = Math.sin(Math.toRadians(degrees));
            return new Term(
                    cosinePlus * cos - sinePlus * sin,
                    sinePlus * cos + cosinePlus * sin,
                    cosineMinus * cos - sineMinus * sin,
                    sineMinus * cos + cosineMinus * sin);
        }
    }

    /** A wave whose terms are all zero, to {@link #add} to. */
    public static WaveHarmonics zero(int degree) {
        return new WaveHarmonics(new Coefficients(degree), new Coefficients(degree));
    }

    public static WaveHarmonics of(WaveField wave, LandMask land, int degree, Progress progress) {
        return new WaveHarmonics(
                SurfaceHarmonics.analyse(wave.inPhase(), land, degree, progress.part(0, 0.5)),
                SurfaceHarmonics.analyse(wave.quadrature(), land, degree, progress.part(0.5, 1)));
    }

    /**
     * The change of a normalised Stokes coefficient for each metre of water in a term of this degree, with the Earth's
     * yielding to the load. Degrees 0 and 1 change nothing: mass is kept, and the origin is its centre.
     */
    public static double stokesPerMetre(int degree) {
        return degree < 2 ? 0 : ATTRACTION * (1 + LoadLoveNumbers.potential(degree)) / (2 * degree + 1);
    }

    public int degree() {
        return inPhase.degree();
    }

    public Term term(int n, int m) {
        if (m == 0) {
            return new Term(inPhase.cosine(n, 0), quadrature.cosine(n, 0), 0, 0);
        }
        return new Term(
                (inPhase.cosine(n, m) - quadrature.sine(n, m)) / 2,
                (quadrature.cosine(n, m) + inPhase.sine(n, m)) / 2,
                (inPhase.cosine(n, m) + quadrature.sine(n, m)) / 2,
                (quadrature.cosine(n, m) - inPhase.sine(n, m)) / 2);
    }

    public void add(int n, int m, Term term) {
        inPhase.add(n, m, term.cosinePlus + term.cosineMinus, term.sinePlus - term.sineMinus);
        quadrature.add(n, m, term.sinePlus + term.sineMinus, term.cosineMinus - term.cosinePlus);
    }

    /** The sum of the series at every node, on land too. */
    public WaveField field(Lattice lattice, Progress progress) {
        Limit.checkMemory(2.0 * Float.BYTES * lattice.size(), "A wave at this resolution");
        return new WaveField(
                SurfaceHarmonics.synthesise(inPhase, lattice, progress),
                SurfaceHarmonics.synthesise(quadrature, lattice, progress),
                null);
    }
}
