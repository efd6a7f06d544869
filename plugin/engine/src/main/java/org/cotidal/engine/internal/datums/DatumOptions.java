package org.cotidal.engine.internal.datums;

import java.util.List;
import java.util.Locale;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;

/**
 * What a model's datums depend on, beside its waves.
 *
 * @param ties official values, which are taken to hold for the epoch
 * @param onGeoid whether the surface that stands as the model's mean sea level is in truth the zero of the land datum
 */
public record DatumOptions(Epoch epoch, List<Tie> ties, boolean onGeoid) {
    public static final DatumOptions PLAIN = new DatumOptions(Epoch.STANDARD, List.of(), false);

    /** Whether mean sea level above the ellipsoid is other than the model's own surface. */
    public boolean movesMeanLevel() {
        return onGeoid || stations(Datum.ELLIPSOID) > 0;
    }

    /** How many have an official value of a level. */
    public long stations(Datum level) {
        return ties.stream().filter(tie -> tie.heights().containsKey(level)).count();
    }

    /** Whether a level is one that only official values give, and no station has one. */
    public boolean lacks(Datum level) {
        return (level == Datum.CD || level == Datum.LAND) && stations(level) == 0;
    }

    /** Refuses a level that no waves would give. {@code input} is what asked for it. */
    public void require(Datum level, String input) {
        if (level == Datum.GAUGE) {
            throw new InputException(
                    input + ": a model has no gauge's zero. Give msl, a tidal datum such as lat, or ellipsoid.");
        }
        Datum needed = level == Datum.ELLIPSOID && onGeoid ? Datum.LAND : level;
        if (lacks(needed)) {
            throw new InputException(input + ": the model has no official values of the "
                    + needed.title().toLowerCase(Locale.ROOT) + (needed == level ? "" : ", which a geoid needs")
                    + ". Give them to FitModel as datums, in a column named " + needed + ".");
        }
    }
}
