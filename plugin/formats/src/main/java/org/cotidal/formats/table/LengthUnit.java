package org.cotidal.formats.table;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;

/** The units that heights are written in. */
public enum LengthUnit {
    METRE(1, "m|m[eè]t(er|re|ro|r)[isn]?|м|米|メートル|m" + LengthUnit.DATUM),
    DECIMETRE(0.1, "dm|d[eé][cz]im[eèí]t(er|re|ro)s?"),
    CENTIMETRE(0.01, "cm|[cz]entim[eè]t(er|re|ro|r)[isn]?|centímetros?|см|厘米|公分|cm" + LengthUnit.DATUM),
    MILLIMETRE(0.001, "mm|mill?im[eè]t(er|re|ro|r)[isn]?|milímetros?|мм|毫米|mm" + LengthUnit.DATUM),
    KILOMETRE(1000, "km|kilomet(er|re)s?"),
    FOOT(0.3048, "ft|usft|ftus|feet|foot|pieds?|pies|pés|fuß|voet|ft" + LengthUnit.DATUM),
    INCH(0.0254, "inch(es)?"),
    FATHOM(1.8288, "fathom|fathoms|fms?");

    /** The vertical datums that are written against a unit, as in mCD and cmNAP. */
    private static final String DATUM =
            "(a?od|odn|a?cd|nap|taw|ahd|lat|a?msl|asl|ü?nh?n|pnp|ngf|zh|navd|ngvd|mllw|dvr)";

    private final double metres;
    private final Pattern spellings;

    LengthUnit(double metres, String spellings) {
        this.metres = metres;
        this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    public static Optional<LengthUnit> find(String spelling) {
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.matcher(spelling.strip()).matches())
                .findFirst();
    }

    /** The same, refusing any other spelling. */
    public static LengthUnit parse(String spelling) {
        return find(spelling)
                .orElseThrow(() -> new InputException("'" + spelling + "' is not a unit of length: m, cm, mm or ft."));
    }

    public double metres() {
        return metres;
    }

    @Override
    public String toString() {
        return spellings.pattern().split("[|(]", 2)[0];
    }
}
