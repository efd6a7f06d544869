package org.cotidal.engine.astronomy;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The constants of a wave as a fixed combination of those of others.
 *
 * @param shares summed as complex numbers
 */
public record Inference(Constituent wave, List<Share> shares) {
    public Inference {
        shares = List.copyOf(shares);
    }

    /** The wave's constants. Its error is what the references' errors give; that of the inference itself is not known. */
    public Harmonic apply(Map<Constituent, Harmonic> known) {
        double inPhase = 0;
        double quadrature = 0;
        double variance = 0;
        for (Share share : shares) {
            Harmonic reference = Objects.requireNonNull(known.get(share.reference), share.reference.name());
            inPhase += share.real * reference.inPhase() - share.imaginary * reference.quadrature();
            quadrature += share.imaginary * reference.inPhase() + share.real * reference.quadrature();
            variance += (share.real * share.real + share.imaginary * share.imaginary)
                    * reference.error()
                    * reference.error();
        }
        return new Harmonic(inPhase, quadrature, Math.sqrt(variance));
    }

    /** A complex multiple of a reference's H exp(ig). Those from {@link Admittance} are real. */
    public record Share(Constituent reference, double real, double imaginary) {
        /** The reference's amplitude times {@code ratio}, at its phase lag plus {@code lag} degrees. */
        public static Share polar(Constituent reference, double ratio, double lag) {
            return new Share(reference, ratio * Math.cos(Math.toRadians(lag)), ratio * Math.sin(Math.toRadians(lag)));
        }
    }
}
