package org.cotidal.engine.astronomy;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The long-period equilibrium tide, 18.6-year node tide included, less the waves that some constants hold already. An
 * instance serves one thread at a time.
 *
 * <p>At periods over a week the sea all but keeps up with the potential, and stands at
 *
 * <pre>
 *   (1 + k2 - h2) (Y20 - m2) sum of H cos V  +  (1 + k3 - h3) (Y30 - m3) sum of H sin V
 * </pre>
 *
 * over the lines H of degree 2 and 3 in Cartwright and Tayler (1971), as Cartwright and Edden (1973) corrected them.
 * Yn0 is the normalised zonal harmonic, and mn its mean over the sea, which conserves the water. The two sums are the
 * <em>terms</em>, and their factors the <em>parts</em>, so the tide is their product as that of any wave is.
 *
 * <p>The permanent tide is left out: it belongs to mean sea level. So are loading and self-attraction, and the real
 * ocean's lag, which matters most to Mf; and the seasons, which raise far larger Sa and Ssa than the Sun's pull does.
 */
public final class LongPeriodTide {
    /** Degree; multiples of s, h, p, N' and p'; H in metres. Each line left out raises less than 0.1 mm. */
    private static final String TABLE = """
            2 0  0  0  1  0  .02793; 2 0  0  0  2  0 -.00028; 2 0  1  0  0 -1 -.00492; 2 0  1  0  0  1  .00026;
            2 0  2 -2  0  0 -.00032; 2 0  2  0  0  0 -.03100; 2 0  2  0  1  0  .00077; 2 0  3  0  0 -1 -.00181;
            2 1 -3  1  0  1 -.00029; 2 1 -2  1 -1  0  .00048; 2 1 -2  1  0  0 -.00673; 2 1 -2  1  1  0  .00044;
            2 1 -1 -1  0  1 -.00022; 2 1 -1  0  0  0  .00020; 2 1  0 -1 -1  0  .00231; 2 1  0 -1  0  0 -.03518;
            2 1  0 -1  1  0  .00229; 2 1  0  1  0  0  .00188; 2 1  0  1  1  0  .00077; 2 1  0  1  2  0  .00021;
            2 1  2 -1  0  0  .00049; 2 1  2 -1  1  0  .00024; 2 2 -3  0  0  1 -.00038; 2 2 -2  0 -1  0 -.00042;
            2 2 -2  0  0  0 -.00583; 2 2 -2  0  1  0  .00038; 2 2 -1  0  0  1 -.00020; 2 2  0 -2  0  0 -.00288;
            2 2  0  0  0  0 -.06663; 2 2  0  0  1  0 -.02762; 2 2  0  0  2  0 -.00258; 2 2  1  0  0 -1  .00023;
            2 2  2 -2  0  0  .00020; 2 3 -2 -1  0  0 -.00092; 2 3 -2  1  0  0 -.00242; 2 3 -2  1  1  0 -.00100;
            2 3  0 -3  0  0 -.00023; 2 3  0 -1  0  0 -.01276; 2 3  0 -1  1  0 -.00529; 2 3  0 -1  2  0 -.00051;
            2 4 -2  0  0  0 -.00204; 2 4 -2  0  1  0 -.00084; 2 4  0 -2  0  0 -.00169; 2 4  0 -2  1  0 -.00070;
            3 0  0  1  0  0 -.00021; 3 1  0  0  0  0 -.00375; 3 1  0  0  1  0 -.00059; 3 2  0 -1  0  0 -.00061;
            3 3  0  0  0  0 -.00030""";

    private static final List<Line> LINES =
            Pattern.compile(";").splitAsStream(TABLE).map(Line::parse).toList();

    /** 1 + k - h of an elastic Earth (Wahr 1981), for degrees 2 and 3. */
    private static final double TILT_2 = 1 + 0.302 - 0.609;

    private static final double TILT_3 = 1 + 0.093 - 0.291;

    /** The means of Y20 and Y30 over the sea of the built-in coast. */
    private static final double SEA_MEAN_2 = -0.0205;

