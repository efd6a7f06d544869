package org.cotidal.engine.internal.survey;

import java.util.Arrays;
import java.util.Locale;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Datum;

/**
 * What the heights of observed records are counted from.
 *
 * @param below metres by which that lies below the level
 */
public record GaugeZero(Datum level, double below) {
    /** Reads the name of a level, or the metres of mean sea level above the zero. */
    public static GaugeZero parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.matches("[-+]?\\d{0,4}\\.?\\d{1,9}")) {
            return new GaugeZero(Datum.MSL, Double.parseDouble(word));
        }
        return Arrays.stream(Datum.values())
                .filter(level -> level.toString().equals(word))
                .map(level -> new GaugeZero(level, 0))
                .findFirst()
                .orElseThrow(() -> new InputException("'" + text + "' is neither the metres of mean sea level above the"
                        + " gauge's zero, nor one of " + Arrays.toString(Datum.values()) + "."));
    }
}
