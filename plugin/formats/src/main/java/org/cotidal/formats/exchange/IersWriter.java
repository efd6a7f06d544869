package org.cotidal.formats.exchange;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.gravity.TideHarmonics;
import org.cotidal.engine.gravity.WaveHarmonics;
import org.cotidal.engine.gravity.WaveHarmonics.Term;
import org.cotidal.engine.sphere.Angles;

/**
 * Writes a tide model in the layout of the IERS's {@code fes2004.dat} (heights) or {@code fes2004_Cnm-Snm.dat}
 * (Stokes coefficients): as many header lines as those have, then wave by wave, order by order, degree by degree.
 */
public final class IersWriter {
    private IersWriter() {}

    /** Writes the file, leaving the stream open. */
    public static void write(
            String name, TideKind kind, TideHarmonics harmonics, HarmonicForm form, OutputStream stream)
            throws IOException {
        Map<Constituent, WaveHarmonics> waves = harmonics.waves();
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
        boolean stokes = form == HarmonicForm.STOKES;
        int degree =
                waves.values().stream().mapToInt(WaveHarmonics::degree).max().orElse(0);
        if (stokes) {
            out.write(" Coefficients to compute variations in normalized Stokes coefficients (unit = 10^-11)\n");
        }
        out.write("Ocean tide model: " + name + " normalized model up to (" + degree + "," + degree + ")"
                + (stokes ? "\n" : " in cm\n"));
        out.write(String.format(
                Locale.ROOT,
                "(tide kind: %s; %d waves; the model covers %.0f %% of the sea, and the rest counts as zero)\n",
                kind,
                waves.size(),
                100 * harmonics.seaCovered()));
        out.write(
                stokes
                        ? "Doodson Darw  l   m    DelC+     DelS+       DelC-     DelS-\n"
                        : "Doodson Darw  n   m    Csin+     Ccos+       Csin-     Ccos-       C+   eps+      C-   eps-\n");
        for (Map.Entry<Constituent, WaveHarmonics> wave : waves.entrySet()) {
            write(wave.getKey(), wave.getValue(), stokes, out);
        }
        out.flush();
    }

    private static void write(Constituent wave, WaveHarmonics harmonics, boolean stokes, Writer out)
            throws IOException {
        String label =
                String.format(Locale.ROOT, "%7s %-3s", wave.argument().number().replaceFirst("^0", ""), wave);
        for (int m = 0; m <= harmonics.degree(); m++) {
            for (int n = m; n <= harmonics.degree(); n++) {
                Term term = harmonics.term(n, m);
                out.write(String.format(Locale.ROOT, "%s %3d %3d ", label, n, m));
                out.write(stokes ? stokes(term.forArgumentAhead(-wave.argument().offset()), n) : heights(term));
            }
        }
    }

    private static String stokes(Term metres, int degree) {
        Term term = metres.times(1e11 * WaveHarmonics.stokesPerMetre(degree));
        return String.format(
                Locale.ROOT,
                "%9.5f %9.5f   %9.5f %9.5f\n",
                term.cosinePlus(),
                term.sinePlus(),
                term.cosineMinus(),
                term.sineMinus());
    }

    /** A term is C sin(V + m lon + eps), so Csin, which is C sin eps, multiplies the cosine. */
    private static String heights(Term metres) {
        Term term = metres.times(100);
        return String.format(
                Locale.ROOT,
                "%9.6f %9.6f   %9.6f %9.6f %8.4f %7.3f %6.4f %7.3f\n",
                term.cosinePlus(),
                term.sinePlus(),
                term.cosineMinus(),
                term.sineMinus(),
                Math.hypot(term.cosinePlus(), term.sinePlus()),
                Angles.wrap360(Math.toDegrees(Math.atan2(term.cosinePlus(), term.sinePlus()))),
                Math.hypot(term.cosineMinus(), term.sineMinus()),
                Angles.wrap360(Math.toDegrees(Math.atan2(term.cosineMinus(), term.sineMinus()))));
    }
}
