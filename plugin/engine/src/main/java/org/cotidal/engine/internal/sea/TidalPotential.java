package org.cotidal.engine.internal.sea;

import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;

/**
 * The tidal potential of degree 2, and the solid Earth's answer to it. Near K1 the Earth's core resonates, which lowers
 * the Love number h from 0.603 to 0.520 (J. M. Wahr, Geophys. J. R. Astr. Soc. 64, 677-703, 1981).
 */
public final class TidalPotential {
    /** 1 + k - h: the share of the tidal potential that the sea feels on an elastic Earth. */
    private static final double ELASTICITY = 0.693;

    /** Degrees an hour: O1, at which Wahr's (1981) Love numbers are the usual ones, and the core's resonance. */
    private static final double O1_SPEED = Constituent.named("O1").speed();

    private static final double CORE_SPEED = 15.0737;

    /** The strength of that resonance in h. In k it is half as much, and so in 1 + k - h too, with the other sign. */
    private static final double RESONANCE = -0.00246;

    /** The greatest value of the normalised harmonics of degree 2 that Cartwright and Edden's amplitudes go with. */
    private static final double ZONAL = Math.sqrt(5 / (16 * Math.PI));

    private static final double TESSERAL = Math.sqrt(15 / (32 * Math.PI));

    private TidalPotential() {}

    /** The equilibrium tide: the height that a sea at rest would take above the elastic Earth. */
    public static Harmonic equilibrium(Constituent wave, double lon, double lat) {
        return height(wave, lon, lat, ELASTICITY - loveNumberAnomaly(wave) / 2);
    }

    /** About its greatest amplitude. */
    public static double equilibriumAmplitude(Constituent wave) {
        return ELASTICITY * TESSERAL * Math.abs(wave.potential());
    }

    /**
     * The part of the solid Earth's tide that is due to the core. It stays in altimetry that was corrected with one Love number for all waves: at K1, 12 mm at 45 degrees of latitude.
     */
    public static Harmonic coreResonance(Constituent wave, double lon, double lat) {
        return height(wave, lon, lat, loveNumberAnomaly(wave));
    }

    /** A factor times the potential over gravity, whose Greenwich lag is the species times the longitude west. */
    private static Harmonic height(Constituent wave, double lon, double lat, double factor) {
        double sin = Math.sin(Math.toRadians(lat));
        double cos = Math.cos(Math.toRadians(lat));
        double shape = wave.species() == 0
                ? ZONAL * (1 - 3 * sin * sin)
                : TESSERAL * cos * (wave.species() == 1 ? 2 * sin : cos);
        return Harmonic.polar(factor * wave.potential() * shape, -wave.species() * lon, 0);
    }

    /** The Love number h at a wave's speed, less its usual value. */
    private static double loveNumberAnomaly(Constituent wave) {
        return wave.species() == 1 ? RESONANCE * (wave.speed() - O1_SPEED) / (CORE_SPEED - wave.speed()) : 0;
    }
}
