package org.cotidal.engine.astronomy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The known waves, built from two tables. Names are matched without regard to case, brackets or underscores. */
final class Catalogue {
    /**
     * Name; multiples of tau, s, h, p and p'; constant; nodal formula; potential; other spellings. Sa and S1 have
     * Schureman's arguments, which follow the calendar and the clock; {@link Agency} converts from other forms. A prime
     * marks a wave of the degree-3 potential, as GOT's files do.
     */
    private static final String ASTRONOMICAL = """
            Sa     0  0  1  0  0    0  -           0
            Ssa    0  0  2  0  0    0  -           0.03100
            Sta    0  0  3  0 -1    0  -           0.00181
            MSm    0  1 -2  1  0    0  MM          0.00673  MNUM
            Mm     0  1  0 -1  0    0  MM          0.03518
            MSf    0  2 -2  0  0    0  MM          0.00583
            Mf     0  2  0  0  0    0  MF          0.06663
            MStm   0  3 -2  1  0    0  MF          0.00242  MST
            Mtm    0  3  0 -1  0    0  MF          0.01276  MFM MT
            MSqm   0  4 -2  0  0    0  MF          0.00204  MSQ
            Mqm    0  4  0 -2  0    0  MF          0.00169
            ALP1   1 -4  2  1  0  -90  O1          0.00194  ALPHA1
            2Q1    1 -3  0  2  0  -90  O1          0.00664
            SIG1   1 -3  2  0  0  -90  O1          0.00802  SIGMA1 SGM SGM1
            Q1     1 -2  0  1  0  -90  O1          0.05020
            RHO1   1 -2  2 -1  0  -90  O1          0.00954  RHO RO1
            O1     1 -1  0  0  0  -90  O1          0.26221
            TAU1   1 -1  2  0  0   90  TAU1        0.00343
            BET1   1  0 -2  1  0   90  O1          0.00194  BETA1
            M1C    1  0  0  0  0  180  M1C         0        M1'
            M1     1  0  0  1  0   90  M1          0.01448
            NO1    1  0  0  1  0   90  NO1         0.02062
            CHI1   1  0  2 -1  0   90  J1          0.00394
            PI1    1  1 -3  0  1  -90  -           0.00714
            P1     1  1 -2  0  0  -90  -           0.12203
            S1     1  1 -1  0  0  180  -           0
            K1     1  1  0  0  0   90  K1          0.36878
            PSI1   1  1  1  0 -1   90  -           0.00293
            PHI1   1  1  2  0  0   90  -           0.00525  FI1
            THE1   1  2 -2  1  0   90  J1          0.00395  THETA1
            J1     1  2  0 -1  0   90  J1          0.02062
            OO1    1  3  0  0  0   90  OO1         0.01129
            UPS1   1  4  0 -1  0   90  OO1         0.00216  UPSILON1
            3N2M2  2 -3  0  3  0    0  M2          0.00180
            EPS2   2 -3  2  1  0    0  M2          0.00467  E2 EP2 EPSILON2
            2N2    2 -2  0  2  0    0  M2          0.01601  2N
            MU2    2 -2  2  0  0    0  M2          0.01932  MI2
            3N2    2 -1  0  0  0   90  N2_DEGREE3  0        N2'
            N2     2 -1  0  1  0    0  M2          0.12099
            NU2    2 -1  2 -1  0    0  M2          0.02298  NI2
            GAM2   2  0 -2  2  0  180  M2          0.00190  GAMMA2
            H1     2  0 -1  0  1  180  M2          0.00218  ALP2 ALPHA2
            MA2    2  0 -1  0  0    0  M2          0
            M2     2  0  0  0  0    0  M2          0.63192
            H2     2  0  1  0 -1    0  M2          0.00192  BET2 BETA2
            MB2    2  0  1  0  0    0  M2          0
            LAM2   2  1 -2  1  0  180  M2          0.00466  LAMBDA2 LABDA2 LAMDA2 LDA2 LA2
            L2     2  1  0 -1  0  180  L2          0.01786
            3L2    2  1  0  0  0  -90  L2_DEGREE3  0        L2'
            T2     2  2 -3  0  1    0  -           0.01720
            S2     2  2 -2  0  0    0  -           0.29400
            R2     2  2 -1  0 -1  180  -           0.00246
            K2     2  2  0  0  0    0  K2          0.07996
            ETA2   2  3  0 -1  0    0  ETA2        0.00447
            M3     3  0  0  0  0  180  M3          0
            T3     3  3 -4  0  0  180  -           0
            S3     3  3 -3  0  0  180  -           0
            R3     3  3 -2  0  0  180  -           0
            """;

