package org.cotidal.formats.table;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;

/** The units that heights are written in. */
public enum LengthUnit {
    METRE(1, "m|met(er|re)s?|maod|mcd"),
    DECIMETRE(0.1, "dm|decimet(er|re)s?"),
    CENTIMETRE(0.01, "cm|centimet(er|re)s?"),
    MILLIMETRE(0.001, "mm|millimet(er|re)s?"),
    KILOMETRE(1000, "km|kilomet(er|re)s?"),
    FOOT(0.3048, "ft|feet|foot"),
    INCH(0.0254, "inch(es)?");

    private final double metres;
    private final Pattern spellings;

    LengthUnit(double metres, String spellings) {
        this.metres = metres;
        this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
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
