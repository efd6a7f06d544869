package org.cotidal.engine.astronomy;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Infers small diurnal and semidiurnal waves from the main ones.
 *
 * <p>The admittance, a wave's complex constants over its forcing, changes smoothly with speed (Munk and Cartwright
 * 1966). It is taken as linear between whichever of Q1, O1 and K1, or of N2, M2 and S2, are known. Beyond them half
 * the slope is carried on, since the admittance bends. The diurnal forcing allows for the resonance of the Earth's
 * core (Wahr 1981), which lifts K1 by 4 % against P1. Shallow water and the weather add parts that this cannot know,
 * to MU2, L2 and S1 above all.
 */
public final class Admittance {
    private static final List<Constituent> REFERENCES = Constituent.list("Q1 O1 K1 N2 M2 S2");
    private static final List<Constituent> INFERABLE = Constituent.list(
            "2Q1 SIG1 Q1 RHO1 TAU1 M1 CHI1 PI1 P1 PSI1 PHI1 THE1 J1 OO1 UPS1 EPS2 2N2 MU2 N2 NU2 LAM2 L2 T2 R2 K2 ETA2");
    private static final List<Constituent> DEGREE_3 = Constituent.list("M1C 3N2 3L2");

    private static final double SLOPE_CARRIED_ON = 0.5;

    /** Degrees an hour within which two waves are one line by two names: the lunar perigee's motion, twice. */
    private static final double SAME_LINE = 0.01;

    private static final double O1_SPEED = Constituent.named("O1").speed();
    private static final double CORE_RESONANCE_SPEED = 15.0737;

    private Admittance() {}

    /**
     * The small waves that the known ones lack and can give. One whose speed a known wave has, as 2MN2 has L2's, is
     * not lacking. But constants that hold 3N2 or 3L2 have parted the degree-3 waves from their neighbours, so there
     * none of those stands for L2, N2 or M1.
     */
    public static List<Inference> minorWaves(Collection<Constituent> known) {
        boolean parted = known.stream().anyMatch(wave -> wave.species() == 2 && DEGREE_3.contains(wave));
        List<Constituent> lines = known.stream()
                .filter(wave -> !(parted && DEGREE_3.contains(wave)))
                .toList();
        return INFERABLE.stream()
                .filter(wave -> lines.stream().noneMatch(other -> Math.abs(other.speed() - wave.speed()) < SAME_LINE))
                .flatMap(wave -> infer(wave, known).stream())
                .toList();
    }

    /** The given constants, followed by those of {@link #minorWaves}. */
    public static Map<Constituent, Harmonic> complete(Map<Constituent, Harmonic> constants) {
        Map<Constituent, Harmonic> all = new LinkedHashMap<>(constants);
        minorWaves(constants.keySet()).forEach(inference -> all.put(inference.wave(), inference.apply(constants)));
        return all;
    }

    /** How one wave follows from the known ones; empty for M2, S2, K1 and O1, and when there is no reference. */
    public static Optional<Inference> infer(Constituent wave, Collection<Constituent> known) {
        List<Constituent> references = REFERENCES.stream()
                .filter(other -> other.species() == wave.species() && !other.equals(wave) && known.contains(other))
                .toList();
        if (references.isEmpty() || !INFERABLE.contains(wave)) {
            return Optional.empty();
        }
        if (references.size() == 1) {
            return Optional.of(new Inference(wave, List.of(share(wave, references.get(0), 1))));
        }
        int first = references.size() == 3 && wave.speed() > references.get(1).speed() ? 1 : 0;
        Constituent slower = references.get(first);
        Constituent faster = references.get(first + 1);
        double place = (wave.speed() - slower.speed()) / (faster.speed() - slower.speed());
        double inside = Math.max(0, Math.min(1, place));
        double weight = inside + SLOPE_CARRIED_ON * (place - inside);
        return Optional.of(new Inference(wave, List.of(share(wave, slower, 1 - weight), share(wave, faster, weight))));
    }

    /** What a reference gives a wave when {@code weight} times its admittance is the wave's. */
    public static Inference.Share share(Constituent wave, Constituent reference, double weight) {
        return new Inference.Share(reference, weight * forcing(wave) / forcing(reference), 0);
    }

    /** The potential, times 1 + k - h of the solid Earth where that depends on speed. */
    private static double forcing(Constituent wave) {
        return wave.species() == 1
                ? wave.potential()
                        * (0.695 + 0.00123 * (wave.speed() - O1_SPEED) / (CORE_RESONANCE_SPEED - wave.speed()))
                : wave.potential();
    }
}