    /** Name, and any other spellings after slashes; then the parents, a multiple written as in {@code 2*M2}. */
    private static final String COMPOUNDS = """
            SM=S2-M2  SN=S2-N2  2SM=2*S2-2*M2  MP1=M2-P1  TK1=T2-K1  RP1=R2-P1  KP1=K2-P1  2PO1=2*P1-O1  SO1=S2-O1
            KQ1=K2-Q1  2MN2S2/ST36=2*M2+N2-2*S2  3MKS2=3*M2-K2-S2  2NS2=2*N2-S2  3MS2/3M2S2/ST37=3*M2-2*S2
            MLN2S2=M2+L2+N2-2*S2  2NK2S2/ST1=2*N2+K2-2*S2  OQ2/OO2=O1+Q1  MNK2=M2+N2-K2  MNS2=M2+N2-S2
            2ML2S2=2*M2+L2-2*S2  MNK2S2/ST2=M2+N2+K2-2*S2  2MS2K2/ST3=2*M2+S2-2*K2  O2=2*O1  NLK2=N2+L2-K2
            2MK2=2*M2-K2  2MS2=2*M2-S2  SNK2=S2+N2-K2  MKL2S2=M2+K2+L2-2*S2  2KN2S2/ST4=2*K2+N2-2*S2  OP2=O1+P1
            MSK2=M2+S2-K2  MPS2=M2+P1-S1  MSP2=M2+S1-P1  MKS2=M2+K2-S2  M2KS2/ST5=M2+2*K2-2*S2
            2SNMK2/ST6=2*S2+N2-M2-K2  2MN2=2*M2-N2  2SK2=2*S2-K2  MSN2=M2+S2-N2  KJ2=K1+J1  MKN2=M2+K2-N2
            2KMSN2/ST7=2*K2+M2-S2-N2  2SM2=2*S2-M2  2MS2N2/ST38=2*M2+S2-2*N2  SKM2=S2+K2-M2  2SN2=2*S2-N2
            SKN2=S2+K2-N2
            MQ3=M2+Q1  NO3=N2+O1  MO3=M2+O1  2MK3=2*M2-K1  2MP3=2*M2-P1  NK3=N2+K1  SO3=S2+O1  MK3=M2+K1
            2MQ3=2*M2-Q1  SP3=S2+P1  SK3=S2+K1  K3=K2+K1  2SO3=2*S2-O1
            4MS4=4*M2-2*S2  2MNS4/ST8=2*M2+N2-S2  3MK4=3*M2-K2  N4=2*N2  3MS4=3*M2-S2  MSNK4/ST39=M2+S2+N2-K2
            MN4=M2+N2  2MLS4=2*M2+L2-S2  MNKS4/ST9=M2+N2+K2-S2  2MSK4/ST40=2*M2+S2-K2  M4=2*M2
            2MKS4/ST10=2*M2+K2-S2  SN4=S2+N2  3MN4=3*M2-N2  ML4=M2+L2  KN4/NK4=K2+N2  MS4=M2+S2  MK4=M2+K2
            2MSN4=2*M2+S2-N2  SL4=S2+L2  S4=2*S2  SK4=S2+K2
            MNO5=M2+N2+O1  2MO5=2*M2+O1  3MK5=3*M2-K1  3MP5=3*M2-P1  MNK5=M2+N2+K1  2MP5=2*M2+P1  2MK5=2*M2+K1
            3MO5=3*M2-O1  MSK5=M2+S2+K1  3KM5=K2+K1+M2  2SK5=2*S2+K1
            3NKS6/ST11=3*N2+K2-S2  3MNS6=3*M2+N2-S2  2NMLS6=2*N2+M2+L2-S2  2NM6=2*N2+M2  4MS6=4*M2-S2
            2MLNS6=2*M2+L2+N2-S2  2NMKS6/ST12=2*N2+M2+K2-S2  2MN6=2*M2+N2  2MNU6=2*M2+NU2  3MLS6=3*M2+L2-S2
            2MNKS6/ST13=2*M2+N2+K2-S2  3MSK6/ST41=3*M2+S2-K2  M6=3*M2  MSN6=M2+S2+N2  4MN6=4*M2-N2  2ML6=2*M2+L2
            MKN6/MNK6=M2+K2+N2  MKNU6=M2+K2+NU2  2MSK6/ST42=2*M2+2*S2-K2  2MS6=2*M2+S2  2MK6=2*M2+K2
            3MSN6=3*M2+S2-N2  MSL6=M2+S2+L2  NSK6=N2+S2+K2  2SM6=2*S2+M2  MSK6=M2+S2+K2  S6=3*S2
            2MNO7/ST14=2*M2+N2+O1  2NMK7/ST15=2*N2+M2+K1  M7=3*M2+M1  2MSO7/ST16=2*M2+S2+O1  3MK7=3*M2+K1
            MSKO7/ST17=M2+S2+K2+O1
            2MN8/ST18=2*M2+2*N2  3MN8=3*M2+N2  4MLS8=4*M2+L2-S2  3MNKS8/ST19=3*M2+N2+K2-S2  M8=4*M2
            2MSN8/ST20=2*M2+S2+N2  3ML8=3*M2+L2  2MNK8/ST21=2*M2+N2+K2  3MS8=3*M2+S2  3MK8=3*M2+K2
            2MSL8=2*M2+S2+L2  MSNK8/ST22=M2+S2+N2+K2  2MS8/ST23=2*M2+2*S2  2MSK8/ST24=2*M2+S2+K2  S8=4*S2
            2M2NK9/2MNK9/ST25=2*M2+2*N2+K1  3MNK9/ST26=3*M2+N2+K1  4MK9=4*M2+K1  3MSK9/ST27=3*M2+S2+K1
            4MN10/ST28=4*M2+N2  M10=5*M2  3MSN10/3MNS10/ST29=3*M2+S2+N2  4MS10/ST30=4*M2+S2
            2MSN10=2*M2+2*S2+N2  3MSL10=3*M2+S2+L2  2MNSK10/ST31=2*M2+N2+S2+K2  3M2S10/ST32=3*M2+2*S2
            4MSK11/ST33=4*M2+S2+K1  M12=6*M2  4MSN12/4MNS12=4*M2+S2+N2  5MS12/ST34=5*M2+S2
            4MSL12=4*M2+S2+L2  3MNKS12/ST35=3*M2+N2+K2+S2  4M2S12=4*M2+2*S2
            """;

    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern PARENT = Pattern.compile("([+-]?)(?:(\\d)\\*)?(\\w+)");
    private static final Pattern ORNAMENTS = Pattern.compile("[()_\\s]");

