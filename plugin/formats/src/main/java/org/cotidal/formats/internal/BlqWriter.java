package org.cotidal.formats.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.loading.Displacement;
import org.cotidal.engine.internal.loading.Displacements;
import org.cotidal.engine.internal.loading.Displacements.Point;
import org.cotidal.engine.internal.loading.Displacements.Source;
import org.cotidal.engine.internal.loading.Origin;
import org.cotidal.engine.sphere.Angles;

/**
 * Writes displacements in the BLQ layout of the Onsala loading service. A station has its name on a line, three lines
 * of comment, and six rows in Fortran's (1X, 11F7): amplitudes and then phase lags, each up, west and south.
 */
public final class BlqWriter {
    /** The most characters of a name that the layout holds. */
    private static final int NAME = 24;

    private static final int WIDTH = 75;

    private static final List<Function<Displacement, Harmonic>> ROWS =
            List.of(Displacement::up, Displacement::west, Displacement::south);

    private BlqWriter() {}

    /** Writes the file, leaving the stream open. {@code model} says which models gave the tide. */
    public static void write(String model, Displacements load, List<String> warnings, OutputStream stream)
            throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
        out.write("""
                $$ Ocean loading displacement
                $$
                $$ Calculated by Cotidal, with the Green's functions of PREM.
                $$
                $$ COLUMN ORDER:  M2  S2  N2  K2  K1  O1  P1  Q1  MF  MM SSA
                $$
                $$ ROW ORDER: amplitudes (m) up, west and south, then their phases (degrees).
                $$ Phases are lags behind Greenwich. A uniform layer of water was taken off
                $$ each wave, to conserve its mass.
                $$
                """);
        out.write("$$ CMC:  " + (load.origin() == Origin.CM ? "YES" : "NO ") + "  (frame " + load.origin() + ")\n$$\n");
        for (String note : notes(model, load, warnings)) {
            out.write(
                    plain(note).replaceAll("(.{1," + WIDTH + "})(?: |$)|(.{" + WIDTH + "})", "\\$\\$ $1$2\n") + "$$\n");
        }
        out.write("$$ END HEADER\n$$\n");
        for (Point point : load.points()) {
            out.write(String.format(Locale.ROOT, "  %-8s\n$$ %s\n$$ Computed by Cotidal\n", name(point), plain(model)));
            out.write(String.format(
                    Locale.ROOT,
                    "$$ %-26s RADI TANG  lon/lat:%10.4f%10.4f%9.3f\n",
                    name(point) + ",",
                    Angles.wrap360(point.lon()),
                    point.lat(),
                    0.0));
            for (int row = 0; row < 2 * ROWS.size(); row++) {
                out.write(row(point, ROWS.get(row % ROWS.size()), row < ROWS.size()));
            }
        }
        out.write("$$ END TABLE\n");
        out.flush();
    }

    private static List<String> notes(String model, Displacements load, List<String> warnings) {
        List<String> notes = new ArrayList<>(List.of("Ocean tide model: " + model));
        for (Source source : List.of(Source.INFERRED, Source.EQUILIBRIUM)) {
            List<String> waves = Displacements.STANDARD.stream()
                    .filter(wave -> load.waves().get(wave) == source)
                    .map(Constituent::name)
                    .toList();
            if (!waves.isEmpty()) {
                notes.add((source == Source.INFERRED
                                ? "Inferred from the model's main waves: "
                                : "From the equilibrium tide: ")
                        + String.join(", ", waves));
            }
        }
        warnings.forEach(warning -> notes.add("WARNING: " + warning));
        Set<String> names = new HashSet<>();
        for (Point point : load.points()) {
            if (!names.add(name(point))) {
                notes.add("WARNING: More than one station is named " + name(point) + ".");
            }
        }
        return notes.stream().distinct().toList();
    }

    private static String row(Point point, Function<Displacement, Harmonic> component, boolean amplitudes) {
        StringBuilder row = new StringBuilder(" ");
        for (Constituent wave : Displacements.STANDARD) {
            Displacement move = point.waves().get(wave);
            Harmonic harmonic = move == null ? new Harmonic(0, 0, 0) : component.apply(move);
            row.append(
                    amplitudes
                            ? String.format(Locale.ROOT, "%7.5f", harmonic.amplitude())
                                    .replaceFirst("^0", " ")
                            : String.format(Locale.ROOT, "%7.1f", Angles.wrap180(harmonic.phase())));
        }
        return row.append('\n').toString();
    }

    /** A name must not look like a comment, or be empty. */
    private static String name(Point point) {
        String name = plain(point.name()).replace('$', '_');
        return name.isEmpty()
                ? "UNNAMED"
                : name.substring(0, Math.min(NAME, name.length())).strip();
    }

    /** One line of ASCII. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\s+", " ")
                .replaceAll("[^ -~]", "_")
                .strip();
    }
}
