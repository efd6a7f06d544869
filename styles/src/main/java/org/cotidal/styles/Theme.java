package org.cotidal.styles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.cotidal.styles.internal.CurrentKey;

/** What a style shows, which settles its colours, classes and lines. */
public enum Theme {
    /** A wave's amplitude in colour, with co-phase lines, co-range lines and amphidromes. */
    COTIDAL,
    AMPLITUDE,
    PHASE,
    STANDARD_ERROR,
    MSL,
    SST,
    GEOID,
    /** The tide at an instant, or any other departure from zero. */
    TIDE_HEIGHT,
    FORM_FACTOR,
    SPRING_RANGE,
    /** A datum such as LAT, MLLW or chart datum; or the tide above another level than mean sea level. */
    DATUM,
    /** A current's speed in colour, with arrows. */
    STREAM,
    /** The arrows alone, to lay over a chart. */
    ARROWS,
    /** The major axis of a wave's current in colour, with ellipses. */
    WAVE_CURRENT,
    /** The ellipses alone. */
    ELLIPSES,
    SPRING_SPEED,
    POWER_DENSITY;

    /** Courtier's limits between semidiurnal, mixed and diurnal tides. */
    private static final List<Double> FORM_LIMITS = List.of(0.25, 1.5, 3.0);

    /** The theme for a band of {@code Grid}'s result, by its name; {@link #DATUM} suits any other height. */
    public static Theme ofBand(String name) {
        return switch (name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "")) {
            case "amplitude" -> AMPLITUDE;
            case "phase" -> PHASE;
            case "standarderror", "vectordifference" -> STANDARD_ERROR;
            case "msl" -> MSL;
            case "sst" -> SST;
            case "geoid" -> GEOID;
            case "tide", "height", "tideheight", "difference", "inphase", "quadrature" -> TIDE_HEIGHT;
            case "formfactor" -> FORM_FACTOR;
            case "springrange" -> SPRING_RANGE;
            case "speed" -> STREAM;
            case "major" -> WAVE_CURRENT;
            case "springspeed" -> SPRING_SPEED;
            case "powerdensity" -> POWER_DENSITY;
            default -> DATUM;
        };
    }

    /** Whether labelled lines are drawn at the scale's levels. */
    public boolean isContoured() {
        return this == COTIDAL || this == MSL || this == SST || this == GEOID || this == SPRING_RANGE || this == DATUM;
    }

    /** The kinds of mark that it draws for currents. */
    public List<CurrentKey> marks() {
        return switch (this) {
            case STREAM, ARROWS -> List.of(CurrentKey.ARROW);
            case WAVE_CURRENT, ELLIPSES ->
                List.of(CurrentKey.CLOCKWISE, CurrentKey.ANTICLOCKWISE, CurrentKey.RECTILINEAR);
            default -> List.of();
        };
    }

    Scale scale(ValueRange range) {
        return switch (this) {
            case COTIDAL, AMPLITUDE, SPRING_RANGE -> Scale.stepped(Scale.tailed(range), Ramp.SEA);
            case PHASE -> Scale.blended(Scale.multiples(BigDecimal.valueOf(30), 0, 12), Ramp.CYCLE);
            case STANDARD_ERROR -> Scale.stepped(Scale.tailed(range), Ramp.HEAT);
            case DATUM -> Scale.ofDatum(range);
            case MSL, GEOID -> Scale.stepped(Scale.even(range), Ramp.SEA);
            case SST -> Scale.stepped(Scale.aboutZero(range), Ramp.BALANCE);
            case TIDE_HEIGHT -> Scale.blended(Scale.aboutZero(range), Ramp.BALANCE);
            case STREAM, ARROWS, WAVE_CURRENT, ELLIPSES, SPRING_SPEED ->
                Scale.stepped(Scale.ofSpeed(range), Ramp.STREAM);
            case POWER_DENSITY -> Scale.stepped(Scale.ofPower(range), Ramp.HEAT);
            case FORM_FACTOR -> Scale.stepped(FORM_LIMITS, Ramp.SEA);
        };
    }

    /** The names of the scale's classes; empty where they have only numbers. */
    public List<String> classNames() {
        return this == FORM_FACTOR
                ? List.of("semidiurnal", "mixed, mainly semidiurnal", "mixed, mainly diurnal", "diurnal")
                : List.of();
    }
}