    private static final double SEA_MEAN_3 = 0.0176;

    /** The sums are taken at whole hours and are linear between, which is within 0.005 mm. */
    private static final double STEP = Times.HOUR;

    private final Line[] lines;
    private final double[] before = new double[2];
    private final double[] after = new double[2];
    private double hour = Double.NaN;

    /** The tide of the lines that none of the {@code known} waves stands for. */
    public LongPeriodTide(Collection<Constituent> known) {
        lines = LINES.stream()
                .filter(line -> known.stream().noneMatch(line::belongsTo))
                .toArray(Line[]::new);
    }

    /** Writes the two parts at a latitude to {@code parts[offset]} and after it. */
    public static void parts(double lat, double[] parts, int offset) {
        double sin = Math.sin(Math.toRadians(lat));
        parts[offset] = TILT_2 * (Math.sqrt(5 / (4 * Math.PI)) * (1.5 * sin * sin - 0.5) - SEA_MEAN_2);
        parts[offset + 1] = TILT_3 * (Math.sqrt(7 / (4 * Math.PI)) * (2.5 * sin * sin - 1.5) * sin - SEA_MEAN_3);
    }

    /** The constants that one long-period wave has in equilibrium. */
    public static Harmonic equilibrium(Constituent wave, double lat) {
        double[] parts = new double[2];
        parts(lat, parts, 0);
        return new Harmonic(-wave.potential() * parts[0], 0, Double.NaN);
    }

    /** Writes the two terms, in metres, to {@code terms[offset]} and after it. */
    public void evaluate(double seconds, double[] terms, int offset) {
        double share = seek(seconds);
        terms[offset] = before[0] + share * (after[0] - before[0]);
        terms[offset + 1] = before[1] + share * (after[1] - before[1]);
    }

    /** The same for their change in a second. */
    public void rates(double seconds, double[] rates, int offset) {
        seek(seconds);
        rates[offset] = (after[0] - before[0]) / STEP;
        rates[offset + 1] = (after[1] - before[1]) / STEP;
    }

    /** Takes the sums at the hours round a time, and returns how far it lies between them. */
    private double seek(double seconds) {
        double wanted = Math.floor(seconds / STEP);
        if (wanted != hour) {
            if (wanted == hour + 1) {
                System.arraycopy(after, 0, before, 0, before.length);
            } else {
                sum(wanted * STEP, before);
            }
            sum((wanted + 1) * STEP, after);
            hour = wanted;
        }
        return seconds / STEP - wanted;
    }

    private void sum(double seconds, double[] sums) {
        Arrays.fill(sums, 0);
        for (Line line : lines) {
            sums[line.degree - 2] += line.height * Math.cos(line.start + line.rate * seconds);
        }
    }

    /** One line, as {@code height} cos({@code start} + {@code rate} t) in radians and seconds. */
    private record Line(int degree, Doodson argument, double start, double rate, double height) {
        static Line parse(String text) {
            double[] numbers = Pattern.compile("\\s+")
                    .splitAsStream(text.strip())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            int degree = (int) numbers[0];
            Doodson argument = new Doodson(
                    0, (int) numbers[1], (int) numbers[2], (int) numbers[3], (int) numbers[5], degree == 2 ? 0 : -90);
            // N' is the negative of the node's longitude.
            double start = argument.atEpoch() - numbers[4] * Doodson.NODE.at(0);
            double speed = argument.speed() - numbers[4] * Doodson.NODE.speed();
            return new Line(degree, argument, Math.toRadians(start), Math.toRadians(speed) / Times.HOUR, numbers[6]);
        }

        /** A wave's nodal correction carries the lines that differ from it only in N' or p'. */
        boolean belongsTo(Constituent wave) {
            Doodson other = wave.argument();
            return degree == 2
                    && other.tau() == 0
                    && other.moon() == argument.moon()
                    && other.sun() == argument.sun()
                    && other.perigee() == argument.perigee()
                    && !wave.equals(Catalogue.INSTANCE.shallowWaterMsf());
        }
    }
}
