package org.cotidal.formats.observation.internal.current;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Notes;
import org.cotidal.formats.table.internal.Spellings;

/** A unit of speed. Its spellings are in {@link Spellings}, and the more particular come first. */
public enum SpeedUnit {
    MILLIMETRES("mm/s", 0.001),
    CENTIMETRES("cm/s", 0.01),
    KILOMETRES("km/h", 1 / 3.6),
    METRES("m/s", 1),
    FEET("ft/s", 0.3048),
    KNOTS("knots", 1852 / 3600.0);

    static final String CHOICES = "m/s, cm/s, mm/s, knots, ft/s or km/h";

    private final String symbol;
    private final double metresASecond;
    private final Pattern spellings;

    SpeedUnit(String symbol, double metresASecond) {
        this.symbol = symbol;
        this.metresASecond = metresASecond;
        spellings = Pattern.compile(
                "(?i)(?<![a-z])" + Spellings.of("speed." + name().toLowerCase(Locale.ROOT)) + "(?![a-z])");
    }

    public static SpeedUnit parse(String text) {
        return find(text).orElseThrow(() -> new InputException("'" + text + "' is not " + CHOICES + "."));
    }

    /** The unit that a text names, among other words or alone. */
    public static Optional<SpeedUnit> find(String text) {
        String plain = Notes.plain(text);
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.matcher(plain).find())
                .findFirst();
    }

    /** The unit of a column: the one that its file states, or else the user's. */
    static SpeedUnit of(Column column, Optional<SpeedUnit> stated, CurrentOptions options, Collector collector) {
        SpeedUnit given = options.units();
        if (given != null && stated.filter(unit -> unit != given).isPresent()) {
            collector.warn("units was not applied to speeds that state their own, " + stated.orElseThrow() + ".");
        }
        return stated.or(() -> Optional.ofNullable(given))
                .orElseThrow(() -> new InputException(
                        "'" + column.name() + "' states no known unit of speed. Give units: " + CHOICES + "."));
    }

    public double metresASecond() {
        return metresASecond;
    }

    @Override
    public String toString() {
        return symbol;
    }
}