    /** Capital Greek letters, as a name has them once it is in upper case. */
    private static final Map<String, String> GREEK = Map.ofEntries(
            Map.entry("Α", "ALPHA"),
            Map.entry("Β", "BETA"),
            Map.entry("Γ", "GAMMA"),
            Map.entry("Ε", "EPSILON"),
            Map.entry("Η", "ETA"),
            Map.entry("Θ", "THETA"),
            Map.entry("Λ", "LAMBDA"),
            Map.entry("Μ", "MU"),
            Map.entry("Ν", "NU"),
            Map.entry("Π", "PI"),
            Map.entry("Ρ", "RHO"),
            Map.entry("Σ", "SIGMA"),
            Map.entry("Τ", "TAU"),
            Map.entry("Υ", "UPSILON"),
            Map.entry("Φ", "PHI"),
            Map.entry("Χ", "CHI"),
            Map.entry("Ψ", "PSI"));

    static final Catalogue INSTANCE = new Catalogue();

    private final Map<String, Constituent> byName = new LinkedHashMap<>();
    private final Map<List<NodalCorrection.Factor>, NodalCorrection> corrections = new HashMap<>();
    private final List<Constituent> waves;
    private final Constituent shallowWaterMsf;

    private Catalogue() {
        ASTRONOMICAL.lines().forEach(this::addAstronomical);
        SPACES.splitAsStream(COMPOUNDS).forEach(this::addCompound);
        waves = byName.values().stream()
                .distinct()
                .sorted(Comparator.comparingDouble(Constituent::speed))
                .toList();
        Constituent msf = find("MSf").orElseThrow();
        shallowWaterMsf = new Constituent(
                msf.name(), msf.argument(), find("M2").orElseThrow().nodal(), 0);
    }

