package org.cotidal.formats.exchange;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.table.LengthUnit;

/**
 * What the lines down to the column titles say.
 *
 * @param unit metres of water, or the change of a Stokes coefficient, in one unit of the file
 * @param waves how many waves of one degree follow, which only Cotidal's own files say; else 0
 */
record IersHeader(HarmonicForm form, double unit, TideKind kind, int waves) {
    /** The column titles, which end the header. */
    static final Pattern TITLES = Pattern.compile("(?im)^\\W*doodson\\s+darw\\w*\\s+[ln]\\s+m\\s+(csin|delc)");

    private static final Pattern LENGTH = Pattern.compile(" in (m|cm|mm)\\b");
    private static final Pattern POWER = Pattern.compile("unit *= *(?:10\\^|1e)\\(?(-\\d{1,2})");
    private static final Pattern WAVES = Pattern.compile("; (\\d{1,3}) waves;");

    static IersHeader read(InputFile file, TextInput in) {
        StringBuilder lines = new StringBuilder();
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Matcher titles = TITLES.matcher(line);
            if (titles.find()) {
                return of(file, lines.toString().toLowerCase(Locale.ROOT), titles.group(1));
            }
            lines.append(line).append('\n');
        }
        throw file.error("it has no line of column titles.");
    }

    private static IersHeader of(InputFile file, String text, String firstColumn) {
        if (text.matches("(?s).*(un|non-?|not )normali[sz]ed.*")) {
            throw file.error("its coefficients are not normalised, and only normalised ones are read.");
        }
        TideKind kind = text.contains("tide kind: geocentric")
                ? TideKind.GEOCENTRIC
                : text.contains("tide kind: unknown") ? TideKind.UNKNOWN : TideKind.OCEAN;
        Matcher count = WAVES.matcher(text);
        int waves = count.find() ? Integer.parseInt(count.group(1)) : 0;
        if (firstColumn.equalsIgnoreCase("csin")) {
            Matcher length = LENGTH.matcher(text);
            double unit =
                    LengthUnit.parse(length.find() ? length.group(1) : "cm").metres();
            return new IersHeader(HarmonicForm.HEIGHTS, unit, kind, waves);
        }
        Matcher power = POWER.matcher(text);
        if (!power.find()) {
            throw file.error("its header does not state the unit of its coefficients, as in 'unit = 10^-11'.");
        }
        return new IersHeader(HarmonicForm.STOKES, Math.pow(10, Integer.parseInt(power.group(1))), kind, waves);
    }
}
