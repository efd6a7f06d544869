package org.cotidal.engine.prediction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;

/** Constants of every regime, from semidiurnal to diurnal, with shallow-water waves large enough for double tides. */
final class RandomTides {
    static final List<Constituent> WAVES = Constituent.list("M2 S2 N2 K2 K1 O1 P1 Q1 Mf Ssa M4 MS4 M6");

    private static final double[] SHARES = {1, 0.4, 0.2, 0.1, 1, 0.7, 0.33, 0.13, 0.03, 0.05, 0.3, 0.1, 0.1};

    private RandomTides() {}

    static Map<Constituent, Harmonic> constants(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] bySpecies = random.doubles(7).map(x -> 2 * x * x).toArray();
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        for (int k = 0; k < SHARES.length; k++) {
            Constituent wave = WAVES.get(k);
            constants.put(
                    wave, Harmonic.polar(SHARES[k] * bySpecies[wave.species()], random.nextDouble(360), Double.NaN));
        }
        return constants;
    }
}