    List<Constituent> waves() {
        return waves;
    }

    /** The MSf of {@link Agency#FES}. No name finds it. */
    Constituent shallowWaterMsf() {
        return shallowWaterMsf;
    }

    Optional<Constituent> find(String name) {
        return Optional.ofNullable(byName.get(key(name)));
    }

    private static String key(String name) {
        String key = ORNAMENTS
                .matcher(name)
                .replaceAll("")
                .toUpperCase(Locale.ROOT)
                .replace('′', '\'')
                .replace('’', '\'');
        return key.isEmpty() ? key : GREEK.getOrDefault(key.substring(0, 1), key.substring(0, 1)) + key.substring(1);
    }

    private void addAstronomical(String line) {
        List<String> words = SPACES.splitAsStream(line).toList();
        int[] numbers = words.subList(1, 7).stream().mapToInt(Integer::parseInt).toArray();
        List<String> names = new ArrayList<>(words.subList(9, words.size()));
        names.add(0, words.get(0));
        add(
                names,
                new Doodson(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]),
                words.get(7).equals("-")
                        ? List.of()
                        : List.of(new NodalCorrection.Factor(NodalFormula.valueOf(words.get(7)), 1)),
                Double.parseDouble(words.get(8)));
    }

    private void addCompound(String entry) {
        int equals = entry.indexOf('=');
        Doodson argument = Doodson.ZERO;
        List<NodalCorrection.Factor> factors = new ArrayList<>();
        Matcher term = PARENT.matcher(entry.substring(equals + 1));
        while (term.find()) {
            int times = Integer.parseInt(term.group(1) + (term.group(2) == null ? "1" : term.group(2)));
            Constituent parent = find(term.group(3)).orElseThrow();
            argument = argument.plus(times, parent.argument());
            parent.nodal()
                    .factors()
                    .forEach(factor -> factors.add(new NodalCorrection.Factor(factor.formula(), times)));
        }
        add(List.of(entry.substring(0, equals).split("/", -1)), argument, factors, 0);
    }

    private void add(List<String> names, Doodson argument, List<NodalCorrection.Factor> factors, double potential) {
        Constituent wave = new Constituent(
                names.get(0), argument, corrections.computeIfAbsent(factors, NodalCorrection::new), potential);
        for (String name : names) {
            if (byName.put(key(name), wave) != null) {
                throw new IllegalStateException("Two waves are named " + name);
            }
        }
    }
}
