package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Inference;

/**
 * Which waves a fit should have.
 *
 * @param asked the waves that the user named; empty to choose them from the sample times
 * @param given inferences that the user stated; their waves are never fitted on their own
 * @param admittance whether a small wave that cannot be separated is inferred from the main ones
 */
public record WaveChoice(List<Constituent> asked, List<Inference> given, boolean admittance) {
    public static final WaveChoice AUTOMATIC = new WaveChoice(List.of(), List.of(), true);

    /** The waves whose loss spoils an analysis, and that no others can stand in for. */
    public static final List<Constituent> PRINCIPAL = Constituent.list("M2 K1 S2 O1");

    /** What the noise at one point under a satellite allows, in the order of their usual size. */
    public static final List<Constituent> OPEN_SEA = Constituent.list("M2 K1 S2 O1 N2 P1 K2 Q1 Sa Ssa Mf Mm");

    private static final List<Constituent> SPARSE = followedBy(OPEN_SEA, "M4 NU2 MU2 L2 2N2 T2 J1 M1 OO1");

    /** With the rest of NOAA's 37, then the compounds of shallow water and the lesser astronomical waves. */
    private static final List<Constituent> DENSE = followedBy(SPARSE, """
            MS4 MN4 M6 MK3 2MK3 M3 M8 S4 MSf LAM2 RHO1 2Q1 2SM2 S1 R2 S6
            2MS6 2MN6 MK4 SN4 SO3 SK3 EPS2 SIG1 MSN2 MKS2 2MK6 2SM6 MSN6 MSK6 2MK5 2MO5 3MS8 3MN8 M10 3MK7
            TAU1 PI1 PSI1 PHI1 CHI1 THE1 SO1 UPS1 ALP1 BET1 ETA2 MA2 MB2
            3MS4 3MN4 2MNS4 2MLS4 2MSN4 SK4 N4 3MS2 OQ2 MSK2 SKM2 2ML2S2 3MKS2 NO3 S3 2SK5 MSK5 2MP5 MNO5
            4MS6 3MNS6 2NM6 2MNU6 3MSN6 2MSO7 2MSN8 2MS8 3MK8 2MN8 2MSK8 4MS10 4MN10 3MSN10 3M2S10 M12 5MS12
            """);

    public WaveChoice {
        asked = List.copyOf(asked);
        given = List.copyOf(given);
    }

    /**
     * Reads the two inputs.
     *
     * @param constituents names, or {@code auto}
     * @param infer {@code auto}, {@code none}, or entries such as {@code P1:K1} and {@code P1:K1:0.331:7.1}
     */
    public static WaveChoice parse(String constituents, String infer) {
        boolean automatic = constituents.strip().equalsIgnoreCase("auto");
        List<Constituent> asked = automatic ? List.of() : Constituent.list(constituents);
        if (!automatic && asked.isEmpty()) {
            throw new InputException("constituents: '" + constituents + "' names none. Give names, or auto.");
        }
        List<String> entries = Pattern.compile("[,;\\s]+")
                .splitAsStream(infer)
                .filter(entry -> !entry.isEmpty() && !entry.equalsIgnoreCase("none"))
                .toList();
        List<Inference> given = entries.stream()
                .filter(entry -> !entry.equalsIgnoreCase("auto"))
                .map(WaveChoice::inference)
                .toList();
        if (given.stream().map(Inference::wave).distinct().count() < given.size()) {
            throw new InputException("infer: '" + infer + "' infers one wave twice.");
        }
        return new WaveChoice(asked, given, given.size() < entries.size());
    }

    boolean automatic() {
        return asked.isEmpty();
    }

    /** The order of a report's waves: as they were asked for, and otherwise the greatest first. */
    <T> Comparator<T> order(Function<T, Constituent> name, ToDoubleFunction<T> size) {
        return Comparator.<T>comparingInt(wave -> Math.floorMod(asked.indexOf(name.apply(wave)), asked.size() + 1))
                .thenComparingDouble(wave -> -size.applyAsDouble(wave));
    }

    /** The usual list to choose from, at a sampling. */
    static List<Constituent> usual(Sampling sampling) {
        return sampling.monthly() ? Constituent.list("Sa Ssa") : sampling.sparse() ? SPARSE : DENSE;
    }

    /** The waves to fit if the times allow, the greater ones first; {@code usual} serves when none is named. */
    List<Constituent> candidates(List<Constituent> usual) {
        List<Constituent> waves = new ArrayList<>(automatic() ? usual : asked);
        if (!automatic()) {
            given.forEach(inference -> inference.shares().stream()
                    .map(Inference.Share::reference)
                    .filter(reference -> !waves.contains(reference))
                    .forEach(waves::add));
            waves.sort(Comparator.comparingInt(wave -> DENSE.contains(wave) ? DENSE.indexOf(wave) : DENSE.size()));
        }
        given.forEach(inference -> waves.remove(inference.wave()));
        return waves;
    }

    private static Inference inference(String entry) {
        String[] parts = entry.split(":", -1);
        String refusal =
                "infer: '" + entry + "' is not auto, none, or wave:reference:ratio:lag such as P1:K1:0.331:7.1";
        if (parts.length != 2 && parts.length != 4) {
            throw new InputException(refusal + ".");
        }
        Constituent wave = Constituent.named(parts[0]);
        Constituent reference = Constituent.named(parts[1]);
        if (wave.equals(reference)) {
            throw new InputException("infer: " + wave + " cannot be inferred from itself.");
        }
        if (parts.length == 2) {
            if (wave.species() != reference.species() || wave.potential() * reference.potential() == 0) {
                throw new InputException("infer: the tidal potential gives no ratio of " + wave + " to " + reference
                        + ". State one, and a lag: " + entry + ":0.1:0.");
            }
            return new Inference(wave, List.of(Admittance.share(wave, reference, 1)));
        }
        try {
            double ratio = Double.parseDouble(parts[2]);
            double lag = Double.parseDouble(parts[3]);
            if (!(ratio > 0 && ratio <= 100 && Math.abs(lag) <= 360)) {
                throw new InputException(
                        refusal + ", with a ratio above 0 and at most 100, and a lag within 360 degrees.");
            }
            return new Inference(wave, List.of(Inference.Share.polar(reference, ratio, lag)));
        } catch (NumberFormatException e) {
            throw new InputException(refusal + ".", e);
        }
    }

    private static List<Constituent> followedBy(List<Constituent> first, String names) {
        return Stream.concat(first.stream(), Constituent.list(names).stream()).toList();
    }
}
